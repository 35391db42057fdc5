// Runs a tag of any type.

import { HAS_HTML, HAS_IMAGE, HAS_PREVIEW, HAS_INTERPOLATION } from "../parts.js";
import { watchErrors } from "./errors.js";
import { OUTPUT, openStream } from "./markup.js";
import { runScript } from "./script.js";
import { interpolate } from "./interpolate.js";
import { catchWrites } from "./write.js";

/**
 * @param {Tag} tag
 * @param {ValueOf} valueOf
 * @param {(error?: string) => void} done Called once. Only a preview is told of an error.
 */
export const runTag = (tag, valueOf, done) => {
  const source = HAS_INTERPOLATION ? interpolate(tag.script, valueOf) : /** @type {string} */ (tag.script);
  /** @type {string | undefined} */
  let firstError;
  /** @type {Fail} */
  const fail = (error) => {
    if (HAS_PREVIEW) firstError = firstError || error;
  };
  const finish = () => (HAS_PREVIEW ? done(firstError) : done());

  if (HAS_IMAGE && tag.type == "image") {
    const image = new Image();
    // Many pixels answer with no image, so that is no error.
    image.onload = image.onerror = finish;
    image.src = source;
  } else if (HAS_HTML && tag.type) {
    const output = openStream(fail);
    catchWrites();
    if (tag.type == "html") output.write(source);
    else {
      runScript(source, (script) => {
        script[OUTPUT] = output;
        if (HAS_PREVIEW) watchErrors(script, fail);
      });
    }
    output.flush(finish);
  } else if (HAS_PREVIEW) {
    runScript(source, (script) => watchErrors(script, fail));
    finish();
  } else {
    runScript(source);
    done();
  }
};
