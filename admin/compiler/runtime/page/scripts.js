// Makes script elements that the page's Content Security Policy accepts, and adds them to the head.

import { attempt } from "../attempt.js";
import { nonce } from "../bundle.js";

/** A page that lists the names of its Trusted Types policies allows each to be made once. */
const policy = (document.scriptStorePolicy =
  document.scriptStorePolicy ||
  attempt(() =>
    trustedTypes.createPolicy("scriptstore", {
      createHTML: String,
      createScript: String,
      createScriptURL: String,
    }),
  ));

/**
 * @param {keyof Policy} kind
 * @param {string} text
 */
export const trusted = (kind, text) => policy?.[kind](text) || text;

/** @returns {TagScript} */
export const newScript = () => {
  const element = document.createElement("script");
  element.nonce = /** @type {string} */ (nonce);
  return element;
};

/** @param {TagScript} script */
export const addToHead = (script) => (document.head || document.documentElement).appendChild(script);
