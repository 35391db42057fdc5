// Rule type 4: a cookie exists or its value matches, at load.

import { compare, decode } from "../compare.js";

/**
 * @param {string} pair `name` or `name=text`, where the text may hold more `=`.
 * @returns {[string, string | undefined]}
 */
const splitPair = (pair) => {
  const [name, text] = pair.split(/=(.*)/s);
  return [decode(name.trim()), text];
};

/** @type {TriggerType} */
export const cookie = (trigger) => (event) => {
  const [wanted, text] = splitPair(trigger.value);
  return (
    event.kind == "load" &&
    wanted &&
    document.cookie.split(";").some((pair) => {
      const [name, value = ""] = splitPair(pair);
      return name == wanted && (text == undefined || compare(decode(value), trigger.op, text));
    })
  );
};
