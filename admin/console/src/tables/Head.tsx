// A table's column headings, which sort it.

import type { ListKind } from "../draft/content";
import { fieldText } from "../draft/text";
import { setQuery } from "../router";
import { may } from "../session";
import { Icon } from "../ui/Icon";
import { common } from "../ui/text";
import type { SortColumn } from "./query";
import type { Selection } from "./selection";
import { text } from "./text";

export const summaryTitle = (kind: ListKind) =>
  kind == "triggers" ? fieldText.rule : kind == "variables" ? fieldText.value : fieldText.type;
export const linksTitle = (kind: ListKind) => (kind == "tags" ? text.firesOn : text.usedBy);

export function Head({ kind, sort, selection }: { kind: ListKind; sort: string; selection: Selection }) {
  /** A third press returns to the draft's own order. */
  function heading(column: SortColumn, title: string) {
    const [isUp, isDown] = [sort == column, sort == `-${column}`];
    return (
      <th scope="col" aria-sort={isUp ? "ascending" : isDown ? "descending" : undefined}>
        <button class="plain" onClick={() => setQuery({ sort: isUp ? `-${column}` : isDown ? "" : column })}>
          {title}
          {(isUp || isDown) && <Icon name={isUp ? "up" : "down"} />}
        </button>
      </th>
    );
  }
  return (
    <thead>
      <tr aria-rowindex={1}>
        {may("editor") && (
          <th scope="col" class="items-tick">
            <label>
              <input
                type="checkbox"
                aria-label={text.selectAll}
                title={text.selectAll}
                checked={selection.isAll}
                indeterminate={selection.rows.length > 0 && !selection.isAll}
                onChange={() => selection.setAll(!selection.isAll)}
              />
            </label>
          </th>
        )}
        {heading("name", common.name)}
        {heading("type", summaryTitle(kind))}
        {heading(kind == "tags" ? "triggers" : "uses", linksTitle(kind))}
        {kind != "templates" && heading("folder", fieldText.folder)}
        {heading("state", text.state)}
        <th scope="col" class="unseen">
          {common.actions}
        </th>
        <th scope="col" class="unseen">
          {text.remarks}
        </th>
      </tr>
    </thead>
  );
}
