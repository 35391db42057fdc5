// What the visitor has consented to, and the tags that wait for it.

import { bundle } from "./bundle.js";

/**
 * For each category: whether it is granted, and the rank of the signal that said so.
 * @type {Map<string, [boolean, number]>}
 */
const choices = new Map();
/** @type {Map<Tag, () => void>} */
const awaiting = new Map();

/** @param {Tag} tag */
export const missingConsent = (tag) => (tag.consent || []).filter((category) => !choices.get(category)?.[0]);

/**
 * Whether the tag has to wait. If so, it gets one more try, however many events it has missed.
 * @param {Tag} tag
 * @param {() => void} retry
 */
export const awaitsConsent = (tag, retry) => missingConsent(tag).length && awaiting.set(tag, retry);

/** @param {any} entry Of `dataLayer`. */
export const takeConsent = (entry) => {
  const isGtag = entry[0] == "consent";
  const signal = isGtag ? entry[2] : entry.scriptStoreConsent;
  if (!signal) return;
  // An update outranks any default. The visitor's region is unknown, so a default for some regions
  // can deny but not grant.
  const rank = !isGtag || entry[1] == "update" ? 2 : signal.region ? 1 : 0;
  for (const [category, value] of Object.entries(signal)) {
    const isGranted = value === true || value == "granted";
    if (rank >= (choices.get(category)?.[1] || 0) && !(isGranted && rank == 1))
      choices.set(category, [isGranted, rank]);
  }
};

/** Fires the waiting tags that now may, in their usual order. */
export const releaseAwaiting = () =>
  bundle.tags.forEach((tag) => {
    const retry = awaiting.get(tag);
    if (retry && !missingConsent(tag).length) {
      awaiting.delete(tag);
      retry();
    }
  });
