// The data that the entries of `dataLayer` add up to.

import { attempt } from "../attempt.js";
import { HAS_GTM, HAS_TEMPLATE } from "../parts.js";

/** @type {Data} Each entry replaces it rather than changing it, so an event can keep its own. */
export let layerData = {};
/** @type {Data} Likewise, but nothing merges and a dot is part of a key: GTM's version 1. */
export let latestData = {};

/**
 * By name, because an object from another frame has that frame's `Object`.
 * @param {unknown} value
 * @returns {value is Data}
 */
const isPlain = (value) => /** @type {object} */ (value)?.constructor?.name == "Object";

/**
 * A key may itself hold dots.
 * @param {any} root
 * @param {string} path
 */
export const dig = (root, path) => root[path] ?? path.split(".").reduce((inner, key) => inner?.[key], root);

/**
 * Objects merge, under GTM's rules arrays too, and anything else replaces. Beyond some depth everything
 * replaces, since it may contain itself.
 * @param {any} old
 * @param {unknown} added
 * @param {number} depth
 * @returns {unknown}
 */
const merge = (old, added, depth) => {
  if (HAS_GTM && Array.isArray(added) && depth <= 4) {
    const items = Array.isArray(old) ? [...old] : [];
    added.forEach((item, index) => (items[index] = merge(items[index], item, depth + 1)));
    return items;
  }
  if (!isPlain(added) || depth > 4) return added;
  const merged = isPlain(old) ? old : {};
  // Unlike assignment, this treats `__proto__` as any other key.
  return {
    ...merged,
    ...Object.fromEntries(
      Object.entries(added).map(([key, value]) => [key, merge(merged[key], value, depth + 1)]),
    ),
  };
};

/**
 * A copy of `old` with the value merged in at a path, which may lead through arrays.
 * @param {any} old
 * @param {string[]} path
 * @param {unknown} value
 * @param {unknown} [replaces]
 * @returns {any}
 */
const mergeAt = (old, [key, ...rest], value, replaces) => {
  if (key == undefined) return merge(!replaces && old, value, 0);
  const changed = { [key]: mergeAt(old?.[key], rest, value, replaces) };
  return Array.isArray(old) ? Object.assign([...old], changed) : { ...(isPlain(old) && old), ...changed };
};

/** What a pushed function gets as `this`. */
export const model = {
  /** @param {string} path */
  get: (path) => dig(layerData, path),
  /** @type {(path: string, value: unknown, replaces?: unknown) => void} */
  set: (path, value, replaces) => {
    layerData = mergeAt(layerData, path.split("."), value, replaces);
    if (HAS_TEMPLATE) latestData = { ...latestData, [path]: value };
  },
  reset: () => {
    layerData = {};
    if (HAS_TEMPLATE) latestData = {};
  },
};

/**
 * Adds an entry to the data, and gives its event's name if it has one. `gtag` pushes its `arguments`.
 * @param {any} entry
 */
export const absorb = (entry) =>
  attempt(() => {
    // A function without this mark is left to Google: see `claim`.
    if (entry.scriptStoreRun) return entry.call(model);
    const { 0: command, 1: name, 2: value } = entry;
    const { _clear, ...fields } =
      command == "event"
        ? { ...value, event: name }
        : command == "set"
          ? isPlain(name)
            ? name
            : { [name]: value }
          : entry;
    if (0 in fields) return;
    for (const [path, value] of Object.entries(fields)) model.set(path, value, _clear);
    return command != "set" && fields.event;
  });
