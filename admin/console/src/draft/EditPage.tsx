// Edits one tag, trigger, variable or template, or the settings, and saves it without losing anyone's work.

import { useState } from "preact/hooks";

import { hasStatus } from "../api/client";
import type { Template } from "../api/types";
import { LiveState } from "../edits/LiveState";
import { RenameNote } from "../edits/RenameNote";
import { UsedBy } from "../edits/UsedBy";
import { newTrigger } from "../editors/triggers";
import { newVariable } from "../editors/VariableForm";
import { may } from "../session";
import { tableHref } from "../tables/lastQuery";
import { TagPicker } from "../templates/TagPicker";
import { Empty, ErrorNotice, toast } from "../ui/feedback";
import { useAction } from "../ui/hooks";
import { common } from "../ui/text";
import { Conflict } from "./Conflict";
import { type Item, type Kind, find, freeName, names } from "./content";
import { ItemForm } from "./ItemForm";
import { ready } from "./ready";
import { type Snapshot, writeDraft } from "./stored";
import { kindText, text } from "./text";
import { forget, keep, recall } from "./unsaved";
import { type Work, applied, isChanged, original, rebased, touchesSameItem } from "./work";

interface Props {
  adid: string;
  kind: Kind;
  /** Absent for a new item. */
  name?: string;
  draft: Snapshot;
  refresh(): void;
  /** The edit has been saved or discarded. */
  onDone(): void;
}

function begin({ adid, kind, name, draft }: Props): { work?: Work; theirs?: Snapshot; isRestored?: boolean } {
  const kept = may("editor") && recall(adid, kind, name);
  if (kept) {
    return touchesSameItem(kept, draft)
      ? { work: kept, theirs: draft, isRestored: true }
      : { work: rebased(kept, draft), isRestored: true };
  }
  const blanks: Partial<Record<Kind, Item>> = {
    triggers: newTrigger(),
    variables: newVariable(),
    templates: { name: "", source: "" },
  };
  const item = name === undefined ? blanks[kind] : find(draft.content, kind, name);
  return { work: item && { kind, name, base: draft, item, newTriggers: [] } };
}

export function EditPage(props: Props) {
  const { adid, kind, name, draft, refresh, onDone } = props;
  const [start] = useState(() => begin(props));
  const [work, setWork] = useState(start.work);
  const [theirs, setTheirs] = useState(start.theirs);
  const [isKept, setIsKept] = useState(true);
  const saving = useAction();
  const back = kind != "settings" && <a href={tableHref(adid, kind)}>{kindText[kind].back}</a>;

  function change(next: Work) {
    setWork(next);
    if (saving.error) saving.dismiss();
    if (isChanged(next)) setIsKept(keep(adid, next));
    else forget(adid, kind, name);
  }

  function discard() {
    forget(adid, kind, name);
    onDone();
  }

  const save = (edit: Work) =>
    saving.run(async () => {
      // Part of a draft must never be written as the whole.
      if (edit.isBasePartial) return setTheirs(draft);
      const here = location.hash;
      const outcome = await writeDraft(adid, { etag: edit.base.etag, content: applied(await ready(edit)) });
      if (!outcome.isSaved) return setTheirs(outcome.draft);
      forget(adid, kind, name);
      toast(text.saved);
      refresh();
      if (location.hash == here) onDone();
    });

  function applyOnTop(edit: Work) {
    setTheirs(undefined);
    change(edit);
    void save(edit);
  }

  function reverted() {
    refresh();
    onDone();
  }

  const stored = kind != "settings" && name !== undefined && { adid, kind, name };
  const liveState = stored && <LiveState {...stored} draft={draft} onReverted={reverted} />;
  if (!work && name !== undefined) {
    return (
      <Empty title={text.notInDraft(name)}>
        {liveState}
        {back}
      </Empty>
    );
  }
  const lacksFile = kind == "templates" && name === undefined && !(work?.item as Template).source;
  return (
    <>
      {kind != "settings" && (
        <div class="row">
          <div class="row grow">
            <h2>{name ?? kindText[kind].create}</h2>
            {liveState}
          </div>
          {back}
        </div>
      )}
      {stored && work && original(work) && !work.isBasePartial && (
        <UsedBy {...stored} content={work.base.content} />
      )}
      {start.isRestored && <p class="notice info">{text.restored}</p>}
      {work ? (
        <ItemForm adid={adid} work={work} onChange={change} onSubmit={() => save(work)}>
          {!isKept && <p class="notice warning">{text.notKept}</p>}
          {may("editor") && !lacksFile && (
            <div class="row end draft-actions">
              {!!saving.error && (
                <div class="draft-refusal">
                  <ErrorNotice error={hasStatus(saving.error, 401) ? text.saveAgain : saving.error} />
                </div>
              )}
              <RenameNote work={work} />
              {(back || isChanged(work)) && (
                <button type="button" onClick={discard}>
                  {isChanged(work) ? text.discard : common.cancel}
                </button>
              )}
              <button class="primary" aria-busy={saving.busy}>
                {common.save}
              </button>
            </div>
          )}
        </ItemForm>
      ) : (
        <TagPicker
          adid={adid}
          templates={draft.content.templates}
          onPick={(tag) => {
            const free = tag.name && freeName(tag.name, names(draft.content.tags));
            change({
              kind,
              base: draft,
              item: { ...tag, name: free, triggers: [], blockTriggers: [] },
              newTriggers: [],
            });
          }}
        />
      )}
      {work && theirs && (
        <Conflict
          work={work}
          theirs={theirs}
          onApply={() => applyOnTop(rebased(work, theirs))}
          onDiscard={discard}
          onClose={() => setTheirs(undefined)}
        />
      )}
    </>
  );
}
