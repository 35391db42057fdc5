// The optional parts of the runtime. The compiler replaces this file with the values for one
// bundle, and the minifier then drops whatever only a false part uses.

export const HAS_ALWAYS = true;
export const HAS_PAGE_URL = true;
export const HAS_REFERRER = true;
export const HAS_ELEMENT = true;
export const HAS_COOKIE = true;
export const HAS_CLICK_SELECTOR = true;
export const HAS_CLICK_LINK = true;
export const HAS_DOM_READY = true;
export const HAS_WINDOW_LOADED = true;
export const HAS_LAYER_EVENT = true;
export const HAS_HISTORY = true;
export const HAS_FORM = true;
export const HAS_VISIBLE = true;
export const HAS_SCROLL = true;
export const HAS_TIMER = true;
export const HAS_SCRIPT_ERROR = true;
export const HAS_MORE_OPS = true;
export const HAS_NEGATE = true;
export const HAS_CONDITIONS = true;
export const HAS_BLOCKING = true;
export const HAS_FIRE_LIMITS = true;
export const HAS_SCHEDULE = true;
export const HAS_CONSENT = true;
export const HAS_LAYER = true;
export const HAS_VARIABLES = true;
export const HAS_COOKIE_VARIABLE = true;
export const HAS_ELEMENT_VARIABLE = true;
export const HAS_TARGET_VARIABLE = true;
export const HAS_FUNCTION_VARIABLE = true;
export const HAS_HTML = true;
export const HAS_IMAGE = true;
export const HAS_INTERPOLATION = true;
export const HAS_PREVIEW = true;
