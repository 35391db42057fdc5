// The one path from an event to the tags that it fires.

import { attempt } from "./attempt.js";
import { bundle } from "./bundle.js";
import { conditionHolds } from "./conditions.js";
import { awaitsConsent } from "./consent.js";
import { isOffSchedule, isSpent, spend } from "./fire-limits.js";
import {
  HAS_BLOCKING,
  HAS_CONDITIONS,
  HAS_CONSENT,
  HAS_FIRE_LIMITS,
  HAS_PREVIEW,
  HAS_SCHEDULE,
  HAS_VARIABLES,
} from "./parts.js";
import { explainEvent, explainHindrance, explainRun, observedTest } from "./preview/explain.js";
import { runTag } from "./tags/run.js";
import { variableValue } from "./variables/value.js";

/**
 * A test for each of the bundle's triggers, in the same order.
 * @type {Test[]}
 */
export const tests = [];

/** @param {Occasion} occasion */
const fire = (occasion) => {
  const { tag } = occasion;
  if (
    (HAS_SCHEDULE && isOffSchedule(tag)) ||
    (HAS_FIRE_LIMITS && isSpent(tag)) ||
    (HAS_CONSENT && awaitsConsent(tag, () => fire(occasion)))
  ) {
    if (HAS_PREVIEW) explainHindrance(occasion);
    return;
  }
  if (HAS_FIRE_LIMITS) spend(tag);
  if (HAS_PREVIEW) explainRun(occasion);
  /** @param {string} [error] */
  const done = (error) => {
    if (HAS_PREVIEW && error) explainRun(occasion, error);
    const detail = { adid: bundle.adid, vid: bundle.vid, conversion: tag.conversion };
    window.dispatchEvent(new CustomEvent("scriptstore:tag", { detail }));
  };
  attempt(() => runTag(tag, (index) => HAS_VARIABLES && variableValue(index, occasion), done));
};

/** @param {PageEvent} event */
export const emit = (event) => {
  // Everything is decided before any tag runs, so no tag changes what this event fires.
  const matched = tests.map((test, index) =>
    attempt(() => (HAS_PREVIEW ? observedTest(test, index, event) : test(event))),
  );
  const due = bundle.tags.filter((tag) => {
    /** @param {number} index */
    const holds = (index) =>
      matched[index] &&
      !(
        HAS_CONDITIONS &&
        bundle.triggers[index].conditions?.some((each) => !conditionHolds(each, { event, tag }))
      );
    return tag.triggers.some(holds) && !(HAS_BLOCKING && tag.blockTriggers?.some(holds));
  });
  if (HAS_PREVIEW) attempt(() => explainEvent(event, matched, due));
  for (const tag of due) fire({ event, tag });
};
