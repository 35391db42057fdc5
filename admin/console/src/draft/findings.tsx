// The check's findings, item by item.

import type { Finding, Review } from "../api/types";
import { messageText } from "../messages";
import type { Kind } from "./content";
import { text } from "./text";

export type Findings = Pick<Review, "errors" | "warnings">;

/** With its message in the console's language. */
export const worded = (finding: Finding) => ({
  ...finding,
  message: messageText(finding.reason, finding.message),
});

/** Only a new item has no name, and its form asks for one when it is saved. */
const isOfBlankName = ({ pointer, reason }: Finding) =>
  pointer.endsWith("/name") && reason?.values?.name === "";

export function findingsOf(review: Review | undefined, kind: Kind, index: number): Findings {
  const place = kind == "settings" ? "/settings/" : `/${kind}/${index}/`;
  const own = (all: Finding[] = []) =>
    all.filter((each) => `${each.pointer}/`.startsWith(place) && !isOfBlankName(each)).map(worded);
  return { errors: own(review?.errors), warnings: own(review?.warnings) };
}

export function FindingList({ errors, warnings, brief }: Findings & { brief?: boolean }) {
  if (!errors.length && !warnings.length) return null;
  const line = (tone: string, label: string) => (finding: Finding) => (
    <li class={brief ? tone : `notice ${tone}`}>
      <span class="badge">{label}</span>
      <span class="sentence">{worded(finding).message}</span>
    </li>
  );
  return (
    <ul class="draft-findings" aria-label={text.findings}>
      {errors.map(line("danger", text.error))}
      {warnings.map(line("warning", text.warning))}
    </ul>
  );
}
