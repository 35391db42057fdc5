// An advertiser at a glance: its snippet, what is live, and its name.

import { useState } from "preact/hooks";

import { advertiserPath, request } from "../api/client";
import type { Advertiser } from "../api/types";
import type { AdvertiserProps } from "../props";
import { versionName } from "../releases/records";
import { advertiserHref } from "../router";
import { may } from "../session";
import { TransferCard } from "../transfer/TransferCard";
import { FormDialog } from "../ui/Dialog";
import { CopyBox, TextField } from "../ui/fields";
import { common } from "../ui/text";
import { Time } from "../ui/Time";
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

const Live = ({ advertiser: { adid, live, draftDiffers } }: { advertiser: Advertiser }) => (
  <section class="card stack tight">
    <h2>{text.whatIsLive}</h2>
    {live ? (
      <>
        <p>
          <a href={advertiserHref(adid, "versions", live.version)}>{versionName(live)}</a>
        </p>
        <p class="muted">
          <Time at={live.at} />
          {live.by && ` · ${live.by}`}
        </p>
        <p>
          {draftDiffers ? <a href={advertiserHref(adid, "publish")}>{text.seeChanges}</a> : text.draftIsLive}
        </p>
      </>
    ) : (
      <p class="muted">{text.nothingLiveHint}</p>
    )}
  </section>
);

export function Overview(props: AdvertiserProps) {
  const { adid, name, snippet, live, creation } = props.advertiser;
  const [isRenaming, setRenaming] = useState(false);
  return (
    <>
      <section class="card stack tight">
        <h2>{text.snippet}</h2>
        <p class="muted">{text.snippetHint}</p>
        <CopyBox text={snippet} />
      </section>
      <div class="columns">
        {!live && may("editor") ? <FirstSteps adid={adid} /> : <Live advertiser={props.advertiser} />}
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
          <TransferCard advertiser={props.advertiser} />
        </div>
      </div>
      {isRenaming && <Rename {...props} onClose={() => setRenaming(false)} />}
    </>
  );
}
