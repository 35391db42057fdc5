// When, and how often, a tag may fire.

import { attempt } from "./attempt.js";
import { bundle } from "./bundle.js";

/** @type {Set<Tag>} */
const spent = new Set();

/** @param {Tag} tag */
const storageKey = (tag) => `scriptstore:${bundle.adid}:${tag.sessionKey}`;

/** @param {Tag} tag */
export const isOffSchedule = ({ startsAt = 0, endsAt = Infinity }) =>
  Date.now() < startsAt || Date.now() >= endsAt;

/**
 * Without storage, once per session becomes once per page.
 * @param {Tag} tag
 */
export const isSpent = (tag) =>
  spent.has(tag) || (tag.sessionKey && attempt(() => sessionStorage.getItem(storageKey(tag))));

/** @param {Tag} tag */
export const spend = (tag) => {
  if (tag.once) spent.add(tag);
  if (tag.sessionKey) attempt(() => sessionStorage.setItem(storageKey(tag), "1"));
};
