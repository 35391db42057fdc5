// Tells a preview what a tag's scripts threw.

/** @type {WeakMap<Element, Fail>} */
const failures = new WeakMap();

/** @param {ErrorEvent} event */
const noticeTagError = (event) => {
  // An error is reported while its script is still the current one.
  if (document.currentScript) failures.get(document.currentScript)?.(event.message);
};

/**
 * @param {HTMLScriptElement} script
 * @param {Fail} fail
 */
export const watchErrors = (script, fail) => {
  failures.set(script, fail);
  window.addEventListener("error", noticeTagError);
  script.addEventListener("error", () => fail(`${script.src || "A module"} did not load.`));
};
