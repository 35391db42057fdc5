// Reads a variable.

import { attempt } from "../attempt.js";
import { bundle } from "../bundle.js";
import { cookieValues } from "../cookies.js";
import { layer } from "../layer/model.js";
import {
  HAS_COOKIE_VARIABLE,
  HAS_ELEMENT_VARIABLE,
  HAS_FUNCTION_VARIABLE,
  HAS_LAYER,
  HAS_TARGET_VARIABLE,
} from "../parts.js";
import { select } from "../selectors/select.js";
import { readFunction } from "./function.js";
import { readTarget } from "./target.js";

/**
 * A key may itself hold dots.
 * @param {any} root
 * @param {string} path
 */
const dig = (root, path) => root[path] ?? path.split(".").reduce((inner, key) => inner?.[key], root);

/** @param {string} selector */
const readElement = (selector) => {
  const element = /** @type {HTMLInputElement} */ (select(selector, document)[0]);
  if (element.matches("input,select,textarea")) return element.value;
  return element.matches("meta") ? element.getAttribute("content") : element.textContent.trim();
};

/**
 * By a variable's type. The compiler writes no variable whose reader it left out.
 * @param {Variable} variable
 * @param {Occasion} occasion
 * @returns {unknown}
 */
function readVariable({ type, value }, occasion) {
  const { event, tag } = occasion;
  if (type == "constant") return value;
  if (type == "global") return dig(window, value);
  if (type == "query") return new URLSearchParams(location.search).get(value);
  if (type == "event") return event.kind == "dataLayer" ? event.text : event.kind;
  if (type == "conversion") return tag.conversion;
  if (HAS_LAYER && type == "layer") return dig(event.data || layer.data, value);
  if (HAS_COOKIE_VARIABLE && type == "cookie") return cookieValues(value)[0];
  if (HAS_ELEMENT_VARIABLE && type == "element") return readElement(value);
  if (HAS_TARGET_VARIABLE && type == "target") return readTarget(value, occasion);
  if (HAS_FUNCTION_VARIABLE && type == "function") {
    return readFunction(value, (index) => variableValue(index, occasion));
  }
}

/**
 * A variable that is missing, or that throws, has its default.
 * @param {number} index
 * @param {Occasion} occasion
 * @returns {unknown}
 */
export function variableValue(index, occasion) {
  const variable = bundle.variables[index];
  return attempt(() => readVariable(variable, occasion)) ?? variable.default;
}
