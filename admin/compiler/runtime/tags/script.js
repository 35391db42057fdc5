// Runs JavaScript.

import { nonce } from "../bundle.js";
import { HAS_HTML, HAS_PREVIEW } from "../parts.js";

/**
 * An inline script element gives the global scope without `eval`, and reports its errors to the
 * page instead of throwing them here. It stays in the page because vendors' snippets insert their
 * own scripts next to it, sometimes later.
 * @param {string} source
 * @param {(element: Writer) => void} [prepare]
 */
export const runScript = (source, prepare) => {
  const element = document.createElement("script");
  if (nonce) element.nonce = nonce;
  element.text = source;
  if (HAS_HTML || HAS_PREVIEW) prepare?.(element);
  return (document.head || document.documentElement).appendChild(element);
};
