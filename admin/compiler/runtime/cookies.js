// Reads the page's cookies.

import { decode } from "./compare.js";

/**
 * @param {string} pair `name` or `name=text`, where the text may hold more `=`.
 * @returns {[string, string | undefined]}
 */
export const splitPair = (pair) => {
  const [name, text] = pair.split(/=(.*)/s);
  return [decode(name.trim()), text];
};

/**
 * The decoded values of the cookies with this name, of which there may be several.
 * @param {string} wanted
 */
export const cookieValues = (wanted) =>
  document.cookie.split(";").flatMap((pair) => {
    const [name, value = ""] = splitPair(pair);
    return wanted && name == wanted ? decode(value) : [];
  });
