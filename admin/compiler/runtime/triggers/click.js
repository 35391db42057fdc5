// Rule type 5: a click on or inside a match of a selector, or on a link whose URL matches.

import { urlMatches } from "../compare.js";
import { emit } from "../fire.js";
import { HAS_CLICK_LINK, HAS_CLICK_SELECTOR } from "../parts.js";
import { isInsideMatch, selectorOutcome } from "../selectors/select.js";
import { linkUrl } from "../variables/target.js";

/**
 * The debug panel is no part of the page, even when it is another advertiser's.
 * @param {Event} event
 */
const noticeClick = (event) =>
  /** @type {Element} */ (event.target).localName != "scriptstore-panel" &&
  emit({ kind: "click", path: /** @type {Element[]} */ (event.composedPath()) });

/**
 * @param {Element[]} path
 * @param {Trigger} trigger
 */
const isOnMatchingLink = (path, trigger) => {
  const url = linkUrl(path);
  return url && urlMatches(url, trigger);
};

/** @type {TriggerType} */
export const click = (trigger) => {
  // Capturing on the window comes before any handler that could stop the event. Adding the same
  // listener again does nothing.
  window.addEventListener("click", noticeClick, true);
  return ({ kind, path = [] }) =>
    kind == "click" &&
    (trigger.op == 5
      ? HAS_CLICK_SELECTOR && selectorOutcome(isInsideMatch(path, trigger.value), trigger)
      : HAS_CLICK_LINK && isOnMatchingLink(path, trigger));
};
