// A tag's setup and cleanup tags.

import { useMemo, useState } from "preact/hooks";

import { LongSelect } from "../editors/LongSelect";
import { language } from "../preferences";
import { Checkbox } from "../ui/fields";
import { type NamedTag, names } from "./content";
import { STEPS, type Step, leadingTo, stepNames } from "./sequences";
import { sequenceText as words } from "./sequenceText";
import { fieldText, text } from "./text";

interface Props {
  tag: NamedTag;
  /** Its name among `tags`. A new tag has none. */
  savedName?: string;
  tags: NamedTag[];
  disabled: boolean;
  change(fields: Partial<NamedTag>): void;
}

function StepFields({ tag, savedName, tags, disabled, change, step }: Props & { step: Step }) {
  const chosen = tag[step];
  const { choices, labels } = useMemo(() => {
    const cyclic = leadingTo(tags, savedName);
    const offered = names(tags).filter((name) => !cyclic.has(name));
    const choices = [undefined, ...new Set([...offered, ...(chosen ? [chosen.tag] : [])])];
    const byName = new Map(tags.map((each) => [each.name, each]));
    function label(name?: string) {
      if (name === undefined) return text.none;
      if (!byName.has(name)) return words.noted(name, text.removed);
      return byName.get(name)?.paused ? words.noted(name, fieldText.paused) : name || text.unnamed;
    }
    return { choices, labels: choices.map(label) };
  }, [tags, savedName, chosen?.tag, language.value]);
  return (
    <div class="stack tight">
      <LongSelect
        label={fieldText[step]}
        hint={words[`${step}Hint`]}
        chosen={choices.indexOf(chosen?.tag)}
        labels={labels}
        disabled={disabled}
        onChange={(index) => change({ [step]: index ? { ...chosen, tag: choices[index] } : undefined })}
      />
      {chosen && (
        <Checkbox
          label={words[`${step}Stops`]}
          checked={chosen.stopOnFailure}
          disabled={disabled}
          onChange={(on) => change({ [step]: { ...chosen, stopOnFailure: on || undefined } })}
        />
      )}
    </div>
  );
}

export function TagSequence(props: Props) {
  const [startsOpen] = useState(stepNames(props.tag).length > 0);
  return (
    <details class="card draft-options" open={startsOpen}>
      <summary>{words.title}</summary>
      <div class="stack">
        <div class="columns">
          {STEPS.map((step) => (
            <StepFields {...props} step={step} />
          ))}
        </div>
        <small>{words.hint}</small>
      </div>
    </details>
  );
}
