// Each table's last search, filters and order in this tab, for the way back from an item's page.

import type { Kind } from "../draft/content";
import { advertiserHref } from "../router";
import { attempt } from "../storage";

const key = (adid: string, kind: Kind) => `scriptstore:table:${JSON.stringify([adid, kind])}`;

/** `query` is empty or starts with `?`. */
export const rememberQuery = (adid: string, kind: Kind, query: string) =>
  attempt(() => sessionStorage.setItem(key(adid, kind), query));

/** The table's URL as it last was. Without storage, it leads to the whole table. */
export const tableHref = (adid: string, kind: Kind) =>
  advertiserHref(adid, kind) + (attempt(() => sessionStorage.getItem(key(adid, kind))) ?? "");
