// Each table's last search, filters and order in this tab, for the way back from an item's page.

import type { Kind } from "../draft/content";
import { advertiserHref } from "../router";

const key = (adid: string, kind: Kind) => `scriptstore:table:${JSON.stringify([adid, kind])}`;

/** `query` is empty or starts with `?`. */
export function rememberQuery(adid: string, kind: Kind, query: string) {
  try {
    sessionStorage.setItem(key(adid, kind), query);
  } catch {
    // Without storage, the way back leads to the whole table.
  }
}

/** The table's URL as it last was. */
export function tableHref(adid: string, kind: Kind) {
  try {
    return advertiserHref(adid, kind) + (sessionStorage.getItem(key(adid, kind)) ?? "");
  } catch {
    return advertiserHref(adid, kind);
  }
}
