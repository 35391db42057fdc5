// The data that the entries of `dataLayer` add up to.

/** Each entry replaces `data` rather than changing it, so an event can keep its own. */
export const layer = { data: /** @type {Data} */ ({}) };

/**
 * @param {unknown} value
 * @returns {value is Data}
 */
export const isPlain = (value) =>
  /** @type {object} */ (value)?.constructor === Object && !Array.isArray(value);

/**
 * Objects merge, and anything else replaces. Beyond some depth objects replace too, since they may
 * contain themselves.
 * @param {unknown} old
 * @param {unknown} added
 * @param {number} depth
 * @returns {unknown}
 */
export function merge(old, added, depth) {
  if (!isPlain(added) || depth > 5) return added;
  const before = isPlain(old) ? old : {};
  const entries = Object.entries(added).map(([key, value]) => [key, merge(before[key], value, depth + 1)]);
  // Unlike assignment, this treats `__proto__` as any other key.
  return { ...before, ...Object.fromEntries(entries) };
}
