// Runs a tag of any type.

import { runScript } from "./script.js";

/**
 * @param {Tag} tag
 * @param {ValueOf} _valueOf
 * @param {(error?: string) => void} done Called once. Only a preview is told of an error.
 */
export const runTag = (tag, _valueOf, done) => {
  runScript(tag.script);
  done();
};
