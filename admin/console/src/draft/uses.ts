// What an item names, and how that follows a new name. The compiler's `edit/item.rs` has the same rules.

import type { Parameter, ParameterMap, TemplateCall, Trigger, Variable } from "../api/types";
import { VISIBLE } from "../editors/triggers";
import { isMap } from "../parameters/fields";
import type { Content, Item, ListKind, NamedTag } from "./content";
import { STEPS, type Step } from "./sequences";

/** The way in which one item uses another. */
export type Role = "fires" | "blocks" | "member" | Step | "condition" | "text" | "template";

export interface Reference {
  kind: ListKind;
  name: string;
  role: Role;
}

type Rewrite = (text: string) => string;

function rewritten(value: Parameter, rewrite: Rewrite): Parameter {
  if (typeof value == "string") return rewrite(value);
  if (Array.isArray(value)) return value.map((each) => rewritten(each, rewrite));
  if (!isMap(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, rewritten(each, rewrite)]));
}

/** Every text among the parameters, at any depth. */
const textsIn = (value?: Parameter): string[] =>
  typeof value == "string"
    ? [value]
    : value && typeof value == "object"
      ? Object.values(value).flatMap(textsIn)
      : [];

/** Only under GTM's rules can these hold variables. */
const comparedTexts = ({ ruleType, value, conditions = [] }: Trigger) => [
  ...(ruleType == VISIBLE ? [value] : []),
  ...conditions.map((condition) => condition.value),
];

const referencesTo = (kind: ListKind, role: Role, names: (string | undefined)[] = []): Reference[] =>
  names.flatMap((name) => (name === undefined ? [] : { kind, name, role }));

function inBraces(texts: string[]) {
  const names = texts.flatMap((text) => [...text.matchAll(/\{\{([^{}]+)\}\}/g)].map(([, name]) => name));
  return referencesTo("variables", "text", names);
}

const ofCall = ({ template, parameters }: TemplateCall) => [
  ...referencesTo("templates", "template", [template]),
  ...inBraces(textsIn(parameters)),
];

/** All that it names. A variable or a template among them may be a built-in one, or none at all. */
export function referencesOf({ settings }: Content, kind: ListKind, item: Item): Reference[] {
  const [tag, trigger, variable] = [item as NamedTag, item as Trigger, item as Variable];
  switch (kind) {
    case "tags":
      return [
        ...referencesTo("triggers", "fires", tag.triggers),
        ...referencesTo("triggers", "blocks", tag.blockTriggers),
        ...STEPS.flatMap((step) => referencesTo("tags", step, [tag[step]?.tag])),
        ...inBraces([tag.script]),
        ...ofCall(tag),
      ];
    case "triggers": {
      const tested = trigger.conditions?.map((condition) => condition.variable);
      return [
        ...referencesTo("triggers", "member", trigger.members),
        ...referencesTo("variables", "condition", tested),
        ...inBraces(settings?.gtm ? comparedTexts(trigger) : []),
      ];
    }
    case "variables":
      return variable.type == "function" ? inBraces([variable.value]) : ofCall(variable);
    case "templates":
      return [];
  }
}

export function withVariableRenamed(content: Content, from: string, to: string): Content {
  const { tags, triggers, variables, settings } = content;
  const renamed = (text: string) => text.split(`{{${from}}}`).join(`{{${to}}}`);
  const compared = (text: string) => (settings?.gtm ? renamed(text) : text);
  const withParameters = <T extends TemplateCall>(item: T): T =>
    item.parameters ? { ...item, parameters: rewritten(item.parameters, renamed) as ParameterMap } : item;
  return {
    ...content,
    tags: tags.map((tag) => withParameters({ ...tag, script: renamed(tag.script) })),
    triggers: triggers.map((trigger) => ({
      ...trigger,
      value: trigger.ruleType == VISIBLE ? compared(trigger.value) : trigger.value,
      conditions: trigger.conditions?.map((each) => ({
        ...each,
        variable: each.variable == from ? to : each.variable,
        value: compared(each.value),
      })),
    })),
    variables: variables.map((each) =>
      each.type == "function" ? { ...each, value: renamed(each.value) } : withParameters(each),
    ),
  };
}

export function withTemplateRenamed(content: Content, from: string, to: string): Content {
  const renamed = <T extends TemplateCall>(item: T): T =>
    item.template == from ? { ...item, template: to } : item;
  return { ...content, tags: content.tags.map(renamed), variables: content.variables.map(renamed) };
}

export function templateUses({ tags, variables }: Content, name: string) {
  const users = (items: (TemplateCall & { name: string })[]) =>
    items.filter(({ template }) => template == name).map((item) => item.name);
  return { tags: users(tags), variables: users(variables) };
}
