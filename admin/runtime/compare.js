// The ops: how a trigger compares what it sees with its value.

import { attempt } from "./attempt.js";

/**
 * @param {string} seen
 * @param {number} op Equals, contains, starts with or ends with, from 1. Others never match.
 * @param {string} value
 */
export const compare = (seen, op, value) =>
  [seen == value, seen.includes(value), seen.startsWith(value), seen.endsWith(value)][op - 1];

/**
 * Percent-decodes each run of escapes alone, so that a stray `%` does not spoil the rest.
 * @param {string} text
 */
export const decode = (text) =>
  text.replace(/(%[\da-f]{2})+/gi, (run) => attempt(() => decodeURIComponent(run)) || run);

/**
 * @param {string} url
 * @param {Trigger} trigger Its value may be percent-encoded or not.
 */
export const urlMatches = (url, { op, value }) =>
  compare(url, op, value) || compare(decode(url), op, decode(value));
