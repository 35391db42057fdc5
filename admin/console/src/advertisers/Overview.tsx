// An advertiser at a glance: its snippet, what is live, its draft, and what its owner can change.

import { useState } from "preact/hooks";

import { advertiserPath, request } from "../api/client";
import type { Advertiser } from "../api/types";
import type { AdvertiserProps } from "../props";
import { ApprovalSetting } from "../releases/approval/ApprovalSetting";
import { versionHref, versionName } from "../releases/versionNames";
import { may } from "../session";
import { TransferCard } from "../transfer/TransferCard";
import { FormDialog } from "../ui/Dialog";
import { CopyBox, TextField } from "../ui/fields";
import { common } from "../ui/text";
import { Time } from "../ui/Time";
import { DeleteAdvertiser } from "./DeleteAdvertiser";
import { DraftSummary } from "./DraftSummary";
import { FirstSteps } from "./FirstSteps";
import { text } from "./text";

function Rename({ advertiser, refresh, onClose }: AdvertiserProps & { onClose(): void }) {
  const [name, setName] = useState(advertiser.name);
  const save = () =>
    request("PATCH", advertiserPath(advertiser.adid), { body: { name: name.trim() } }).then(refresh);
  return (
    <FormDialog title={text.renameTitle} submit={common.save} onSubmit={save} onClose={onClose}>
      <TextField label={common.name} hint={text.renameHint} value={name} maxLength={200} onChange={setName} />
    </FormDialog>
  );
}

const Live = ({ advertiser: { adid, live } }: { advertiser: Advertiser }) => (
  <section class="card stack tight">
    <h2>{text.whatIsLive}</h2>
    {live ? (
      <>
        <p>
          <a href={versionHref(adid, { ...live, id: live.version })}>{versionName(live)}</a>
        </p>
        <p class="muted">
          <Time at={live.at} />
          {live.by && ` · ${live.by}`}
        </p>
      </>
    ) : (
      <p class="muted">{text.nothingLiveHint}</p>
    )}
  </section>
);

export function Overview(props: AdvertiserProps) {
  const { adid, name, snippet, live, draftDiffers, creation } = props.advertiser;
  const [isRenaming, setRenaming] = useState(false);
  return (
    <>
      <section class="card stack tight">
        <h2>{text.snippet}</h2>
        <p class="muted">{text.snippetHint}</p>
        <CopyBox text={snippet} />
      </section>
      <div class="columns">
        <div class="stack">
          {!live && may("editor") ? <FirstSteps adid={adid} /> : <Live advertiser={props.advertiser} />}
          {(live || draftDiffers) && <DraftSummary advertiser={props.advertiser} />}
        </div>
        <div class="stack">
          <section class="card stack tight">
            <div class="row">
              <h2 class="grow">{text.details}</h2>
              {may("editor") && (
                <button class="small" onClick={() => setRenaming(true)}>
                  {text.rename}
                </button>
              )}
            </div>
            <dl class="advertiser-facts">
              <dt>{common.name}</dt>
              <dd>{name || "—"}</dd>
              <dt>{text.id}</dt>
              <dd>
                <code>{adid}</code>
              </dd>
              <dt>{text.created}</dt>
              <dd>
                <Time at={creation} />
              </dd>
            </dl>
          </section>
          <ApprovalSetting {...props} />
          <TransferCard advertiser={props.advertiser} />
        </div>
      </div>
      {may("owner") && <DeleteAdvertiser {...props} />}
      {isRenaming && <Rename {...props} onClose={() => setRenaming(false)} />}
    </>
  );
}
