// Filters and sorts a table's rows as its URL says.

import type { ListKind } from "../draft/content";
import { language } from "../preferences";
import type { stateText } from "./text";
import type { Row } from "./useRows";

const FILTERS = ["q", "type", "folder", "noFolder", "trigger", "state"] as const;

/** What is not set is empty. `sort` is a column, with `-` before it for descending. */
export type Query = Record<(typeof FILTERS)[number] | "sort", string>;
export type State = keyof typeof stateText;
export type SortColumn = keyof typeof SORT_KEYS;

export const NO_FILTERS = Object.fromEntries(FILTERS.map((key) => [key, ""]));

const STATES: Record<State, (row: Row) => boolean> = {
  running: (row) => !row.isPaused,
  paused: (row) => row.isPaused,
  unused: (row) => row.isUnused,
  differs: (row) => !!row.change,
  deleted: (row) => row.change == "removed",
  findings: (row) => row.errors.length + row.warnings.length > 0,
};

export const statesOf = (kind: ListKind): State[] => [
  ...(kind == "tags" ? (["running", "paused"] as const) : (["unused"] as const)),
  "differs",
  "deleted",
  "findings",
];

const SORT_KEYS = {
  name: (row: Row) => row.name,
  type: (row: Row) => row.summary,
  triggers: (row: Row) => row.links[0]?.names[0] ?? "",
  uses: (row: Row) => String(row.links.reduce((count, { names }) => count + names.length, 0)),
  folder: (row: Row) => row.folder,
  /** What needs attention comes first. */
  state: (row: Row) =>
    [row.errors.length, row.change, row.warnings.length, row.isPaused || row.isUnused]
      .map((has) => (has ? "a" : "b"))
      .join(""),
};

/** A state or a column that this table does not have is ignored. */
export function readQuery(parameters: URLSearchParams, kind: ListKind): Query {
  const query = Object.fromEntries(
    [...FILTERS, "sort"].map((key) => [key, parameters.get(key) ?? ""]),
  ) as Query;
  return {
    ...query,
    trigger: kind == "tags" ? query.trigger : "",
    state: statesOf(kind).includes(query.state as State) ? query.state : "",
    sort: Object.hasOwn(SORT_KEYS, query.sort.replace(/^-/, "")) ? query.sort : "",
  };
}

export const isFiltered = (query: Query) => FILTERS.some((key) => query[key]);

/** Numbers in names go by their value, and Chinese by its pronunciation if that is the console's language. */
export const collator = () => new Intl.Collator(language.value, { numeric: true });

/** Rows that have nothing in the column come last, either way. Equal ones keep the draft's order. */
export function sorted(rows: Row[], sort: string) {
  if (!sort) return rows;
  const [keyOf, sign] = [SORT_KEYS[sort.replace(/^-/, "") as SortColumn], sort.startsWith("-") ? -1 : 1];
  const { compare } = collator();
  return rows
    .map((row) => ({ row, key: keyOf(row) }))
    .sort((a, b) => Number(!a.key) - Number(!b.key) || sign * compare(a.key, b.key))
    .map(({ row }) => row);
}

/** Deleted items are listed only when they are asked for. */
export const listsDeleted = ({ state }: Query) => state == "differs" || state == "deleted";

export function filtered(rows: Row[], query: Query) {
  const { type, folder, noFolder, trigger, state } = query;
  const search = query.q.toLowerCase();
  return rows.filter(
    (row) =>
      (row.change != "removed" || listsDeleted(query)) &&
      (!type || row.type == type) &&
      (!folder || row.folder == folder) &&
      (!noFolder || !row.folder) &&
      (!trigger || row.triggers.includes(trigger)) &&
      (!state || STATES[state as State](row)) &&
      row.searchText.includes(search),
  );
}
