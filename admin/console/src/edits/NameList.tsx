// A list that scrolls once it is long, so that what follows it stays in sight.

import "./edits.css";

import type { ComponentChildren } from "preact";

export const MOST_WITHOUT_SCROLLING = 6;

export function NameList({ label, items }: { label: string; items: ComponentChildren[] }) {
  const isLong = items.length > MOST_WITHOUT_SCROLLING;
  return (
    <ul
      class={isLong ? "edits-names long" : "edits-names"}
      aria-label={label}
      tabIndex={isLong ? 0 : undefined}
    >
      {items.map((item) => (
        <li>{item}</li>
      ))}
    </ul>
  );
}
