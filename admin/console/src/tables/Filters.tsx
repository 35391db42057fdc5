// The menus that narrow a table.

import { useMemo } from "preact/hooks";

import type { Content, ListKind } from "../draft/content";
import { fieldText } from "../draft/text";
import { setQuery } from "../router";
import { type Query, collator, statesOf } from "./query";
import { stateText, text } from "./text";
import type { Row } from "./useRows";

type Option = [value: string, label: string];

interface MenuProps {
  label: string;
  /** The label of the choice that filters nothing. */
  all: string;
  options: Option[];
  value: string;
  onChange(value: string): void;
}

function Menu({ label, all, options, value, onChange }: MenuProps) {
  // There may be 2,000, which are not to be compared again at each key of a search.
  const choices = useMemo(
    () => options.map(([each, name]) => <option value={each}>{name}</option>),
    [options],
  );
  return (
    <select
      class={value ? "is-set" : undefined}
      aria-label={text.filterBy(label)}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      <option value="">{all}</option>
      {/* A bookmark may name what is gone, and the menu must still show why nothing matches. */}
      {value && !options.some(([each]) => each == value) && <option value={value}>{value}</option>}
      {choices}
    </select>
  );
}

function alphabetical(options: Option[]) {
  const { compare } = collator();
  return [...new Map(options)].filter(([value]) => value).sort((a, b) => compare(a[1], b[1]));
}

/** In the menu, where a folder could have any other value. A folder's name has at most 200 characters. */
const NO_FOLDER = "-".repeat(201);

interface Props {
  kind: ListKind;
  content: Content;
  rows: Row[];
  query: Query;
  isLive: boolean;
}

export function Filters({ kind, content, rows, query, isLive }: Props) {
  const options = useMemo(
    () => ({
      types: alphabetical(rows.map(({ type, typeName }) => [type, typeName])),
      folders: [
        [NO_FOLDER, text.noFolder] as Option,
        ...alphabetical(rows.map(({ folder }) => [folder, folder])),
      ],
      triggers: kind == "tags" ? alphabetical(content.triggers.map(({ name }) => [name, name])) : [],
    }),
    [rows],
  );
  const states = statesOf(kind).filter(
    (state) => isLive || state == query.state || (state != "differs" && state != "deleted"),
  );
  return (
    <>
      <Menu
        label={fieldText.type}
        all={text.anyType}
        options={options.types}
        value={query.type}
        onChange={(type) => setQuery({ type })}
      />
      {kind == "tags" && (
        <Menu
          label={text.trigger}
          all={text.anyTrigger}
          options={options.triggers}
          value={query.trigger}
          onChange={(trigger) => setQuery({ trigger })}
        />
      )}
      {kind != "templates" && (
        <Menu
          label={fieldText.folder}
          all={text.anyFolder}
          options={options.folders}
          value={query.noFolder ? NO_FOLDER : query.folder}
          onChange={(folder) =>
            setQuery(folder == NO_FOLDER ? { folder: "", noFolder: "true" } : { folder, noFolder: "" })
          }
        />
      )}
      <Menu
        label={text.state}
        all={text.anyState}
        options={states.map((state) => [state, stateText[state]])}
        value={query.state}
        onChange={(state) => setQuery({ state })}
      />
    </>
  );
}
