// Keeps one failure from stopping anything else, or from reaching the page's own code.

/**
 * @template T
 * @param {() => T} action
 * @returns {T | undefined} Its result, unless it throws.
 */
export const attempt = (action) => {
  try {
    return action();
  } catch {
    // The caller carries on without a result.
  }
};
