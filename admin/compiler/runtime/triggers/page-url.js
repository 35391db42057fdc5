// Rule type 1: the page's URL matches, at load or after in-page navigation.

import { urlMatches } from "../compare.js";
import { watchNavigation } from "../navigation.js";

/** @type {TriggerType} */
export const pageUrl = (trigger) => {
  /** @type {string | false} The path of the previous URL, if that matched. */
  let matchedPath = false;
  watchNavigation();
  return (event) => {
    if (event.kind != "load" && event.kind != "navigate") return false;
    const previous = matchedPath;
    matchedPath = urlMatches(location.href, trigger) ? location.pathname : false;
    return matchedPath && matchedPath !== previous;
  };
};
