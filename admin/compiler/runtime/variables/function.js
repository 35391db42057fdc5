// Reads a function variable.

import { attempt } from "../attempt.js";
import { dropGlobals, interpolate } from "../tags/interpolate.js";
import { runScript } from "../tags/script.js";

/**
 * A script element of its own needs no `eval`, and keeps a syntax error from breaking anything else.
 * @param {Variable} variable Its script assigns the function to that element's `read`.
 * @param {Occasion} occasion
 */
export const readFunction = (variable, occasion) => {
  if (variable.isBeingRead) return;
  variable.isBeingRead = true;
  /** @type {string[]} */
  const globals = [];
  const value = attempt(() => {
    const { read } = runScript(interpolate(variable.value, occasion, globals));
    return read?.();
  });
  dropGlobals(globals);
  variable.isBeingRead = false;
  return value;
};
