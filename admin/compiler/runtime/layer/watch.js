// Follows `dataLayer`, and reports its events in order.

import { attempt } from "../attempt.js";
import { releaseAwaiting, takeConsent } from "../consent.js";
import { emit } from "../fire.js";
import { HAS_CONSENT } from "../parts.js";
import { absorb, layer } from "./model.js";

const LAYER_TICK_MS = 250;
/** A tag that pushes the event that fires it would otherwise freeze the page. */
const EVENTS_PER_TICK = 1000;

let eventsLeft = EVENTS_PER_TICK;
/** @type {unknown[]} */
const unread = [];
/** @type {Set<unknown>} */
const received = new Set();
/** While set, what is pushed waits its turn. */
let isReading = true;
/** @type {unknown[] | undefined} The array that is being followed. */
let followed;
/** @type {unknown} The wrapper on its `push`. */
let ownPush;

/**
 * Consent takes effect at once, so that an event still in line cannot use one that is withdrawn.
 * @param {unknown} entry
 */
const receive = (entry) => {
  received.add(entry);
  unread.push(entry);
  if (HAS_CONSENT) attempt(() => takeConsent(entry));
};

const readUnread = () => {
  if (isReading) return;
  isReading = true;
  while (unread.length) {
    const text = absorb(unread.shift());
    if (HAS_CONSENT) releaseAwaiting();
    if (text && typeof text == "string" && eventsLeft-- > 0) emit({ kind: "dataLayer", text });
  }
  isReading = false;
};

/** @param {unknown[]} entries */
const wrapPush = (entries) => {
  const push = entries.push;
  /** @type {(this: unknown[], ...added: unknown[]) => number} */
  const wrapper = function (...added) {
    const length = entries.length;
    // Before the earlier wrappers, which may push in their turn. An old wrapper stays quiet, since
    // the new array may be a proxy for its own.
    if (wrapper == ownPush) added.forEach(receive);
    try {
      return push.apply(this || entries, added);
    } finally {
      // An earlier wrapper may have stored copies.
      entries.slice(length).forEach((entry) => received.add(entry));
      // A later wrapper has to finish with this event before a tag pushes the next.
      if (entries.push == wrapper) readUnread();
      else queueMicrotask(readUnread);
    }
  };
  entries.push = ownPush = wrapper;
};

/**
 * Finds what did not come through the wrapper: the page may replace the array or its `push`. Setters
 * would tell sooner, but cannot be put on a `var`, and mislead libraries that look for their own `push`.
 */
export const catchUpWithLayer = () =>
  attempt(() => {
    const entries = window.dataLayer || (window.dataLayer = []);
    if (entries != followed || entries.push != ownPush) {
      entries.filter((entry) => !received.has(entry)).forEach(receive);
      if (entries != followed) wrapPush((followed = entries));
    }
    readUnread();
  });

/** The load event sees all that was pushed before it. */
export const watchLayer = () => {
  catchUpWithLayer();
  unread.forEach(absorb);
  setInterval(() => {
    eventsLeft = EVENTS_PER_TICK;
    catchUpWithLayer();
  }, LAYER_TICK_MS);
};

/** The earlier events each see the data as it stood when they were pushed. */
export const replayLayer = () => {
  layer.data = {};
  isReading = false;
  readUnread();
};
