// A labelled editor for a script, with the check's findings marked in it.

import "./editors.css";

import { useLayoutEffect, useRef } from "preact/hooks";

import { ErrorNotice } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import type { CodeEditorProps, createEditor } from "./codemirror";
import { text } from "./text";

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
