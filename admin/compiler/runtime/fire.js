// The one path from an event to the tags that it fires.

import { attempt } from "./attempt.js";
import { bundle } from "./bundle.js";
import { findCause } from "./cause.js";
import { beginWork } from "./completion.js";
import { watchConsentManagers } from "./consent/managers.js";
import { awaitsConsent } from "./consent/waiting.js";
import { isOffSchedule, isSpent, spend } from "./fire-limits.js";
import { enableTriggers } from "./gtm/conditions.js";
import { nameEvent, raisedEvents } from "./gtm/events.js";
import { holds, isBlocked } from "./holds.js";
import { latestData, layerData } from "./layer/model.js";
import { catchUpWithLayer } from "./layer/watch.js";
import { reportNavigation } from "./page/navigation.js";
import {
  HAS_BLOCKING,
  HAS_COMPLETION,
  HAS_CONDITIONS,
  HAS_CONSENT,
  HAS_FIRE_LIMITS,
  HAS_GPP,
  HAS_GROUP,
  HAS_GTM,
  HAS_LAYER,
  HAS_LAYER_DATA,
  HAS_LEAVING,
  HAS_NAVIGATION,
  HAS_PREVIEW,
  HAS_REPEATS,
  HAS_SCHEDULE,
  HAS_SEQUENCE,
  HAS_TAG_REPORTS,
  HAS_TCF,
  HAS_TEMPLATE,
} from "./parts.js";
import { explainEvent, explainHindrance, explainRun } from "./preview/explain.js";
import { observedTest } from "./preview/reasons.js";
import { fireInSequence } from "./sequence.js";
import { runTag } from "./tags/run.js";
import { beginReport } from "./template/reports.js";

/**
 * Whether a tag that is due must not run now. If it only lacks consent, it starts to wait.
 * @param {Occasion} occasion
 */
export const isHindered = (occasion) => {
  const hindrance =
    (HAS_SCHEDULE && isOffSchedule(occasion.tag)) ||
    (HAS_FIRE_LIMITS && isSpent(occasion.tag)) ||
    findCause(occasion.event, (cause) => cause.tag == occasion.tag) ||
    (HAS_CONSENT &&
      awaitsConsent(
        occasion.tag,
        // Meanwhile the visitor may have moved to a page on which it is blocked.
        () =>
          (HAS_BLOCKING && isBlocked({ ...occasion.event, url: "", matched: [] }, occasion.tag)) ||
          fire(occasion),
      ));
  if (HAS_PREVIEW && hindrance) explainHindrance(occasion);
  return hindrance;
};

/**
 * @param {Occasion} occasion
 * @param {() => void} [then] Called when the tag has finished, with any failure in `occasion.error`.
 */
export const execute = (occasion, then) => {
  if (HAS_FIRE_LIMITS) spend(occasion.tag);
  if (HAS_PREVIEW) explainRun(occasion);
  const endReport = HAS_TAG_REPORTS && beginReport(occasion);
  runTag(occasion, () => {
    if (HAS_TAG_REPORTS) /** @type {() => void} */ (endReport)();
    if (HAS_PREVIEW) explainRun(occasion);
    attempt(() =>
      document.dispatchEvent.call(
        window,
        new CustomEvent("scriptstore:tag", {
          detail: { adid: bundle.adid, vid: bundle.vid, conversion: occasion.tag.conversion },
        }),
      ),
    );
    if (HAS_SEQUENCE || HAS_COMPLETION) /** @type {() => void} */ (then)();
  });
};

/** @param {Occasion} occasion */
const fire = (occasion) =>
  attempt(() =>
    HAS_SEQUENCE
      ? fireInSequence(occasion)
      : isHindered(occasion) ||
        (HAS_COMPLETION ? execute(occasion, beginWork(occasion.event)) : execute(occasion)),
  );

/**
 * @param {Interest} kind
 * @param {PageEvent} event
 */
const testTriggers = (kind, event) =>
  bundle.byKind[kind]?.forEach((index) => {
    // Not `attempt`: a closure for each trigger and event slows a large container's start.
    try {
      /** @type {unknown[]} */ (event.matched)[index] = HAS_PREVIEW
        ? observedTest(/** @type {Test} */ (bundle.triggers[index].matcher), index, event)
        : /** @type {Test} */ (bundle.triggers[index].matcher)(event);
    } catch {
      // It does not match.
    }
  });

/**
 * @param {PageEvent} event
 * @returns {Tag[]} The tags that were due.
 */
export const emit = (event) => {
  if (HAS_TCF || HAS_GPP) watchConsentManagers();
  if (HAS_LAYER) catchUpWithLayer();
  if (HAS_GTM) nameEvent(event);
  if (HAS_LAYER_DATA) event.data = layerData;
  if (HAS_GTM && event.pushed?.[0] == "event") event.data = { ...layerData, eventModel: event.pushed[2] };
  if (HAS_LAYER_DATA && HAS_TEMPLATE) event.latest = latestData;
  if (HAS_GTM && event.kind == "load") enableTriggers(event);
  // Everything is decided before any tag runs, so no tag changes what this event fires.
  if (!(HAS_LEAVING && event.isValid)) {
    event.matched = [];
    testTriggers(event.kind, event);
    if (HAS_GTM && event.name && event.kind != "dataLayer") testTriggers("dataLayer", event);
  }
  if (HAS_GROUP) testTriggers("any", event);
  const due = bundle.tags.filter(
    (tag) =>
      !(HAS_REPEATS && event.fired?.includes(tag)) &&
      tag.triggers.some((index) =>
        HAS_CONDITIONS || HAS_LEAVING
          ? /** @type {unknown[]} */ (event.matched)[index] && holds(index, event, tag)
          : /** @type {unknown[]} */ (event.matched)[index],
      ) &&
      !(HAS_BLOCKING && isBlocked(event, tag)),
  );
  if (HAS_REPEATS) event.fired?.push(...due);
  if (HAS_NAVIGATION && due[0] && !event.url) reportNavigation();
  if (HAS_PREVIEW) attempt(() => explainEvent(event, due));
  due.forEach((tag) => fire({ event, tag }));
  if (HAS_GTM) raisedEvents.splice(0).forEach(emit);
  return due;
};
