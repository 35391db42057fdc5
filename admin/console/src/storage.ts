// The browser's storage, which may be turned off, full, or hold something else.

/** Undefined if the storage refuses. */
export function attempt<T>(use: () => T) {
  try {
    return use();
  } catch {
    return undefined;
  }
}
