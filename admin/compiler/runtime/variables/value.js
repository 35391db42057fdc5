// Reads a variable.

import { attempt } from "../attempt.js";
import { bundle } from "../bundle.js";
import { consentValues } from "../consent/managers.js";
import { cookieValues, pairValues } from "../cookies.js";
import { dig } from "../layer/model.js";
import { parseUrl } from "../page/globals.js";
import {
  HAS_COOKIE_VARIABLE,
  HAS_ELEMENT_VARIABLE,
  HAS_FUNCTION_VARIABLE,
  HAS_GPP,
  HAS_GTM,
  HAS_QUERY_VARIABLE,
  HAS_TARGET_VARIABLE,
  HAS_TCF,
  HAS_TEMPLATE,
} from "../parts.js";
import { select } from "../selectors/select.js";
import { readTemplate } from "../template/run.js";
import { readFunction } from "./function.js";
import { readTarget } from "./target.js";

/** @param {Selector} selector */
const readElement = (selector) => {
  const element = /** @type {HTMLInputElement} */ (select(selector)[0]);
  if (element.matches("input,select,textarea")) return element.value;
  return element.matches("meta") ? element.getAttribute("content") : element.textContent.trim();
};

/**
 * A variable that is missing, or that throws, has its default. The compiler writes none whose reader it left out.
 * @param {number} index
 * @param {Occasion} occasion
 * @returns {unknown}
 */
export const variableValue = (index, occasion) => {
  const variable = bundle.variables[index];
  if (HAS_TEMPLATE && variable.call) return readTemplate(variable, occasion);
  const { value } = variable;
  const { event } = occasion;
  const page = event.url ? parseUrl(event.url) : location;
  const read = () => {
    // The numbers are those of `Reader` in the compiler.
    const { type } = variable;
    if (type == 0) return value;
    if (HAS_GTM && type == 2) return dig(page, value).split("#")[0];
    if (type < 5) return dig([window, page, occasion.tag, event.data][type - 1], value);
    if (type == 5) return event.kind == "dataLayer" ? event.text : event.kind;
    if (HAS_QUERY_VARIABLE && type == 6)
      return pairValues(page.search.slice(1).replace(/\+/g, " ").split("&"), value)[0];
    if ((HAS_TCF || HAS_GPP) && type == 7) return consentValues()[+value];
    if (HAS_COOKIE_VARIABLE && type == 8) return cookieValues(value)[0];
    if (HAS_ELEMENT_VARIABLE && type == 9) return readElement(variable);
    if (HAS_TARGET_VARIABLE && type == 10) return readTarget(value, event);
    if (HAS_FUNCTION_VARIABLE) return readFunction(variable, occasion);
  };
  if (!HAS_GTM) return attempt(read) ?? variable.default;
  const found = attempt(read);
  return found === undefined ? variable.default : found;
};
