// A select of up to thousands of names, in a form that is drawn again at each key.

import { useMemo } from "preact/hooks";

import { Field } from "../ui/fields";

interface Props {
  label: string;
  hint?: string;
  /** The position of the chosen one. */
  chosen: number;
  /** Its options are drawn again only when this is another array. */
  labels: string[];
  disabled?: boolean;
  onChange(position: number): void;
}

const Options = ({ labels }: { labels: string[] }) => (
  <>
    {labels.map((label, position) => (
      <option value={position}>{label}</option>
    ))}
  </>
);

export function LongSelect({ label, hint, chosen, labels, disabled, onChange }: Props) {
  const options = useMemo(() => <Options labels={labels} />, [labels]);
  return (
    <Field label={label} hint={hint}>
      {(ties) => (
        <select
          {...ties}
          disabled={disabled}
          value={String(chosen)}
          onChange={(event) => onChange(event.currentTarget.selectedIndex)}
        >
          {options}
        </select>
      )}
    </Field>
  );
}
