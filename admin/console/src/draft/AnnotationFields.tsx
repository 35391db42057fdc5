// The folder and the notes of a tag, trigger or variable. One that is empty is left out.

import { useId, useMemo } from "preact/hooks";

import type { Annotations } from "../api/types";
import { Field, TextField } from "../ui/fields";
import type { Content } from "./content";
import { fieldText, text } from "./text";

interface FolderProps {
  /** Its folders are suggested. */
  content: Content;
  value: string;
  hint?: string;
  disabled?: boolean;
  onChange(folder: string): void;
}

export function FolderField({ content, ...field }: FolderProps) {
  const listId = useId();
  const suggestions = useMemo(() => {
    const items = [...content.tags, ...content.triggers, ...content.variables];
    const folders = [...new Set(items.flatMap((item) => item.folder || []))];
    return folders.sort((a, b) => a.localeCompare(b)).map((each) => <option value={each} />);
  }, [content]);
  return (
    <>
      <TextField {...field} label={fieldText.folder} list={listId} maxLength={200} autocomplete="off" />
      <datalist id={listId}>{suggestions}</datalist>
    </>
  );
}

interface Props {
  value: Annotations;
  content: Content;
  disabled: boolean;
  change(fields: Annotations): void;
}

export function AnnotationFields({ value: { folder = "", notes = "" }, content, disabled, change }: Props) {
  return (
    <div class="card draft-annotations">
      <FolderField
        content={content}
        disabled={disabled}
        value={folder}
        onChange={(typed) => change({ folder: typed || undefined })}
      />
      <Field label={fieldText.notes} hint={text.notesHint}>
        {(ties) => (
          <textarea
            {...ties}
            rows={Math.min(notes.split("\n").length + 1, 8)}
            disabled={disabled}
            value={notes}
            onInput={(event) => change({ notes: event.currentTarget.value || undefined })}
          />
        )}
      </Field>
    </div>
  );
}
