// Rule type 5: a click on or inside a match of a selector, or on a link whose URL matches.

import { urlMatches } from "../compare.js";
import { emit } from "../fire.js";
import { HAS_CLICK_LINK, HAS_CLICK_SELECTOR } from "../parts.js";
import { select } from "../selectors/select.js";

/** @param {Event} event */
const noticeClick = (event) => emit({ kind: "click", path: /** @type {Element[]} */ (event.composedPath()) });

/**
 * Searches each tree on the path: the document (node type 9) and shadow roots (11).
 * @param {Element[]} path
 * @param {string} selector
 */
const isInsideMatch = (path, selector) =>
  path.some((node) => node.nodeType > 8 && select(selector, node).some((match) => path.includes(match)));

/**
 * @param {Element[]} path
 * @param {Trigger} trigger
 */
const isOnMatchingLink = (path, trigger) => {
  const link = /** @type {HTMLAnchorElement | undefined} */ (
    path.find((node) => node.matches?.(":any-link"))
  );
  // In SVG, `href` is an object that holds the URL unresolved.
  const href = /** @type {string & Partial<SVGAnimatedString>} */ (link?.href);
  return link && urlMatches(new URL(href.baseVal ?? href, link.baseURI).href, trigger);
};

/** @type {TriggerType} */
export const click = (trigger) => {
  // Capturing on the window comes before any handler that could stop the event. Adding the same
  // listener again does nothing.
  window.addEventListener("click", noticeClick, true);
  return ({ kind, path = [] }) =>
    kind == "click" &&
    (trigger.op == 5
      ? HAS_CLICK_SELECTOR && isInsideMatch(path, trigger.value)
      : HAS_CLICK_LINK && isOnMatchingLink(path, trigger));
};
