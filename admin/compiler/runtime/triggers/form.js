// Rule type 10: a form is submitted.

import { emit } from "../fire.js";
import { isInsideMatch, selectorOutcome } from "../selectors/select.js";

/** @param {Event} event */
const noticeSubmit = (event) =>
  emit({ kind: "submit", path: /** @type {Element[]} */ (event.composedPath()) });

/** @type {TriggerType} */
export const formSubmit = (trigger) => {
  window.addEventListener("submit", noticeSubmit, true);
  return ({ kind, path = [] }) =>
    kind == "submit" && (!trigger.value || selectorOutcome(isInsideMatch(path, trigger.value), trigger));
};
