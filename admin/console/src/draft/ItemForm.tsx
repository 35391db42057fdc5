// The form of whichever item is being edited, with what the check finds in it.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import { hasStatus } from "../api/client";
import type { Trigger, Variable } from "../api/types";
import { TriggerForm } from "../editors/TriggerForm";
import { VariableForm } from "../editors/VariableForm";
import { may } from "../session";
import { ErrorNotice } from "../ui/feedback";
import { type Item, type NamedTag, itemsOf, names } from "./content";
import { FindingList, findingsOf, useCheck } from "./findings";
import { NewTriggerDialog } from "./NewTriggerDialog";
import { TagForm, type TriggerList } from "./TagForm";
import { type Work, applied, original } from "./work";

interface Props {
  adid: string;
  work: Work;
  onChange(work: Work): void;
  onSubmit(): void;
  /** The end of the form. */
  children: ComponentChildren;
}

export function ItemForm({ adid, work, onChange, onSubmit, children }: Props) {
  const { kind, item, base } = work;
  const [listToExtend, setListToExtend] = useState<TriggerList>();
  const check = useCheck(
    adid,
    useMemo(() => applied(work), [work]),
  );
  const [items, saved] = [itemsOf(base.content, kind), original(work)];
  const found = findingsOf(check.data, kind, saved ? items.indexOf(saved) : items.length);
  // Every new trigger is unused, and every new variable starts without a name, which the last check may still see.
  const errors = found.errors.filter(
    ({ pointer, message }) => !(pointer.endsWith("/name") && message.includes(' "" ')),
  );
  const warnings = found.warnings.filter(({ code }) => saved || code != "unusedTrigger");
  const findings = [...errors, ...warnings];
  const triggers = [...base.content.triggers, ...work.newTriggers];
  const shared = {
    variables: names(base.content.variables),
    disabled: !may("editor"),
    onChange: (item: Item) => onChange({ ...work, item }),
  };

  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    if (work.name === undefined) form.current?.querySelector("input")?.focus();
  }, []);

  function addTrigger(list: TriggerList, trigger?: Trigger) {
    if (!trigger) return setListToExtend(list);
    const tag = item as NamedTag;
    const picked = [...new Set([...tag[list], trigger.name])];
    onChange({ ...work, item: { ...tag, [list]: picked }, newTriggers: [...work.newTriggers, trigger] });
  }

  function submitted(event: Event) {
    event.preventDefault();
    onSubmit();
  }

  const report = (
    <>
      <FindingList errors={errors} warnings={warnings} />
      <ErrorNotice error={!hasStatus(check.error, 401) && check.error} retry={check.reload} />
    </>
  );
  return (
    <>
      <form ref={form} class="stack" onSubmit={submitted}>
        {kind == "tags" ? (
          <TagForm
            {...shared}
            tag={item as NamedTag}
            triggers={triggers}
            findings={findings}
            onNewTrigger={addTrigger}
          >
            {report}
          </TagForm>
        ) : (
          <div class="card stack">
            {kind == "triggers" ? (
              <TriggerForm {...shared} value={item as Trigger} />
            ) : (
              <VariableForm {...shared} value={item as Variable} findings={findings} />
            )}
            {report}
          </div>
        )}
        {children}
      </form>
      {listToExtend && (
        <NewTriggerDialog
          adid={adid}
          content={{ ...base.content, triggers }}
          onAdd={(trigger) => addTrigger(listToExtend, trigger)}
          onClose={() => setListToExtend(undefined)}
        />
      )}
    </>
  );
}
