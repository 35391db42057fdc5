// Reports in-page navigation.

import { emit } from "./fire.js";

/** The URL last reported; unset until something watches. */
let knownUrl = "";

const noticeNavigation = () => {
  if (knownUrl != location.href) {
    knownUrl = location.href;
    emit({ kind: "navigate" });
  }
};

export const watchNavigation = () => {
  if (knownUrl) return;
  knownUrl = location.href;
  for (const method of /** @type {const} */ (["pushState", "replaceState"])) {
    const original = history[method];
    history[method] = function (...parameters) {
      const result = original.apply(this, parameters);
      noticeNavigation();
      return result;
    };
  }
  window.addEventListener("popstate", noticeNavigation);
  // Catches routers that took `pushState` before it was wrapped. A page may have its own global
  // of this name.
  window.navigation?.addEventListener?.("currententrychange", noticeNavigation);
};
