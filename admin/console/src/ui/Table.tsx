// A table whose rows become cards on a narrow screen.

import type { ComponentChildren } from "preact";

import { common } from "./text";

export interface Column<T> {
  /** Without one, the column holds the row's buttons. */
  title?: string;
  cell(row: T, index: number): ComponentChildren;
}

interface Props<T> {
  label: string;
  /** `false` leaves a column out. */
  columns: (Column<T> | false)[];
  rows: T[];
  rowKey(row: T): string;
}

export function Table<T>({ label, columns, rows, rowKey }: Props<T>) {
  if (!rows.length) return <p class="card empty muted">{common.noMatches}</p>;
  const shown = columns.filter((column) => column !== false);
  return (
    <table class="list" aria-label={label}>
      <thead>
        <tr>
          {shown.map(({ title }) => (
            <th scope="col">{title ?? <span class="unseen">{common.actions}</span>}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={rowKey(row)}>
            {shown.map(({ title, cell }) => (
              <td data-title={title}>
                <div class={title ? undefined : "row end"}>{cell(row, index)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
