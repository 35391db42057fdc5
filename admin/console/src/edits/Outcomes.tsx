// What an edit does to each item, and what it warns of.

import { kindText, text as draftText } from "../draft/text";
import { messageText } from "../messages";
import { NameList } from "./NameList";
import { type Edited, type ItemChange, type Outcome, listOf } from "./requests";
import { text } from "./text";

export const Warnings = ({ of: { warnings = [] } }: { of: Edited }) => (
  <>
    {warnings.map((warning) => (
      <p class="notice warning sentence">{messageText(warning, warning.message)}</p>
    ))}
  </>
);

const line = (change: ItemChange) => (
  <>
    <span class="muted edits-kind">{kindText[listOf(change)].one}</span>{" "}
    <span>
      {change.from !== undefined && `${change.from} → `}
      {change.name || draftText.unnamed}
    </span>
  </>
);

interface Props {
  changes: ItemChange[];
  /** Of the outcomes to show, in their order. */
  headings: Partial<Record<Outcome, string>>;
}

export const Outcomes = ({ changes, headings }: Props) => (
  <>
    {Object.entries(headings).map(([outcome, heading]) => {
      const lines = changes.filter((change) => change.outcome == outcome).map(line);
      return (
        lines.length > 0 && (
          <div class="edits-outcome">
            <h3>{text.counted(heading, lines.length)}</h3>
            <NameList label={heading} items={lines} />
          </div>
        )
      );
    })}
  </>
);
