// Rule type 6: once, when the document has been parsed.

import { watchDomReady } from "../readiness.js";

/** @type {TriggerType} */
export const domReady = () => {
  watchDomReady();
  return (event) => event.kind == "domReady";
};
