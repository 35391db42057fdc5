// What each of the draft's tables says of an item, beside its name.

import type { Trigger, Variable } from "../api/types";
import { describeTrigger } from "../editors/triggers";
import { describeVariable } from "../editors/VariableForm";
import { advertiserHref } from "../router";
import type { Column } from "../ui/Table";
import { type Content, type Item, type Kind, type NamedTag, triggerUses, typeOf } from "./content";
import { fieldText, text, valueText } from "./text";

export function searchable(kind: Kind, item: Item) {
  if (kind == "triggers") return [item.name, describeTrigger(item as Trigger)];
  if (kind == "variables") return [item.name, describeVariable(item as Variable), (item as Variable).value];
  const tag = item as NamedTag;
  return [tag.name, tag.script, tag.conversion ?? "", ...tag.triggers, ...tag.blockTriggers];
}

export function columnsOf(adid: string, kind: Kind, content: Content): Column<Item>[] {
  const links = (target: Kind, plain: string[], blocking: string[], blockingLabel: string) => {
    const link = (name: string, tone: string) => (
      <a class={`badge ${tone}`} href={advertiserHref(adid, target, "edit", name)}>
        {name}
      </a>
    );
    return (
      <div class="row draft-links">
        {plain.map((name) => link(name, "info"))}
        {blocking.length ? (
          <small>{blockingLabel}</small>
        ) : (
          !plain.length && <span class="muted">{text.none}</span>
        )}
        {blocking.map((name) => link(name, "danger"))}
      </div>
    );
  };
  if (kind == "variables") return [{ title: fieldText.value, cell: describeVariable }];
  if (kind == "tags") {
    return [
      {
        title: fieldText.type,
        cell: (tag: NamedTag) => <span class="draft-word">{valueText[typeOf(tag)]}</span>,
      },
      {
        title: text.firesOn,
        cell: (tag: NamedTag) => links("triggers", tag.triggers, tag.blockTriggers, text.except),
      },
    ];
  }
  return [
    { title: fieldText.rule, cell: describeTrigger },
    {
      title: text.usedBy,
      cell({ name }) {
        const { fires, blocks } = triggerUses(content, name);
        return links("tags", fires, blocks, text.blocks);
      },
    },
  ];
}
