// What a table's actions do to the draft.

import { type Content, type Item, type ListKind, type NamedTag, itemsOf, withItems } from "../draft/content";
import { text } from "./text";

function withFields(content: Content, kind: ListKind, names: string[], fields: Partial<NamedTag>) {
  const chosen = new Set(names);
  const items = itemsOf(content, kind).map((item) => (chosen.has(item.name) ? { ...item, ...fields } : item));
  return withItems(content, kind, items as Item[]);
}

/** A reason that a running tag still has is of an earlier pause, so it goes either way. */
export const withPaused = (content: Content, names: string[], paused: boolean) =>
  withFields(content, "tags", names, { paused: paused || undefined, pauseReason: undefined });

export const withFolder = (content: Content, kind: ListKind, names: string[], folder: string) =>
  withFields(content, kind, names, { folder: folder || undefined });

/** The copy follows its original. That of a running tag is paused, as both would fire on the same triggers. */
export function withDuplicate(content: Content, kind: ListKind, original: string, name: string) {
  const copyOf = (item: Item) =>
    kind == "tags" && !(item as NamedTag).paused
      ? { ...item, name, paused: true, pauseReason: text.copyReason(original) }
      : { ...item, name };
  const items = itemsOf(content, kind).flatMap((item) =>
    item.name == original ? [item, copyOf(item)] : item,
  );
  return withItems(content, kind, items as Item[]);
}
