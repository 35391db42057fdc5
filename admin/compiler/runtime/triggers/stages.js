// Rule types 0, 6 and 7: once at load, when the document has been parsed, and when the window has loaded.

import { watchDomReady, watchWindowLoaded } from "../page/readiness.js";

// Each of these sees only its own event, so its test always holds.

/** @type {TriggerType} */
export const always = () => () => true;

/** @type {TriggerType} */
export const domReady = () => (watchDomReady(), () => true);

/** @type {TriggerType} */
export const windowLoaded = () => (watchWindowLoaded(), () => true);
