// Picks a tag's firing or blocking triggers, or a group's members, by name.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

import type { Trigger } from "../api/types";
import { describeTrigger } from "../editors/triggers";
import { Checkbox } from "../ui/fields";
import { common } from "../ui/text";
import { names } from "./content";
import { kindText, text } from "./text";

const MOST_WITHOUT_SEARCH = 8;
/** The list is drawn again at each key that is typed in its form. */
const PER_STEP = 50;

interface Props {
  label: string;
  hint: string;
  triggers: Trigger[];
  picked: string[];
  disabled: boolean;
  onChange(picked: string[]): void;
  /** Buttons that add a trigger. */
  children: ComponentChildren;
}

const Rule = ({ text }: { text: string }) => <small title={text}>{text}</small>;

export function TriggerPicker({ label, hint, triggers, picked, disabled, onChange, children }: Props) {
  const [search, setSearch] = useState("");
  const [most, setMost] = useState(PER_STEP);
  const isLong = triggers.length > MOST_WITHOUT_SEARCH;
  // In a long list the picked would be out of sight, so they come first. One that is toggled stays under the pointer.
  const [wasFirst] = useState(new Map<string, boolean>());
  const isPicked = new Set(picked);
  const isFirst = ({ name }: Trigger) => isLong && (wasFirst.get(name) ?? isPicked.has(name));
  const wanted = search.toLowerCase();
  const matches = (trigger: Trigger) =>
    !wanted ||
    [trigger.name, trigger.folder, describeTrigger(trigger)].some((part) =>
      part?.toLowerCase().includes(wanted),
    );
  const offered = disabled ? [] : triggers.filter(matches);
  const listed = new Set(offered.filter((trigger, at) => at < most || isFirst(trigger)));
  const shown = triggers.filter((trigger) => listed.has(trigger) || isPicked.has(trigger.name));
  const unlisted = offered.filter((trigger) => !listed.has(trigger) && !isPicked.has(trigger.name)).length;
  const known = new Set(names(triggers));
  function toggle(name: string, checked: boolean) {
    if (!wasFirst.has(name)) wasFirst.set(name, !checked);
    onChange(checked ? [...picked, name] : picked.filter((each) => each != name));
  }
  const choice = (name: string, detail: ComponentChildren) => (
    <Checkbox
      key={name}
      label={
        <>
          {name} {detail}
        </>
      }
      disabled={disabled}
      checked={isPicked.has(name)}
      onChange={(checked) => toggle(name, checked)}
    />
  );
  return (
    <fieldset>
      <legend>{label}</legend>
      <div class="stack tight">
        <small>{hint}</small>
        {!disabled && isLong && (
          <input
            type="search"
            aria-label={kindText.triggers.search}
            placeholder={common.search}
            value={search}
            onInput={(event) => {
              wasFirst.clear();
              setSearch(event.currentTarget.value);
            }}
            onKeyDown={(event) => event.key == "Enter" && event.preventDefault()}
          />
        )}
        <div class={disabled ? undefined : "draft-choices"}>
          {picked
            .filter((name) => !known.has(name))
            .map((name) => choice(name, <span class="badge danger">{text.removed}</span>))}
          {shown
            .sort((one, other) => Number(isFirst(other)) - Number(isFirst(one)))
            .map((trigger) => choice(trigger.name, <Rule text={describeTrigger(trigger)} />))}
          {unlisted > 0 && (
            <button type="button" class="small plain" onClick={() => setMost(most + 4 * PER_STEP)}>
              {text.showMore(unlisted)}
            </button>
          )}
          {search && !offered.length && <p class="muted">{common.noMatches}</p>}
        </div>
        {disabled ? !picked.length && <p>{text.none}</p> : <div class="row">{children}</div>}
      </div>
    </fieldset>
  );
}
