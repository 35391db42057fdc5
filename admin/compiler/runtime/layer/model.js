// The data that the entries of `dataLayer` add up to.

import { attempt } from "../attempt.js";

/** Each entry replaces `data` rather than changing it, so an event can keep its own. */
export const layer = { data: /** @type {Data} */ ({}) };

/**
 * By name, because an object from another frame has that frame's `Object`.
 * @param {unknown} value
 * @returns {value is Data}
 */
const isPlain = (value) => /** @type {object} */ (value)?.constructor?.name == "Object";

/**
 * Objects merge, and anything else replaces. Beyond some depth objects replace too, since they may
 * contain themselves.
 * @param {unknown} old
 * @param {unknown} added
 * @param {number} depth
 * @returns {unknown}
 */
function merge(old, added, depth) {
  if (!isPlain(added) || depth > 5) return added;
  const before = isPlain(old) ? old : {};
  const entries = Object.entries(added).map(([key, value]) => [key, merge(before[key], value, depth + 1)]);
  // Unlike assignment, this treats `__proto__` as any other key.
  return { ...before, ...Object.fromEntries(entries) };
}

/**
 * Adds an entry to the data, and gives its event's name if it has one. `gtag` pushes its `arguments`.
 * @param {any} entry
 */
export const absorb = (entry) =>
  attempt(() => {
    const fields = entry[0] == "event" ? { ...entry[2], event: entry[1] } : { ...entry };
    if (0 in fields) return;
    layer.data = /** @type {Data} */ (merge(layer.data, fields, 0));
    return fields.event;
  });
