// Follows `dataLayer`, and reports its events in order.

import { attempt } from "../attempt.js";
import { bundle } from "../bundle.js";
import { currentCause, findCause } from "../cause.js";
import { takeConsent } from "../consent/choices.js";
import { watchConsentManagers } from "../consent/managers.js";
import { releaseAwaiting } from "../consent/waiting.js";
import { emit } from "../fire.js";
import { readAsGtm } from "../gtm/entries.js";
import {
  HAS_CONSENT,
  HAS_GPP,
  HAS_GTM,
  HAS_LAYER_DATA,
  HAS_LAYER_EVENT,
  HAS_TCF,
  HAS_TEMPLATE,
} from "../parts.js";
import { callBack, claim, followingGoogle } from "./claims.js";
import { absorb, model } from "./model.js";

const LAYER_TICK_MS = 250;
/** A loop that goes through the page's own code, or through promises, would otherwise freeze the page. */
const EVENTS_PER_NAME = 1000;
const EVENTS_PER_TICK = 10000;

/** @type {Record<string, number>} In this tick. A key starts with a space, and `all` has the sum. */
let eventCounts = { all: 0 };
/** @type {Unread[]} */
export const unread = [];
/** @type {unknown[]} The array as it was at the last tick, and what has come since. */
let received = [];
/** While set, what is pushed waits its turn. */
let isReading = true;
let hasStarted = false;
/** @type {unknown[] | undefined} The array that is being followed. */
let followed;
/** @type {unknown} The wrapper on its `push`. */
let ownPush;
/** @type {unknown} Set if that wrapper is around Google's. */
let wrappedGoogle;

/**
 * Consent takes effect at once, so that an event still in line cannot use one that is withdrawn.
 * @param {unknown} given
 * @param {Occasion} [cause]
 * @param {unknown} [isBeforeGoogle]
 * @returns {unknown} What the array is to hold.
 */
const receive = (given, cause, isBeforeGoogle) => {
  const entry = HAS_LAYER_DATA ? claim(given, isBeforeGoogle) : given;
  received.push(entry);
  unread.push([entry, cause]);
  // Under GTM's rules, `queueStart` sees to what came before the bundle.
  if (HAS_CONSENT && (!HAS_GTM || hasStarted)) attempt(() => takeConsent(entry));
  return entry;
};

/** @type {(entry: unknown, index: number) => boolean} */
const isReceived = (entry, index) => received[index] === entry || received.includes(entry);

/**
 * @param {PageEvent} event
 * @param {string} text Its name.
 */
export const emitLayerEvent = (event, text) => {
  // A vendor's snippet often repeats the event that fired it. That is no second sale, for any advertiser.
  const echoed = findCause(event, (cause) => cause.event.text == text);
  event.fired = echoed ? [...((bundle.tags.includes(echoed.tag) && echoed.event.fired) || bundle.tags)] : [];
  const count = (eventCounts[" " + text] = (eventCounts[" " + text] || 0) + 1);
  if (count <= EVENTS_PER_NAME && eventCounts.all++ < EVENTS_PER_TICK) emit(event);
};

const readUnread = () => {
  if (isReading) return;
  isReading = true;
  for (let next; (next = unread.shift());) {
    if (HAS_GTM) {
      readAsGtm(next);
      continue;
    }
    const text = HAS_LAYER_DATA && absorb(next[0]);
    if (HAS_CONSENT) releaseAwaiting();
    if (HAS_LAYER_DATA && text) {
      /** @type {PageEvent} */
      const event = { kind: "dataLayer", text, cause: next[1] };
      if (HAS_TEMPLATE) event.pushed = next[0];
      if (HAS_LAYER_EVENT && typeof text == "string") emitLayerEvent(event, text);
      callBack(next[0], event);
    }
  }
  isReading = false;
};

/**
 * Moves an entry that is still waiting ahead of the others, but for those that were moved before it.
 * @param {unknown} entry
 */
export const readFirst = (entry) => {
  const at = unread.findIndex((each) => each[0] == entry);
  if (at < 0) return;
  const [[, cause]] = unread.splice(at, 1);
  unread.splice(unread.filter((each) => each[2]).length, 0, [entry, cause, true]);
};

/** @param {unknown[]} entries */
const wrapPush = (entries) => {
  const push = entries.push;
  /** @type {(this: unknown[], ...added: unknown[]) => number} */
  const wrapper = function (...added) {
    const length = entries.length;
    // Before the earlier wrappers, which may push in their turn. An old wrapper stays quiet, since
    // the new array may be a proxy for its own.
    if (wrapper == ownPush) added = added.map((entry) => receive(entry, currentCause(), wrappedGoogle));
    try {
      return push.apply(this || entries, added);
    } finally {
      // An earlier wrapper may have stored copies.
      entries
        .slice(length)
        .forEach((entry, index) => isReceived(entry, length + index) || received.push(entry));
      // A later wrapper has to finish with this event before a tag pushes the next.
      if (entries.push == wrapper) readUnread();
      else queueMicrotask(readUnread);
    }
  };
  entries.push = ownPush = wrapper;
  wrappedGoogle = followingGoogle();
};

/**
 * Finds what did not come through the wrapper: the page may replace the array or its `push`. Setters
 * would tell sooner, but cannot be put on a `var`, and mislead libraries that look for their own `push`.
 */
export const catchUpWithLayer = () => {
  attempt(() => {
    const entries = window.dataLayer || (window.dataLayer = []);
    if (entries != followed || entries.push != ownPush) {
      // In two passes, since the same object may have been pushed twice.
      entries.map(isReceived).forEach((is, index) => is || (entries[index] = receive(entries[index])));
      // Only a wrapper around Google's learns what a pushed function does to the data.
      if (entries != followed || (HAS_LAYER_DATA && !wrappedGoogle && followingGoogle()))
        wrapPush((followed = entries));
    }
    readUnread();
  });
};

/** The load event sees all that was pushed before it. */
export const watchLayer = () => {
  catchUpWithLayer();
  if (HAS_LAYER_DATA && !HAS_GTM) unread.forEach(([entry]) => absorb(entry));
  setInterval(() => {
    if (HAS_LAYER_EVENT) eventCounts = { all: 0 };
    if (HAS_TCF || HAS_GPP) watchConsentManagers();
    catchUpWithLayer();
    if (followed) received = [...followed];
  }, LAYER_TICK_MS);
};

/** The earlier events each see the data as it stood when they were pushed. */
export const replayLayer = () => {
  if (HAS_GTM) hasStarted = true;
  else if (HAS_LAYER_DATA) model.reset();
  isReading = false;
  readUnread();
};
