// The page on which each advertiser was last previewed, which this browser remembers.

import { attempt } from "../storage";

const storageKey = (adid: string) => `scriptstore:preview-url:${adid}`;

export const lastUrl = (adid: string) => attempt(() => localStorage.getItem(storageKey(adid))) ?? "";

/** An empty one forgets it. */
export function rememberUrl(adid: string, url: string) {
  const key = storageKey(adid);
  attempt(() => (url ? localStorage.setItem(key, url) : localStorage.removeItem(key)));
}
