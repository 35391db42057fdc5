// The one path from an event to the tags that it fires.

import { attempt } from "./attempt.js";
import { LAST_STATE_TYPE } from "./blocking.js";
import { bundle } from "./bundle.js";
import { conditionHolds } from "./conditions.js";
import { awaitsConsent } from "./consent.js";
import { isOffSchedule, isSpent, spend } from "./fire-limits.js";
import { layer } from "./layer/model.js";
import { catchUpWithLayer } from "./layer/watch.js";
import {
  HAS_BLOCKING,
  HAS_CONDITIONS,
  HAS_CONSENT,
  HAS_FIRE_LIMITS,
  HAS_LAYER,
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

/**
 * @param {number} index Of a trigger.
 * @param {Occasion} occasion
 */
const meetsConditions = (index, occasion) =>
  !HAS_CONDITIONS || !bundle.triggers[index].conditions?.some((each) => !conditionHolds(each, occasion));

/**
 * While a tag waited for consent, the visitor may have moved to a page on which it is blocked.
 * @param {Occasion} occasion
 */
const isBlockedByPage = (occasion) =>
  HAS_BLOCKING &&
  occasion.tag.blockTriggers?.some(
    (index) =>
      bundle.triggers[index].type <= LAST_STATE_TYPE &&
      attempt(() => tests[index](occasion.event)) &&
      meetsConditions(index, occasion),
  );

/** @param {Occasion} occasion */
const fire = (occasion) => {
  const { tag } = occasion;
  if (
    (HAS_SCHEDULE && isOffSchedule(tag)) ||
    (HAS_FIRE_LIMITS && isSpent(tag)) ||
    (HAS_CONSENT && awaitsConsent(tag, () => isBlockedByPage(occasion) || fire(occasion)))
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
  if (HAS_LAYER) {
    catchUpWithLayer();
    event.data = layer.data;
  }
  // Everything is decided before any tag runs, so no tag changes what this event fires.
  const matched = tests.map((test, index) => {
    // Not `attempt`: a closure for each trigger and event slows a large container's start.
    try {
      return HAS_PREVIEW ? observedTest(test, index, event) : test(event);
    } catch {
      return false;
    }
  });
  /** @type {Tag} */
  let candidate;
  /** @param {number} index */
  const holds = (index) =>
    matched[index] && (!HAS_CONDITIONS || meetsConditions(index, { event, tag: candidate }));
  const due = bundle.tags.filter((tag) => {
    if (HAS_CONDITIONS) candidate = tag;
    return tag.triggers.some(holds) && !(HAS_BLOCKING && tag.blockTriggers?.some(holds));
  });
  if (HAS_PREVIEW) attempt(() => explainEvent(event, matched, due));
  for (const tag of due) fire({ event, tag });
};
