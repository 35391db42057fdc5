// A tag's firing and blocking triggers.

import { useMemo, useRef } from "preact/hooks";

import type { Trigger } from "../api/types";
import { type NamedTag, freeName, names } from "./content";
import { fieldText, kindText, text } from "./text";
import { TriggerPicker } from "./TriggerPicker";

export type TriggerList = "triggers" | "blockTriggers";

const ALWAYS = 0;

interface Props {
  tag: Pick<NamedTag, TriggerList>;
  triggers: Trigger[];
  disabled: boolean;
  change(fields: Partial<NamedTag>): void;
  /** Without a trigger, the user is to make one. */
  onNewTrigger(list: TriggerList, trigger?: Trigger): void;
}

function Pickers({ tag, triggers, disabled, change, onNewTrigger }: Props) {
  const hasAllPages = triggers.some(({ ruleType, conditions }) => ruleType == ALWAYS && !conditions?.length);
  const addAllPages = (event: Event) => {
    // This button is about to go, and the focus would go with it.
    ((event.currentTarget as Element).nextElementSibling as HTMLElement).focus();
    onNewTrigger("triggers", {
      name: freeName(text.allPages, names(triggers)),
      ruleType: ALWAYS,
      op: 0,
      value: "",
    });
  };
  return (
    <div class="card columns">
      {(["triggers", "blockTriggers"] as const).map((list) => (
        <TriggerPicker
          label={fieldText[list]}
          hint={list == "triggers" ? text.firingHint : text.blockingHint}
          triggers={triggers}
          picked={tag[list]}
          disabled={disabled}
          onChange={(picked) => change({ [list]: picked })}
        >
          {list == "triggers" && !hasAllPages && (
            <button type="button" class="small" onClick={addAllPages}>
              {text.fireOnAllPages}
            </button>
          )}
          <button type="button" class="small" onClick={() => onNewTrigger(list)}>
            {kindText.triggers.create}
          </button>
        </TriggerPicker>
      ))}
    </div>
  );
}

/** The lists are long, so they are not drawn again for a key that is typed elsewhere in the form. */
export function TagTriggers(props: Props) {
  const latest = useRef(props);
  latest.current = props;
  return useMemo(
    () => (
      <Pickers
        {...props}
        change={(fields) => latest.current.change(fields)}
        onNewTrigger={(list, trigger) => latest.current.onNewTrigger(list, trigger)}
      />
    ),
    [props.tag.triggers, props.tag.blockTriggers, props.triggers, props.disabled],
  );
}
