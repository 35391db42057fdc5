// The one path from an event to the tags that it fires.

import { attempt } from "./attempt.js";
import { bundle } from "./bundle.js";
import { runScript } from "./tags/script.js";

/**
 * A test for each of the bundle's triggers, in the same order.
 * @type {Test[]}
 */
export const tests = [];

/** @param {Tag} tag */
const fire = (tag) => {
  attempt(() => runScript(tag.script));
  const detail = { adid: bundle.adid, vid: bundle.vid, conversion: tag.conversion };
  window.dispatchEvent(new CustomEvent("scriptstore:tag", { detail }));
};

/** @param {PageEvent} event */
export const emit = (event) => {
  // Every trigger is tested before any tag runs, so no tag changes what this event fires.
  const fired = tests.map((test) => attempt(() => test(event)));
  for (const tag of bundle.tags) {
    if (tag.triggers.some((index) => fired[index])) fire(tag);
  }
};
