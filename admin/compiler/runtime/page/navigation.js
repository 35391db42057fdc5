// Reports in-page navigation, once the router has had time to render.

import { currentCause } from "../cause.js";
import { emit } from "../fire.js";
import { historyCall, historyValues } from "../gtm/history.js";
import { HAS_GTM } from "../parts.js";
import { listen } from "./globals.js";

/** Routers change the URL first, and render up to a few frames later. */
const RENDER_MS = 100;

/** The URL last noticed; unset until something watches. */
let knownUrl = "";
/** @type {PageEvent[]} */
const unreported = [];
/** @type {number | undefined} */
let renderTimer;

/** Also called early, so that no later change or event overtakes one. */
export const reportNavigation = () => {
  unreported.splice(0).forEach(emit);
};

const noticeNavigation = () => {
  if (knownUrl != location.href) {
    const values = HAS_GTM ? historyValues(knownUrl) : undefined;
    unreported.push({ kind: "navigate", url: (knownUrl = location.href), cause: currentCause() });
    if (HAS_GTM) unreported[unreported.length - 1].values = values;
    clearTimeout(renderTimer);
    renderTimer = setTimeout(reportNavigation, RENDER_MS);
  }
};

export const watchNavigation = () => {
  if (knownUrl) return;
  knownUrl = location.href;
  /** @type {const} */ (["pushState", "replaceState"]).forEach((method) => {
    const original = history[method];
    history[method] = function (...parameters) {
      // Routers also call it only to store their state, before they have rendered.
      if (!knownUrl.endsWith(/** @type {string} */ (parameters[2] || ""))) reportNavigation();
      if (HAS_GTM) Object.assign(historyCall, { method, state: history.state });
      const result = original.apply(this, parameters);
      noticeNavigation();
      if (HAS_GTM) Object.assign(historyCall, { method: "", state: history.state });
      return result;
    };
  });
  listen("popstate", noticeNavigation);
  // Catches routers that took `pushState` before it was wrapped. A page may have its own global
  // of this name.
  window.navigation?.addEventListener?.("currententrychange", noticeNavigation);
  listen("pagehide", reportNavigation);
};
