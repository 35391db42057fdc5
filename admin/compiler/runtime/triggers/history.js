// Rule type 9: each in-page change of the URL.

import { urlMatches } from "../compare.js";
import { watchNavigation } from "../navigation.js";

/** @type {TriggerType} */
export const historyChange = (trigger) => {
  watchNavigation();
  return (event) =>
    event.kind == "navigate" && (!trigger.op || !trigger.value || urlMatches(location.href, trigger));
};
