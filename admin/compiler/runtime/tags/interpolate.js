// Puts variables' values into a script, each encoded as the compiler chose for its place.

import { attempt } from "../attempt.js";

/** @type {Map<unknown, string>} */
const globalNames = new Map();

/** @param {unknown} value */
const asText = (value) => attempt(() => String(value ?? "")) ?? "";

/** @param {string} unit */
const hex = (unit) => unit.charCodeAt(0).toString(16);

/** @param {string} unit */
const unicodeEscape = (unit) => "\\u" + hex(unit).padStart(4, "0");

/**
 * By the letters of `Encoding` in the compiler.
 * @type {Record<string, (value: unknown) => string>}
 */
const encodings = {
  // A plain name fits wherever an expression does, and still holds the value when a callback runs.
  r: (value) => {
    const name = globalNames.get(value) || "_ss" + Math.random().toString(36).slice(2);
    globalNames.set(value, name);
    Object.defineProperty(window, name, { value, configurable: true });
    return name;
  },
  j: (value) => (attempt(() => JSON.stringify(value)) ?? "null").replace(/[<>&%'`$/]/g, unicodeEscape),
  s: (value) => asText(value).replace(/[^]/g, unicodeEscape),
  h: (value) => asText(value).replace(/[^\x80-\uffff]/g, (unit) => `&#x${hex(unit)};`),
  c: (value) => asText(value).replace(/[^\w#.%\x80-\uffff-]/g, (unit) => `\\${hex(unit)} `),
  // Half a surrogate pair would throw.
  p: (value) => encodeURIComponent(asText(value).replace(/\p{Cs}/gu, "?")),
  u: (value) => {
    const url = asText(value);
    const isInert = attempt(() => !/^(javascript|data|blob):/.test(new URL(url, "http://a").protocol));
    return isInert ? url : "about:invalid#";
  },
};

/**
 * Each variable is read once, however often it appears.
 * @param {Interpolation} script
 * @param {ValueOf} valueOf
 */
export const interpolate = (script, valueOf) => {
  if (typeof script == "string") return script;
  /** @type {unknown[]} */
  const values = [];
  const pieces = script.map((piece) => {
    if (typeof piece == "string") return piece;
    const [index, letters] = piece;
    if (!(index in values)) values[index] = valueOf(index);
    return [...letters].reduce((value, letter) => encodings[letter](value), values[index]);
  });
  return pieces.join("");
};
