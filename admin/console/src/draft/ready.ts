// What stops an edit from being saved, in the reader's language.

import type { Template, TemplateCall, Trigger } from "../api/types";
import { isGroup } from "../editors/triggers";
import { text as parameterText } from "../parameters/text";
import { newFaults } from "../parameters/validators";
import { titleOf } from "../parameters/wording";
import { consentFault, trimmed } from "../settings/consent";
import { describe, descriptionOf } from "../templates/descriptions";
import { text as templateText } from "../templates/text";
import { type NamedTag, type SettingsItem, find, names } from "./content";
import { isSame } from "./differences";
import { stepNames } from "./sequences";
import { text } from "./text";
import { templateUses } from "./uses";
import { type Work, namedTriggers, original, usedNewTriggers } from "./work";

const MOST_MEMBERS = 100;

export function groupFault(trigger: Trigger, others: Trigger[]) {
  if (!isGroup(trigger)) return undefined;
  const { members = [] } = trigger;
  if (!members.length || members.length > MOST_MEMBERS) return text.needsMembers(MOST_MEMBERS);
  const nested = others.find((other) => isGroup(other) && members.includes(other.name));
  return nested && text.memberIsGroup(nested.name);
}

/** A member of a group cannot become a group. */
export function nestingFault({ kind, name, base, item }: Work) {
  if (kind != "triggers" || name === undefined || !isGroup(item as Trigger)) return undefined;
  const group = base.content.triggers.find(({ members }) => members?.includes(name));
  return group && text.groupIsMember(group.name);
}

function referenceFault(work: Work) {
  const { content } = work.base;
  const known = names([...content.triggers, ...work.newTriggers]);
  const trigger = namedTriggers(work).find((name) => !known.includes(name));
  if (trigger !== undefined) return text.triggerGone(trigger);
  if (work.kind == "triggers")
    return nestingFault(work) ?? groupFault(work.item as Trigger, content.triggers);
  const tag = stepNames(work.item as NamedTag).find((name) => !find(content, "tags", name));
  return tag === undefined ? undefined : text.tagGone(tag);
}

async function callFault(work: Work) {
  const { template, parameters = {} } = work.item as TemplateCall;
  const saved = original(work) as TemplateCall | undefined;
  const isSameTemplate = saved?.template == template;
  if (template === undefined || (isSameTemplate && isSame(saved?.parameters ?? {}, parameters)))
    return undefined;
  const description = await descriptionOf(template, work.base.content.templates);
  if (!description) return isSameTemplate ? undefined : templateText.missing(template);
  const faults = await newFaults(
    description.fields,
    parameters,
    isSameTemplate ? (saved?.parameters ?? {}) : undefined,
  );
  return faults.length
    ? parameterText.fixFields([...new Set(faults.map(({ field }) => titleOf(field)))])
    : undefined;
}

async function templateFault(work: Work) {
  const { name, source } = work.item as Template;
  if (source == (original(work) as Template | undefined)?.source) return undefined;
  const { tags, variables } = templateUses(work.base.content, work.name ?? name);
  const others = (await describe(source)).kind == "tag" ? variables : tags;
  return others.length ? templateText.otherKind : undefined;
}

/** The edit as it is to be saved. It throws if there is a fault. */
export async function ready(work: Work): Promise<Work> {
  const { kind, base, item } = work;
  const saved = original(work);
  const name = item.name == saved?.name ? saved.name : item.name.trim();
  if (!name) throw new Error(text.needsName);
  const isTaken =
    find(base.content, kind, name) || (kind == "triggers" && names(usedNewTriggers(work)).includes(name));
  if (name != saved?.name && isTaken) throw new Error(text.nameTaken(name));
  const tidy = kind == "settings" ? trimmed(item as SettingsItem) : { ...item, name };
  const fault =
    kind == "settings"
      ? consentFault(tidy as SettingsItem)
      : kind == "templates"
        ? await templateFault({ ...work, item: tidy })
        : (referenceFault(work) ?? (await callFault(work)));
  if (fault) throw new Error(fault);
  return { ...work, item: tidy };
}
