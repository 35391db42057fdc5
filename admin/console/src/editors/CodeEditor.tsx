// A labelled editor for a script, with the check's findings marked in it.

import "./editors.css";

import { useLayoutEffect, useRef } from "preact/hooks";

import type { Finding } from "../api/types";
import { ErrorNotice } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import type { createEditor } from "./codemirror";
import { text } from "./text";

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

export function CodeEditor(props: CodeEditorProps) {
  const { data: chunk, error } = useLoad(() => import("./codemirror"), []);
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<ReturnType<typeof createEditor> | undefined>(undefined);
  useLayoutEffect(() => {
    editor.current = chunk?.createEditor(parent.current!, props);
    return editor.current?.destroy;
  }, [chunk]);
  useLayoutEffect(() => editor.current?.update(props));
  return (
    <div class="field">
      <label onClick={() => parent.current?.querySelector<HTMLElement>(".cm-content")?.focus()}>
        {props.label}
      </label>
      {/* A browser remembers a failed import until the page is loaded again. */}
      <ErrorNotice error={!chunk && error && text.editorMissing} retry={() => location.reload()} />
      <div ref={parent} class={`code ${props.language}`} />
      {!props.disabled && <small>{text.completionHint}</small>}
    </div>
  );
}
