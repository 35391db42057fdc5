// Reads a function variable.

import { attempt } from "../attempt.js";
import { runScript } from "../tags/script.js";
import { interpolate } from "../tags/interpolate.js";

/** @type {Set<Interpolation>} */
const beingRead = new Set();

/**
 * A script element of its own needs no `eval`, and keeps a syntax error from breaking anything else.
 * @param {Interpolation} source
 * @param {ValueOf} valueOf
 */
export const readFunction = (source, valueOf) => {
  if (beingRead.has(source)) return;
  beingRead.add(source);
  const value = attempt(() => {
    const script = runScript("document.currentScript.read=" + interpolate(source, valueOf));
    script.remove();
    const { read } = /** @type {{ read?: () => unknown }} */ (script);
    return read?.();
  });
  beingRead.delete(source);
  return value;
};
