// What a table knows of each item, worked out once for a draft so that filtering only compares.

import type { Parameter, Template, Trigger, Variable } from "../api/types";
import { type Content, type ListKind, type NamedTag, typeOf } from "../draft/content";
import { sequenceText } from "../draft/sequenceText";
import { stepNames } from "../draft/sequences";
import { valueText } from "../draft/text";
import type { Role } from "../draft/uses";
import { ruleNames } from "../editors/ruleText";
import { text as editorText, variableTypes } from "../editors/text";
import { RULES, describeTrigger, opName } from "../editors/triggers";
import { describeVariable } from "../editors/VariableForm";
import { usesOf } from "../edits/uses";
import { pauseReasonText } from "../messages/pauseReason";
import { type Description, templateTitle } from "../templates/descriptions";
import { text as templateText } from "../templates/text";
import { text } from "./text";

const EQUALS = 1;

/** Items that stand in one relation to a row's. */
export interface LinkGroup {
  kind: ListKind;
  names: string[];
  label?: string;
  isBlocking?: boolean;
}

export interface ItemFacts {
  name: string;
  /** Its value of `type` in the URL. */
  type: string;
  typeName: string;
  /** Its type, with its rule or value. */
  summary: string;
  links: LinkGroup[];
  folder: string;
  notes: string;
  isPaused: boolean;
  /** In the console's language. */
  pauseReason: string;
  isUnused: boolean;
  /** Those that fire or block a tag, with the members of the groups among them. */
  triggers: string[];
  /** In lower case. A search has no line break, so none matches across two of its parts. */
  searchText: string;
}

type Reading = Pick<ItemFacts, "type" | "typeName" | "links"> &
  Partial<Pick<ItemFacts, "summary" | "triggers">> & { searched: (string | undefined)[] };

/** Every key and value, at any depth. */
function wordsOf(value?: Parameter): string[] {
  if (value === undefined || value === null) return [];
  if (typeof value != "object") return [String(value)];
  return [...(Array.isArray(value) ? [] : Object.keys(value)), ...Object.values(value).flatMap(wordsOf)];
}

/** A function for each kind, which reads an item of it. */
function readers(content: Content, descriptions: Map<string, Description>) {
  const uses = usesOf(content);
  const members = new Map(content.triggers.map((trigger) => [trigger.name, trigger.members]));
  const titles = new Map<string, string>();
  function templateType(template = "") {
    if (!titles.has(template)) titles.set(template, templateTitle(template, content.templates));
    return { type: `template:${template}`, typeName: titles.get(template)! };
  }
  const users = (kind: ListKind, name: string, of: ListKind, role?: Role) => ({
    kind: of,
    names: uses
      .usedBy(kind, name)
      .flatMap((user) => (user.kind == of && (!role || user.roles.includes(role)) ? user.name : [])),
  });
  const allUsers = (kind: ListKind, name: string) =>
    (["tags", "triggers", "variables"] as const).map((of) => users(kind, name, of));

  return {
    tags(tag: NamedTag): Reading {
      const [{ name }, type, own] = [tag, typeOf(tag), [...tag.triggers, ...tag.blockTriggers]];
      return {
        ...(type == "template" ? templateType(tag.template) : { type, typeName: valueText[type] }),
        links: [
          { kind: "triggers", names: tag.triggers },
          { kind: "triggers", names: tag.blockTriggers, label: text.except, isBlocking: true },
          { ...users("tags", name, "tags", "setup"), label: sequenceText.before },
          { ...users("tags", name, "tags", "cleanup"), label: sequenceText.after },
        ],
        triggers: own.flatMap((each) => [each, ...(members.get(each) ?? [])]),
        searched: [
          ...[tag.script, tag.conversion, tag.template, ...wordsOf(tag.parameters)],
          ...[...own, ...stepNames(tag), ...(tag.consent ?? [])],
          type == "template" ? templateType(tag.template).typeName : undefined,
        ],
      };
    },
    triggers(trigger: Trigger): Reading {
      const [{ name }, rule, summary] = [trigger, RULES[trigger.ruleType], describeTrigger(trigger)];
      // Most triggers start with these words, which would leave the column no room for the event.
      const usual = `${ruleNames.event} ${opName(EQUALS)} `;
      return {
        type: rule?.key ?? String(trigger.ruleType),
        typeName: rule ? ruleNames[rule.key] : editorText.unknownRule,
        summary: summary.startsWith(usual) ? text.event + summary.slice(usual.length) : summary,
        links: [
          { ...users("triggers", name, "tags", "fires"), label: text.fires },
          { ...users("triggers", name, "tags", "blocks"), label: text.blocks, isBlocking: true },
          { ...users("triggers", name, "triggers"), label: text.inGroups },
        ],
        searched: [summary, trigger.value],
      };
    },
    variables(variable: Variable): Reading {
      const { name, type, template, value, parameters } = variable;
      const typed = type == "template" ? templateType(template) : { type, typeName: variableTypes[type] };
      const summary = type == "template" ? typed.typeName : describeVariable(variable, []);
      return {
        ...typed,
        summary,
        links: allUsers("variables", name),
        searched: [summary, value, template, ...wordsOf(parameters), ...wordsOf(variable.default)],
      };
    },
    templates({ name, source }: Template): Reading {
      const description = descriptions.get(source);
      return {
        type: description?.kind ?? "",
        typeName: description ? templateText[description.kind] : "",
        links: allUsers("templates", name),
        // The rest of a file is mostly its picture and the gallery's terms, which would match anything.
        searched: [description?.code ?? source],
      };
    },
  };
}

/** `descriptions` has those of the container's templates that could be read, by their source. */
export function factsOf(content: Content, kind: ListKind, descriptions: Map<string, Description>) {
  const read = readers(content, descriptions)[kind] as (item: unknown) => Reading;
  const uses = usesOf(content);
  return content[kind].map((item): ItemFacts => {
    const { name, folder = "", notes = "", paused = false, pauseReason: stored } = item as NamedTag;
    const { searched, links, ...reading } = read(item);
    const pauseReason = paused && stored ? pauseReasonText(stored) : "";
    return {
      summary: reading.typeName,
      triggers: [],
      ...reading,
      name,
      links: links.filter(({ names }) => names.length),
      folder,
      notes,
      isPaused: paused,
      pauseReason,
      isUnused: kind != "tags" && uses.isUnused(kind, name),
      searchText: [name, notes, pauseReason, ...searched].join("\n").toLowerCase(),
    };
  });
}
