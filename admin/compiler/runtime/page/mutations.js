// Reports changes of the document, no more often than a busy page can afford.

import { emit } from "../fire.js";

/** Each search is paid for with a pause: this long, and this many times as long as the search took. */
const PAUSE_MS = 50;
const PAUSE_FACTOR = 40;
/** A page that has been quiet has this much paid in advance, so its next changes are reported at once. */
const CREDIT_MS = 1000;

let isWatching = false;
let paidUntil = 0;

const reportMutation = () => {
  const start = Date.now();
  isWatching = false;
  // The time that tags take is not the search's.
  const cost = emit({ kind: "mutate" }).length ? 0 : Date.now() - start;
  paidUntil = Math.max(paidUntil, start - CREDIT_MS) + PAUSE_MS + cost * PAUSE_FACTOR;
};

/** Asks for one more report. The page is observed only while a trigger keeps asking. */
export const watchMutations = () => {
  if (isWatching) return;
  isWatching = true;
  new MutationObserver((_, observer) => {
    observer.disconnect();
    if (paidUntil > Date.now()) setTimeout(reportMutation, paidUntil - Date.now());
    else reportMutation();
  }).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
};
