// The page on which each advertiser was last previewed, which this browser remembers.

const storageKey = (adid: string) => `scriptstore:preview-url:${adid}`;

export function lastUrl(adid: string) {
  try {
    return localStorage.getItem(storageKey(adid)) ?? "";
  } catch {
    return "";
  }
}

/** An empty one forgets it. */
export function rememberUrl(adid: string, url: string) {
  try {
    if (url) localStorage.setItem(storageKey(adid), url);
    else localStorage.removeItem(storageKey(adid));
  } catch {
    // The browser has turned storage off.
  }
}
