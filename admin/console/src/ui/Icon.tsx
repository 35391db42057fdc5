// Small line drawings, and a button that has only one for its label.

import type { ComponentProps } from "preact";

const PATHS = {
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  open: "M4 6l4 4 4-4",
  close: "M4 10l4-4 4 4",
  duplicate: "M6 6h7.5v7.5H6zM10 3.5v-1H2.5V10h1",
  delete: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9",
  undo: "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 010 7H7",
  notes: "M3.5 2.5h9v11h-9zM6 6h4M6 9h3",
};

export const Icon = ({ name }: { name: keyof typeof PATHS }) => (
  <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);

type ButtonProps = ComponentProps<"button"> & { icon: keyof typeof PATHS; label: string };

export const IconButton = ({ icon, label, ...button }: ButtonProps) => (
  <button type="button" class="icon-button" aria-label={label} title={label} {...button}>
    <Icon name={icon} />
  </button>
);
