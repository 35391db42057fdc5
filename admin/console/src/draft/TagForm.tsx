// The fields of a tag.

import type { ComponentChildren } from "preact";

import type { Trigger } from "../api/types";
import { CodeEditor } from "../editors/CodeEditor";
import { pauseReasonLang, pauseReasonText } from "../messages/pauseReason";
import { type CallContext, CallFields } from "../templates/CallFields";
import { TypeField } from "../templates/TypeField";
import { TextField } from "../ui/fields";
import { common } from "../ui/text";
import { type NamedTag, typeOf } from "./content";
import { tagUses } from "./sequences";
import { sequenceText } from "./sequenceText";
import { TagOptions } from "./TagOptions";
import { TagSequence } from "./TagSequence";
import { TagTriggers, type TriggerList } from "./TagTriggers";
import { fieldText, text, valueText } from "./text";

const TYPES = ["html", "js", "image"] as const;

interface Props {
  tag: NamedTag;
  /** As it is among `tags`. A new tag is not there. */
  saved?: NamedTag;
  calls: CallContext;
  tags: NamedTag[];
  triggers: Trigger[];
  variables: string[];
  disabled: boolean;
  onChange(tag: NamedTag): void;
  /** Without a trigger, the user is to make one. */
  onNewTrigger(list: TriggerList, trigger?: Trigger): void;
  /** Shown below the script. */
  children: ComponentChildren;
}

export function TagForm({
  tag,
  saved,
  calls,
  tags,
  triggers,
  variables,
  disabled,
  onChange,
  onNewTrigger,
  children,
}: Props) {
  const change = (fields: Partial<NamedTag>) => onChange({ ...tag, ...fields });
  const [type, savedName] = [typeOf(tag), saved?.name];
  const setPaused = (paused: boolean) =>
    change({ paused: paused || undefined, pauseReason: paused ? saved?.pauseReason : undefined });
  const resume = (event: Event) => {
    // This button is about to go, and the focus would go with it.
    (event.currentTarget as HTMLButtonElement).form?.querySelector("input")?.focus();
    setPaused(false);
  };
  const { before, after } = tagUses(tags, savedName);
  const leaders = [...new Set([...before, ...after])];
  return (
    <>
      {tag.paused && tag.pauseReason && (
        <div class="notice warning row">
          <p class="grow draft-why">
            <strong>{text.whyPaused}</strong>{" "}
            <span lang={pauseReasonLang(tag.pauseReason)}>{pauseReasonText(tag.pauseReason)}</span>
          </p>
          {!disabled && (
            <button type="button" class="small" onClick={resume}>
              {text.resumeTag}
            </button>
          )}
        </div>
      )}
      <div class="card stack">
        <div class="columns">
          <TextField
            label={common.name}
            required
            disabled={disabled}
            value={tag.name}
            onChange={(name) => change({ name })}
          />
          <TypeField
            kind="tag"
            type={type}
            call={tag}
            source={tag.script}
            plainTypes={TYPES.map((each) => [each, valueText[each]] as const)}
            templates={calls.templates}
            disabled={disabled}
            onChange={(type, script, call) => change({ type, script, ...call })}
          />
        </div>
        {type == "template" ? (
          <CallFields
            key={tag.template}
            {...calls}
            call={tag}
            variables={variables}
            disabled={disabled}
            onChange={(parameters) => change({ parameters })}
          />
        ) : (
          <CodeEditor
            label={type == "image" ? text.imageUrl : fieldText.script}
            value={tag.script}
            language={type == "image" ? "text" : type}
            findings={calls.findings.filter(({ pointer }) => pointer.endsWith("/script"))}
            variables={variables}
            disabled={disabled}
            onChange={(script) => change({ script })}
          />
        )}
        {children}
      </div>
      {leaders.length > 0 && <p class="notice info">{sequenceText.needsNoTrigger(leaders)}</p>}
      <TagTriggers
        tag={tag}
        triggers={triggers}
        disabled={disabled}
        change={change}
        onNewTrigger={onNewTrigger}
      />
      <TagSequence tag={tag} savedName={savedName} tags={tags} disabled={disabled} change={change} />
      <TagOptions tag={tag} disabled={disabled} change={change} setPaused={setPaused} />
    </>
  );
}
