// The owner's way to delete an advertiser for good.

import { useState } from "preact/hooks";

import { advertiserPath, hasStatus, request } from "../api/client";
import { forgetAdvertiser } from "../draft/unsaved";
import type { AdvertiserProps } from "../props";
import { advertiserHref, href, navigate } from "../router";
import { refreshSession } from "../session";
import { ExportButton } from "../transfer/buttons";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice, toast } from "../ui/feedback";
import { TextField } from "../ui/fields";
import { useAction } from "../ui/hooks";
import { common } from "../ui/text";
import { rememberUrl } from "./previewUrl";
import { text } from "./text";

function Confirmation({ advertiser, refresh, onClose }: AdvertiserProps & { onClose(): void }) {
  const { adid, name, draftDiffers } = advertiser;
  const [typed, setTyped] = useState("");
  const action = useAction();
  const isConfirmed = typed.trim() == adid.trim();
  async function remove() {
    await request("DELETE", advertiserPath(adid)).catch((error) => {
      if (hasStatus(error, 409)) refresh();
      throw error;
    });
    forgetAdvertiser(adid);
    rememberUrl(adid, "");
    toast(text.deleted(name || adid));
    navigate(href(["advertisers"]), { replace: true });
    // The id has left everyone's list of advertisers, the caller's too.
    await refreshSession();
  }
  const submitted = (event: Event) => {
    event.preventDefault();
    if (isConfirmed) void action.run(remove);
  };
  return (
    <Dialog title={text.deleteTitle(name || adid)} onClose={onClose}>
      <p class="notice danger">{text.whatGoes}</p>
      <p>{text.whatStays}</p>
      <div class="stack tight">
        <p>{text.exportFirst}</p>
        <div class="row">
          {draftDiffers && <ExportButton adid={adid} of="draft" label={text.exportDraft} />}
          <a href={advertiserHref(adid, "versions")}>{text.exportVersion}</a>
        </div>
      </div>
      <form class="stack" onSubmit={submitted}>
        <TextField
          label={text.typeId(adid)}
          value={typed}
          autocomplete="off"
          spellcheck={false}
          autocapitalize="off"
          onChange={setTyped}
        />
        <ErrorNotice error={action.error} />
        <div class="row end">
          <button type="button" onClick={onClose}>
            {common.cancel}
          </button>
          <button class="primary danger" disabled={!isConfirmed} aria-busy={action.busy}>
            {text.deleteForGood}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

export function DeleteAdvertiser(props: AdvertiserProps) {
  const { adid, live } = props.advertiser;
  const [isAsking, setAsking] = useState(false);
  return (
    <section class="card row advertiser-danger" aria-label={text.dangerZone}>
      <div class="stack tight grow">
        <h2>{text.dangerZone}</h2>
        <p class="muted">{text.deleteHint}</p>
        {live && (
          <p>
            {text.stillLive} <a href={advertiserHref(adid, "versions")}>{text.unpublishFirst}</a>
          </p>
        )}
      </div>
      <button class="danger" disabled={!!live} onClick={() => setAsking(true)}>
        {text.deleteAdvertiser}
      </button>
      {isAsking && <Confirmation {...props} onClose={() => setAsking(false)} />}
    </section>
  );
}
