// Asks before a rollback, and says what it would bring back.

import { advertiserPath, hasStatus, list, request } from "../api/client";
import { FormDialog } from "../ui/Dialog";
import { Loaded } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import { Changes } from "./Changes";
import {
  type HistoryEntry,
  type Release,
  readComparison,
  readCurrent,
  readVersion,
  versionName,
} from "./records";
import { text } from "./text";

async function lastEntry(adid: string, filter: Record<string, string>) {
  const { items } = await list<HistoryEntry>(advertiserPath(adid, "history"), { ...filter, perPage: 1 });
  return items.at(0);
}

/** What is live, and the version that a rollback would publish, if there is one. */
export async function readLive(adid: string) {
  const release = (await readCurrent(adid, "release")) as Release | undefined;
  const target = release
    ? release.previous
    : (await lastEntry(adid, { "action[in]": "publish,rollback,pause" }))?.version;
  return { release, target };
}

async function describe(adid: string, id: string) {
  try {
    const [{ name }, comparison] = await Promise.all([
      readVersion(adid, id),
      readComparison(adid, "release", id),
    ]);
    return { name, comparison };
  } catch (error) {
    if (!hasStatus(error, 404)) throw error;
    // A rollback brings back even a deleted version, of which only the history still knows.
    return { name: (await lastEntry(adid, { version: id, action: "deleteVersion" }))?.detail ?? "" };
  }
}

interface Props {
  adid: string;
  target: string;
  onClose(): void;
  onDone(title: () => string): void;
  /** Someone else has changed the release. */
  onOvertaken(): void;
}

export function RollBack({ adid, target, onClose, onDone, onOvertaken }: Props) {
  const loading = useLoad(() => describe(adid, target), [adid, target]);
  const submit = async () => {
    // The route takes no target, and after another's rollback it would bring the bad version back.
    if ((await readLive(adid)).target != target) {
      onOvertaken();
      throw new Error(text.overtaken);
    }
    const { version } = await request<Release>("POST", advertiserPath(adid, "rollback"));
    const restored = await readVersion(adid, version).catch(() => ({ name: version }));
    onDone(() => text.rolledBack(versionName(restored)));
  };
  return (
    <FormDialog wide title={text.rollBackTitle} submit={text.rollBack} onClose={onClose} onSubmit={submit}>
      <Loaded from={loading}>
        {(version) => (
          <>
            <p>{text.rollBackHint(versionName(version))}</p>
            {version.comparison ? (
              <Changes {...version.comparison} />
            ) : (
              <p class="notice">{text.wasDeleted}</p>
            )}
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
