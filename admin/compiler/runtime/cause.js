// Knows which tag, of any bundle, caused an event, so that no tag fires itself.

/** The run of the tag whose code is on the stack. */
export const currentCause = () =>
  /** @type {TagScript | null} */ (document.currentScript)?.scriptStoreRun || document.scriptStoreRun;

/**
 * The nearest run that led to the event and passes the test.
 * @param {PageEvent} event
 * @param {(cause: Occasion) => unknown} test
 * @returns {Occasion | undefined}
 */
export const findCause = ({ cause }, test) => cause && (test(cause) ? cause : findCause(cause.event, test));

/**
 * Runs a tag's code so that the timers and microtasks that it starts have the tag as their cause too.
 * @param {Occasion | undefined} cause
 * @param {() => unknown} action
 */
export const passOnCause = (cause, action) => {
  if (!cause?.tag.defers) return action();
  const original = window.setTimeout;
  /** @type {(callback: any, ...rest: any[]) => number} */
  const wrapper = (callback, ...rest) =>
    original(
      // The tag may keep the wrapper, or put its own around it.
      window.setTimeout == wrapper && callback?.call
        ? (/** @type {unknown[]} */ ...values) =>
            passOnCause((document.scriptStoreRun = cause), () => callback.apply(window, values))
        : callback,
      ...rest,
    );
  // Microtasks run in order, so those between these two are the tag's.
  queueMicrotask(() => (document.scriptStoreRun = cause));
  window.setTimeout = wrapper;
  try {
    action();
  } finally {
    if (window.setTimeout == wrapper) window.setTimeout = original;
    queueMicrotask(() => (document.scriptStoreRun = undefined));
  }
};
