// Confirms a deletion, naming whatever uses the items.

import { MOST_WITHOUT_SCROLLING, NameList } from "../edits/NameList";
import { severalText, text as editsText } from "../edits/text";
import { usesOf } from "../edits/uses";
import { Dialog, FormDialog } from "../ui/Dialog";
import { common } from "../ui/text";
import type { Content, ListKind } from "./content";
import { sequenceText } from "./sequenceText";
import { text } from "./text";
import type { Role } from "./uses";

interface Props {
  content: Content;
  kind: ListKind;
  names: string[];
  onDelete(): Promise<unknown>;
  onClose(): void;
}

const Users = ({ effect, users }: { effect: string; users: string[] }) =>
  users.length ? (
    <div class="notice warning">
      <p>{effect}</p>
      <NameList label={effect} items={users} />
      {users.length > MOST_WITHOUT_SCROLLING && <strong>{editsText.inAll(users.length)}</strong>}
    </div>
  ) : null;

export function DeleteDialog({ content, kind, names, onDelete, onClose }: Props) {
  const gone = new Set(names);
  const staying = names
    .flatMap((each) => usesOf(content).usedBy(kind, each))
    .filter((user) => user.kind != kind || !gone.has(user.name));
  const usersAs = (role: Role) => [
    ...new Set(staying.filter(({ roles }) => roles.includes(role)).map((user) => user.name)),
  ];
  const groups = new Set(usersAs("member"));
  const emptied = content.triggers
    .filter((group) => groups.has(group.name) && group.members?.every((member) => gone.has(member)))
    .map((group) => group.name);
  const isOne = names.length == 1;
  const words = isOne ? text : severalText;
  const [testers, callers] = [usersAs("condition"), usersAs("template")];
  // Dropping the conditions instead would make their triggers fire more widely, and an empty group is invalid.
  if (testers.length || emptied.length || callers.length) {
    const needed = new Set([...testers, ...emptied, ...callers]);
    const isHeld = (each: string) =>
      usesOf(content)
        .usedBy(kind, each)
        .some((user) => needed.has(user.name) && user.roles.some((role) => role != "text"));
    return (
      <Dialog title={isOne ? text.inUse(names[0]) : severalText.inUse} onClose={onClose}>
        {!isOne && <NameList label={severalText.inUse} items={names.filter(isHeld)} />}
        <Users effect={words.inConditions} users={testers} />
        <Users effect={words.onlyMember} users={emptied} />
        <Users effect={words.callsTemplate} users={callers} />
        <div class="row end">
          <button onClick={onClose}>{common.close}</button>
        </div>
      </Dialog>
    );
  }
  const title = isOne ? text.confirmDelete(names[0]) : severalText.confirmDelete(names.length, kind);
  return (
    <FormDialog danger title={title} submit={common.delete} onSubmit={onDelete} onClose={onClose}>
      {!isOne && <NameList label={title} items={names} />}
      <p>{words.deleteHint}</p>
      <Users effect={words.noLongerFires} users={usersAs("fires")} />
      <Users effect={words.noLongerBlocks} users={usersAs("blocks")} />
      <Users effect={words.noLongerAwaited} users={[...groups]} />
      <Users effect={sequenceText.noLongerBefore} users={usersAs("setup")} />
      <Users effect={sequenceText.noLongerAfter} users={usersAs("cleanup")} />
      <Users effect={words.inTexts} users={usersAs("text")} />
    </FormDialog>
  );
}
