// A version's name and description.

import { Field, TextField } from "../ui/fields";
import type { Naming } from "./records";
import { text } from "./text";

interface Props {
  value: Naming;
  /** What someone else has saved meanwhile. */
  theirs?: Partial<Naming>;
  onChange(value: Naming): void;
}

export function NamingFields({ value, theirs = {}, onChange }: Props) {
  const other = (field: keyof Naming, title: string) =>
    theirs[field] !== undefined && (
      <div class="notice warning" role="group" aria-label={title}>
        <strong>{title}</strong>
        <p class="release-description">{theirs[field] || text.blank}</p>
      </div>
    );
  return (
    <>
      <TextField
        label={text.versionName}
        maxLength={200}
        value={value.name}
        onChange={(name) => onChange({ ...value, name })}
      />
      {other("name", text.theirName)}
      <Field label={text.description}>
        {(ties) => (
          <textarea
            {...ties}
            rows={3}
            maxLength={10000}
            value={value.description}
            onInput={(event) => onChange({ ...value, description: event.currentTarget.value })}
          />
        )}
      </Field>
      {other("description", text.theirDescription)}
    </>
  );
}
