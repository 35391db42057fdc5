// Showing and choosing a role and its advertisers.

import { useState } from "preact/hooks";

import type { Session } from "../api/types";
import { ROLES, may, session } from "../session";
import { Checkbox, Field, SelectField } from "../ui/fields";
import type { Column } from "../ui/Table";
import { text } from "./text";

export type Rights = Pick<Session, "role" | "advertisers">;

const MOST_LISTED = 3;

function summary(advertisers: Rights["advertisers"]) {
  if (!advertisers) return text.all;
  const [listed, others] = [advertisers.slice(0, MOST_LISTED).join(", "), advertisers.length - MOST_LISTED];
  return others > 0 ? `${listed} ${text.more(others)}` : listed;
}

export const rightsColumns = (): Column<Rights>[] => [
  { title: text.role, cell: ({ role }) => text[role] },
  { title: text.advertisers, cell: ({ advertisers }) => summary(advertisers) },
];

export const leastRights = (): Rights => ({
  role: "viewer",
  advertisers: session.value?.advertisers ?? null,
});

/** It offers nothing beyond the caller's own rights. */
export function RightsFields({ value, onChange }: { value: Rights; onChange(value: Rights): void }) {
  const { role, advertisers } = value;
  const own = session.value?.advertisers;
  const [typed, setTyped] = useState(advertisers?.join("\n") ?? "");
  const choose = (chosen: Rights["advertisers"]) => onChange({ role, advertisers: chosen });
  const ids = (lines: string) =>
    lines
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  const others = (adid: string) => advertisers?.filter((other) => other != adid) ?? [];
  return (
    <>
      <SelectField
        label={text.role}
        hint={text[`${role}May`]}
        value={role}
        options={ROLES.filter(may).map((name) => [name, text[name]] as const)}
        onChange={(chosen) => onChange({ role: chosen, advertisers })}
      />
      <fieldset>
        <legend>{text.advertisers}</legend>
        {own ? (
          own.map((adid) => (
            <Checkbox
              label={adid}
              checked={advertisers?.includes(adid)}
              onChange={(isOn) => choose(isOn ? [...others(adid), adid] : others(adid))}
            />
          ))
        ) : (
          <Checkbox
            label={text.all}
            checked={!advertisers}
            onChange={(isOn) => choose(isOn ? null : ids(typed))}
          />
        )}
      </fieldset>
      {!own && advertisers && (
        <Field label={text.ids} hint={text.idsHint}>
          {(ties) => (
            <textarea
              {...ties}
              required
              rows={3}
              value={typed}
              onInput={({ currentTarget }) => {
                setTyped(currentTarget.value);
                choose(ids(currentTarget.value));
              }}
            />
          )}
        </Field>
      )}
    </>
  );
}
