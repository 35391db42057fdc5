// Which of a table's rows are ticked.

import { useMemo, useRef, useState } from "preact/hooks";

import type { Row } from "./useRows";

export type Selection = ReturnType<typeof useSelection>;

const isInDraft = (row: Row) => row.change != "removed";

/** A tick outlasts a filter that hides its row, but counts only while the row is among `shown`. */
export function useSelection(all: Row[], shown: Row[]) {
  const [ticked, setTicked] = useState(new Set<string>());
  const last = useRef<string | undefined>(undefined);
  const selectable = useMemo(() => shown.filter(isInDraft), [shown]);
  const rows = useMemo(() => selectable.filter(({ name }) => ticked.has(name)), [selectable, ticked]);

  function set(some: Row[], isTicked: boolean) {
    const next = new Set(ticked);
    for (const { name } of some) next[isTicked ? "add" : "delete"](name);
    setTicked(next);
  }

  return {
    rows,
    hiddenCount: all.filter((row) => isInDraft(row) && ticked.has(row.name)).length - rows.length,
    isAll: rows.length > 0 && rows.length == selectable.length,
    has: (name: string) => ticked.has(name),
    /** A range reaches from the row that was last toggled, if that is shown. */
    toggle(name: string, isRange: boolean) {
      const [here, there] = [name, isRange ? last.current : name].map((wanted) =>
        selectable.findIndex((row) => row.name === wanted),
      );
      const other = there < 0 ? here : there;
      set(selectable.slice(Math.min(here, other), Math.max(here, other) + 1), !ticked.has(name));
      last.current = name;
    },
    setAll: (isTicked: boolean) => set(selectable, isTicked),
    clear: () => setTicked(new Set()),
  };
}
