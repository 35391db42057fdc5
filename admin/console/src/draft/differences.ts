// What differs between two drafts, two items or two scripts.

import { type Content, type Item, KINDS, type Kind, LISTS, itemsOf, names } from "./content";

/** More pairs of lines than this are not searched for those that stayed. */
const MOST_PAIRS = 1_000_000;

const canonical = (value: unknown) =>
  JSON.stringify(value, (_, part) =>
    part && typeof part == "object" && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

export const isSame = (one: unknown, other: unknown) => one === other || canonical(one) == canonical(other);
export const fieldOf = (item: Item | undefined, field: string) =>
  (item as Record<string, unknown> | undefined)?.[field];

export const changedFields = (from: Item | undefined, to: Item | undefined) =>
  Object.keys({ ...from, ...to }).filter((field) => !isSame(fieldOf(from, field), fieldOf(to, field)));

export interface Change {
  kind: Kind;
  name: string;
  from?: Item;
  to?: Item;
}

export const changedItems = (before: Content, after: Content): Change[] =>
  KINDS.flatMap((kind) => {
    const [old, now] = [before, after].map(
      (content) => new Map(itemsOf(content, kind).map((item) => [item.name, item])),
    );
    return [...new Set([...now.keys(), ...old.keys()])]
      .map((name) => ({ kind, name, from: old.get(name), to: now.get(name) }))
      .filter(({ from, to }) => !isSame(from, to));
  });

export const reorderedKinds = (before: Content, after: Content) =>
  LISTS.filter((kind) => {
    const [one, other] = [new Set(names(before[kind])), new Set(names(after[kind]))];
    return !isSame(
      [...one].filter((name) => other.has(name)),
      [...other].filter((name) => one.has(name)),
    );
  });

export interface Line {
  isAdded: boolean;
  number: number;
  text: string;
}

/** The lines outside a longest common subsequence. */
export function changedLines(before: string, after: string): Line[] {
  const [old, now] = [before, after].map((text) => (text ? text.split("\n") : []));
  let start = 0;
  while (start < old.length && old[start] === now[start]) start++;
  while (Math.min(old.length, now.length) > start && old.at(-1) === now.at(-1)) {
    old.pop();
    now.pop();
  }
  const [a, b] = [old.slice(start), now.slice(start)];
  const isSearched = a.length * b.length <= MOST_PAIRS;
  const common = isSearched ? Array.from({ length: a.length + 1 }, () => new Uint16Array(b.length + 1)) : [];
  for (let i = common.length - 2; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      common[i][j] = a[i] == b[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const lines: Line[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (a[i] === b[j]) [i, j] = [i + 1, j + 1];
    else if (j == b.length || (i < a.length && (!isSearched || common[i + 1][j] >= common[i][j + 1]))) {
      lines.push({ isAdded: false, text: a[i++], number: start + i });
    } else lines.push({ isAdded: true, text: b[j++], number: start + j });
  }
  return lines;
}
