// A version's name and description.

import { Field, TextField } from "../ui/fields";
import type { Naming } from "./records";
import { text } from "./text";

export const NamingFields = ({ value, onChange }: { value: Naming; onChange(value: Naming): void }) => (
  <>
    <TextField
      label={text.versionName}
      maxLength={200}
      value={value.name}
      onChange={(name) => onChange({ ...value, name })}
    />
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
  </>
);
