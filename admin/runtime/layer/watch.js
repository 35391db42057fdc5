// Follows `dataLayer`, and reports its events in order.

import { attempt } from "../attempt.js";
import { releaseAwaiting, takeConsent } from "../consent.js";
import { emit } from "../fire.js";
import { HAS_CONSENT } from "../parts.js";
import { isPlain, layer, merge } from "./model.js";

/** @type {unknown[]} */
const unread = [];
/** While set, what is pushed waits its turn. */
let isReading = true;

/**
 * Adds an entry to the data, and gives its event's name if it has one. `gtag` pushes its `arguments`.
 * @param {any} entry
 */
const absorb = (entry) =>
  attempt(() => {
    const fields = entry[0] == "event" ? { ...entry[2], event: entry[1] } : entry;
    if (!isPlain(fields) || 0 in fields) return;
    layer.data = /** @type {Data} */ (merge(layer.data, fields, 0));
    return fields.event;
  });

/**
 * Consent takes effect at once, so that an event still in line cannot use one that is withdrawn.
 * @param {unknown[]} entries
 */
const receive = (entries) =>
  entries.forEach((entry) => {
    unread.push(entry);
    if (HAS_CONSENT) attempt(() => takeConsent(entry));
  });

const readUnread = () => {
  isReading = true;
  while (unread.length) {
    const text = absorb(unread.shift());
    if (HAS_CONSENT) releaseAwaiting();
    if (text && typeof text == "string") emit({ kind: "dataLayer", text, data: layer.data });
  }
  isReading = false;
};

/** The load event sees all that was pushed before it. */
export const watchLayer = () => {
  const entries = window.dataLayer || (window.dataLayer = []);
  const push = entries.push;
  entries.push = (...added) => {
    // Before the earlier wrappers, which may push in their turn.
    receive(added);
    try {
      return push.apply(entries, added);
    } finally {
      if (!isReading) readUnread();
    }
  };
  receive([...entries]);
  unread.forEach(absorb);
};

/** The earlier events each see the data as it stood when they were pushed. */
export const replayLayer = () => {
  layer.data = {};
  readUnread();
};
