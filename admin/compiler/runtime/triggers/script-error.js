// Rule type 14: an uncaught error, by its message.

import { passesFilter } from "../compare.js";
import { emit } from "../fire.js";

/** A tag that fires on errors and causes one would otherwise never stop. */
let errorsLeft = 100;

/** @param {ErrorEvent} event */
const noticeError = (event) => void (errorsLeft-- > 0 && emit({ kind: "error", text: event.message }));

/** @type {TriggerType} */
export const scriptError = (trigger) => {
  window.addEventListener("error", noticeError);
  return ({ kind, text = "" }) => kind == "error" && passesFilter(text, trigger);
};
