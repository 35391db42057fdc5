// A table's body that holds only the rows near the window, however many there are.

import {
  type Range,
  Virtualizer,
  defaultRangeExtractor,
  observeWindowOffset,
  observeWindowRect,
  windowScroll,
} from "@tanstack/virtual-core";
import type { ComponentChildren } from "preact";
import { useCallback, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

const SPARE_ROWS = 6;
const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

interface Props<T> {
  rows: T[];
  rowKey(row: T): string;
  /** In pixels. It stands for a row until that has been drawn and measured. */
  usualHeight: number;
  /** The key of a row whose first link is to be in view, and have the focus, at the start. */
  startAt?: string;
  /** Gives a row's cells. */
  children(row: T, index: number): ComponentChildren;
}

/** Moves the focus to the same column of the row above or below, or else to that row's link. */
function stepFocus(event: KeyboardEvent) {
  const [step, cell] = [STEPS[event.key], (event.target as Element).closest("td")];
  if (!step || !cell || event.altKey || event.ctrlKey || event.metaKey) return;
  const row = cell.parentElement!;
  const next = step < 0 ? row.previousElementSibling : row.nextElementSibling;
  const control = next?.children[cell.cellIndex]?.querySelector<HTMLElement>("a, :enabled");
  if (!next) return;
  event.preventDefault();
  (control ?? next.querySelector<HTMLElement>("a, :enabled"))?.focus();
}

export function VirtualRows<T>({ rows, rowKey, usualHeight, startAt, children }: Props<T>) {
  const body = useRef<HTMLTableSectionElement>(null);
  const [, redraw] = useState({});
  const [top, setTop] = useState(0);
  const [focusedKey, setFocusedKey] = useState(startAt);
  const focused = useMemo(() => rows.findIndex((row) => rowKey(row) === focusedKey), [rows, focusedKey]);

  // The row that has the focus stays when it is scrolled away, with its neighbours for the keyboard to go on to.
  const rangeExtractor = useCallback(
    (range: Range) => {
      const kept = focused < 0 ? [] : [focused - 1, focused, focused + 1];
      const indexes = new Set([...defaultRangeExtractor(range), ...kept]);
      return [...indexes].filter((index) => index >= 0 && index < range.count).sort((a, b) => a - b);
    },
    [focused],
  );
  const options = {
    count: rows.length,
    getItemKey: useCallback((index: number) => rowKey(rows[index]), [rows]),
    estimateSize: () => usualHeight,
    overscan: SPARE_ROWS,
    rangeExtractor,
    scrollMargin: top,
    initialRect: { width: innerWidth, height: innerHeight },
    getScrollElement: () => window,
    observeElementRect: observeWindowRect,
    observeElementOffset: observeWindowOffset,
    scrollToFn: windowScroll,
    // Drawing rows from within the observer's callback would have the browser report a loop.
    useAnimationFrameWithResizeObserver: true,
    onChange: () => redraw({}),
  };
  const [virtualizer] = useState(() => new Virtualizer<Window, HTMLTableRowElement>(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), []);
  useLayoutEffect(() => {
    virtualizer._willUpdate();
    setTop(Math.round(body.current!.getBoundingClientRect().top + scrollY));
  });
  useLayoutEffect(() => {
    const link = body.current!.querySelector<HTMLElement>(`[data-index="${focused}"] a`);
    if (!link) return;
    link.focus({ preventScroll: true });
    if (link.getBoundingClientRect().bottom > innerHeight) link.scrollIntoView({ block: "center" });
  }, []);

  const drawn = virtualizer.getVirtualItems();
  return (
    <tbody ref={body} style={{ minHeight: `${virtualizer.getTotalSize()}px` }} onKeyDown={stepFocus}>
      {drawn.map(({ key, index, start }, at) => (
        <tr
          key={key}
          ref={virtualizer.measureElement}
          data-index={index}
          aria-rowindex={index + 2}
          style={{ marginTop: `${start - (drawn[at - 1]?.end ?? top)}px` }}
          onFocusIn={() => setFocusedKey(rowKey(rows[index]))}
        >
          {children(rows[index], index)}
        </tr>
      ))}
    </tbody>
  );
}
