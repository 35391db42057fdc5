// Reports the stages of the page's loading, also those that passed before the bundle came.

import { emit } from "./fire.js";

/** @type {PageEvent["kind"][]} Reported just after the load event. */
export const stagesPassed = [];

const noticeDomReady = () => emit({ kind: "domReady" });
const noticeWindowLoaded = () => emit({ kind: "windowLoaded" });

export const watchDomReady = () => {
  if (document.readyState == "loading")
    document.addEventListener("DOMContentLoaded", noticeDomReady, { once: true });
  else stagesPassed[0] = "domReady";
};

export const watchWindowLoaded = () => {
  if (document.readyState != "complete") window.addEventListener("load", noticeWindowLoaded, { once: true });
  else stagesPassed[1] = "windowLoaded";
};
