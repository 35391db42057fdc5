// Rule type 13: once, some milliseconds after load.

import { emit } from "../fire.js";

/** @type {TriggerType} */
export const timer = (trigger) => {
  setTimeout(() => emit({ kind: "timer", trigger }), +trigger.value);
  return (event) => event.trigger == trigger;
};
