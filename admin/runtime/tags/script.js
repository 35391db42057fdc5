// Runs a JavaScript tag.

import { nonce } from "../bundle.js";

/**
 * An inline script element gives the global scope without `eval`, and reports its errors to the
 * page instead of throwing them here. It stays in the page because vendors' snippets insert their
 * own scripts next to it, sometimes later.
 * @param {string} source
 */
export const runScript = (source) => {
  const element = document.createElement("script");
  if (nonce) element.nonce = nonce;
  element.text = source;
  (document.head || document.documentElement).appendChild(element);
};
