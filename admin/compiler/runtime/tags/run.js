// Runs a tag of any type.

import { awaitHtmlOutcome } from "../gtm/container.js";
import { listen } from "../page/globals.js";
import {
  HAS_GTM,
  HAS_HTML,
  HAS_IMAGE,
  HAS_INTERPOLATION,
  HAS_LEFTOVERS,
  HAS_PREVIEW,
  HAS_SEQUENCE,
  HAS_TEMPLATE,
} from "../parts.js";
import { runTemplateTag } from "../template/run.js";
import { noticeTagError } from "./errors.js";
import { dropGlobals, interpolate } from "./interpolate.js";
import { removeEarlierScripts } from "./leftovers.js";
import { openStream } from "./markup.js";
import { runScript } from "./script.js";
import { catchWrites } from "./write.js";

/**
 * @param {Occasion} run
 * @param {() => void} done Called once.
 */
export const runTag = (run, done) => {
  if (HAS_TEMPLATE && run.tag.call) return runTemplateTag(run, done);
  if (HAS_GTM && run.tag.reportsOutcome) done = awaitHtmlOutcome(run, done);
  /** @type {string[]} */
  const globals = [];
  if (HAS_INTERPOLATION || HAS_LEFTOVERS) {
    const then = done;
    done = () => {
      if (HAS_INTERPOLATION) dropGlobals(globals);
      if (HAS_LEFTOVERS) removeEarlierScripts(run);
      then();
    };
  }
  if (HAS_LEFTOVERS) run.nodes = [];
  if (HAS_PREVIEW || HAS_SEQUENCE) listen("error", noticeTagError);
  try {
    const source = HAS_INTERPOLATION
      ? interpolate(run.tag.script, run, globals)
      : /** @type {string} */ (run.tag.script);
    if (HAS_IMAGE && run.tag.type == "image") {
      const image = document.createElement("img");
      // Many pixels answer with no image, so that is no error.
      image.onload = image.onerror = done;
      return (image.src = source);
    }
    if (HAS_HTML && run.tag.type) {
      const output = openStream(run);
      catchWrites();
      if (run.tag.type == "html") output.write(source);
      else runScript(source, run, output);
      return output.flush(done);
    }
    runScript(source, run);
  } catch (error) {
    // Such as a page's policy that refuses the script.
    if (HAS_PREVIEW || HAS_SEQUENCE) run.error = HAS_PREVIEW ? `${error}` : true;
  }
  done();
};
