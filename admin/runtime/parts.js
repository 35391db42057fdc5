// The optional parts of the runtime. The compiler replaces this file with the values for one
// bundle, and the minifier then drops whatever only a false part uses.

export const HAS_ALWAYS = true;
export const HAS_PAGE_URL = true;
export const HAS_REFERRER = true;
export const HAS_ELEMENT = true;
export const HAS_COOKIE = true;
export const HAS_CLICK_SELECTOR = true;
export const HAS_CLICK_LINK = true;
