// Puts variables' values into a script, each encoded as the compiler chose for its place.

import { attempt } from "../attempt.js";
import { parseUrl, uniqueName } from "../page/globals.js";
import { HAS_GTM } from "../parts.js";
import { variableValue } from "../variables/value.js";

/** @type {string[]} The globals that stay, one for each distinct value. */
const lastingGlobals = [];

/**
 * A plain name fits wherever an expression does.
 * @param {unknown} value
 * @param {string[]} names The list that it joins.
 */
const defineGlobal = (value, names) => {
  const name = uniqueName();
  /** @type {any} */ (window)[name] = value;
  names.push(name);
  return name;
};

/** @param {string[]} names */
export const dropGlobals = (names) => names.forEach((name) => delete (/** @type {any} */ (window)[name]));

/**
 * A variable's value among other text, in a script or in a template's parameter.
 * @param {unknown} value
 */
export const asText = (value) => attempt(() => String(HAS_GTM ? value : (value ?? ""))) ?? "";

/** @param {string} unit */
const hex = (unit) => unit.charCodeAt(0).toString(16);

/** @param {string} unit */
const unicodeEscape = (unit) => "\\u" + hex(unit).padStart(4, "0");

/**
 * By the letters of `Encoding` in the compiler.
 * @type {Record<string, (value: unknown, globals: string[]) => string>}
 */
const encodings = {
  t: defineGlobal,
  r: (value) =>
    lastingGlobals.find((name) => /** @type {any} */ (window)[name] === value) ||
    defineGlobal(value, lastingGlobals),
  j: (value) => (attempt(() => JSON.stringify(value)) ?? "null").replace(/[<>&%'`$/]/g, unicodeEscape),
  s: (value) => asText(value).replace(/[^]/g, unicodeEscape),
  h: (value) => asText(value).replace(/[^\x80-\uffff]/g, (unit) => `&#x${hex(unit)};`),
  c: (value) => asText(value).replace(/[^\w#.%\x80-\uffff-]/g, (unit) => `\\${hex(unit)} `),
  // Half a surrogate pair would throw.
  p: (value) => encodeURIComponent(asText(value).replace(/\p{Cs}/gu, "?")),
  u: (value) => {
    const url = asText(value);
    return /^(javascript|data|blob|):/.test(parseUrl(url).protocol) ? "about:invalid#" : url;
  },
};

/**
 * Each variable is read once, however often it appears. This is a declaration because the minifier keeps unused
 * arrow functions that call each other.
 * @param {Interpolation} script
 * @param {Occasion} occasion
 * @param {string[]} globals Gets the names of those to drop when the script has run.
 * @returns {string}
 */
export const interpolate = (script, occasion, globals) => {
  /** @type {unknown[]} */
  const values = [];
  const pieces = [script].flat().map((piece) => {
    if (typeof piece == "string") return piece;
    const [index, letters] = piece;
    if (!(index in values)) values[index] = variableValue(index, occasion);
    return [...letters].reduce((value, letter) => encodings[letter](value, globals), values[index]);
  });
  return pieces.join("");
};
