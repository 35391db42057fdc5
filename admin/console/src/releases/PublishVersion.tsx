// Reviewing a saved version against what is live, then approving or publishing it.

import { useState } from "preact/hooks";

import { advertiserPath, request } from "../api/client";
import { href } from "../router";
import { may } from "../session";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice, Loaded } from "../ui/feedback";
import { useAction, useLoad } from "../ui/hooks";
import { common } from "../ui/text";
import { ApprovalPanel } from "./approval/ApprovalPanel";
import { reasonToWait, useApproval } from "./approval/state";
import { text as approvalText } from "./approval/text";
import { ChangesInDialog } from "./Changes";
import { type Version, readDiff } from "./records";
import { text } from "./text";
import { quotedVersion, versionKey } from "./versionNames";

interface Props {
  adid: string;
  version: Version;
  onClose(): void;
  onDone(): void;
  /** The version is no longer as it was read. */
  onChanged(): void;
}

export function PublishVersion({ adid, version, onClose, onDone, onChanged }: Props) {
  const { id, etag } = version;
  // The etag was read before the diff, so an approval is never of content newer than what is shown.
  const loading = useLoad(
    async () => ({ etag, diff: await readDiff(adid, "release", id) }),
    [adid, id, etag],
  );
  const reviewed = { version: id, etag };
  const approval = useApproval(adid, reviewed);
  const [wasRefused, setRefused] = useState(false);
  const action = useAction();
  const publish = () =>
    action.run(() =>
      request("POST", advertiserPath(adid, "release"), { body: { version: id } })
        .then(onDone)
        .finally(approval.reload),
    );
  const waiting = may("publisher") ? approval.data && reasonToWait(approval.data) : text.needsPublisher;
  return (
    <Dialog wide title={text.publishTitle} onClose={onClose}>
      <p>{text.publishHint(quotedVersion(version))}</p>
      <Loaded from={loading}>{({ diff }) => <ChangesInDialog diff={diff} after={version} />}</Loaded>
      <ErrorNotice error={wasRefused && !approval.data?.approval && approvalText.notApproved} />
      <ApprovalPanel
        adid={adid}
        reviewed={reviewed}
        state={approval}
        link={href(["advertisers", adid, "versions", versionKey(version)], { review: 1 })}
        isReady={loading.data?.etag == etag}
        onChanged={(wasRefused) => {
          setRefused(wasRefused);
          onChanged();
        }}
      />
      <ErrorNotice error={action.error} />
      {waiting && <small>{waiting}</small>}
      <div class="row end">
        <button onClick={onClose}>{common.close}</button>
        {may("publisher") && (
          <button
            class="primary"
            disabled={!approval.data || !!waiting}
            aria-busy={action.busy}
            onClick={publish}
          >
            {text.publish}
          </button>
        )}
      </div>
    </Dialog>
  );
}
