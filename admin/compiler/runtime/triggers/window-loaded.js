// Rule type 7: once, when the page and its resources have loaded.

import { watchWindowLoaded } from "../readiness.js";

/** @type {TriggerType} */
export const windowLoaded = () => {
  watchWindowLoaded();
  return (event) => event.kind == "windowLoaded";
};
