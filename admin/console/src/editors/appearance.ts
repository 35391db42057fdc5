// The code editor's colours, which follow the console's theme.

import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const highlights = HighlightStyle.define([
  { tag: [tags.keyword, tags.tagName], color: "var(--accent)" },
  { tag: [tags.string, tags.regexp, tags.attributeValue], color: "var(--success)" },
  { tag: [tags.number, tags.bool, tags.null, tags.attributeName], color: "var(--warning)" },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName)],
    color: "light-dark(#7431b8, #d2a8ff)",
  },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
]);

const frame = EditorView.theme({
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55", borderRadius: "5px" },
  ".cm-content": { caretColor: "var(--text)" },
  ".cm-gutters": { background: "var(--sunken)", color: "var(--muted)", border: "none" },
  ".cm-tooltip": {
    maxWidth: "min(560px, 90vw)",
    background: "var(--surface)",
    border: "1px solid var(--line-strong)",
  },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--on-accent)" },
  ".cm-lintRange-error": { backgroundColor: "var(--danger-soft)" },
  ".cm-lintRange-warning": { backgroundColor: "var(--warning-soft)" },
  ".cm-specialChar": { color: "var(--danger)" },
});

export const appearance = [syntaxHighlighting(highlights), frame];
