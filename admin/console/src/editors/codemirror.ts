// CodeMirror, set up for tags. It is a chunk of its own, loaded when an editor is first shown.

import { type CompletionContext, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";

import type { Finding } from "../api/types";
import { appearance } from "./appearance";
import { withBuiltIns } from "./builtIns";
import { applyChanges, diagnostic } from "./source";

export interface CodeEditorProps {
  label: string;
  value: string;
  language: "js" | "html" | "text";
  /** Those about this text. */
  findings: Finding[];
  /** The draft's own; the built-in ones are added. */
  variables: string[];
  disabled?: boolean;
  onChange(value: string): void;
}

const LANGUAGES = { js: javascript(), html: html({ autoCloseTags: false }), text: [] };
const NONCE = document.querySelector<HTMLMetaElement>("meta[name=style-nonce]")?.content ?? "";

function completeVariable(context: CompletionContext, variables: string[]) {
  const typed = context.matchBefore(/\{\{[^{}]*/);
  if (!typed) return null;
  const isClosed = context.state.sliceDoc(context.pos, context.pos + 2) == "}}";
  return {
    from: typed.from + 2,
    options: withBuiltIns(variables).map((label) => ({ label, apply: isClosed ? label : `${label}}}` })),
  };
}

/** Left to itself, Chromium keeps the replaced text's colour in a style attribute, which the policy forbids. */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput(event, view) {
    // The editor's own selection can lag behind the browser's.
    const selected = getSelection();
    const range = selected?.rangeCount == 1 && selected.getRangeAt(0);
    const insert = event.inputType == "insertText" && event.cancelable && event.data;
    if (!insert || !range || range.collapsed || view.state.readOnly) return false;
    const from = view.posAtDOM(range.startContainer, range.startOffset);
    const to = view.posAtDOM(range.endContainer, range.endOffset);
    const changes = view.state.changes({ from, to, insert });
    const selection = { anchor: changes.mapPos(to, 1) };
    view.dispatch({ changes, selection, userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

const settingsOf = ({ language, label, disabled = false }: CodeEditorProps) => [
  LANGUAGES[language],
  EditorState.readOnly.of(disabled),
  EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
];

export function createEditor(parent: HTMLElement, props: CodeEditorProps) {
  const settings = new Compartment();
  let source = props.value;
  let marked = "[]";
  const newState = () =>
    EditorState.create({
      doc: source,
      extensions: [
        EditorView.cspNonce.of(NONCE),
        settings.of(settingsOf(props)),
        appearance,
        lintGutter(),
        lineNumbers(),
        highlightSpecialChars(),
        bracketMatching(),
        history(),
        typeOverSelection,
        EditorView.lineWrapping,
        keymap.of([...defaultKeymap, ...historyKeymap]),
        autocompletion({ icons: false, override: [(context) => completeVariable(context, props.variables)] }),
        EditorView.updateListener.of(({ docChanged, startState, changes }) => {
          if (!docChanged) return;
          source = applyChanges(source, startState.doc, changes);
          props.onChange(source);
        }),
      ],
    });
  const view = new EditorView({ parent, state: newState() });

  function update(next: CodeEditorProps) {
    const last = props;
    props = next;
    if (next.value != source) {
      // A new state has no history, so undo cannot bring in another tag's script.
      [source, marked] = [next.value, "[]"];
      view.setState(newState());
    } else if (next.language != last.language || next.label != last.label || next.disabled != last.disabled) {
      view.dispatch({ effects: settings.reconfigure(settingsOf(next)) });
    }
    // While the findings are the same, their marks move along with the typing.
    const findings = JSON.stringify(next.findings);
    if (findings == marked) return;
    marked = findings;
    const marks = next.findings.map((finding) => diagnostic(view.state.doc, finding));
    view.dispatch(setDiagnostics(view.state, marks));
  }
  return { update, destroy: () => view.destroy() };
}
