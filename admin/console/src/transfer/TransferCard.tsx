// The overview's offer to export and import.

import type { Advertiser } from "../api/types";
import { may } from "../session";
import { ExportButton, ImportLink } from "./buttons";
import { text } from "./text";

export function TransferCard({ advertiser: { adid, live, draftDiffers } }: { advertiser: Advertiser }) {
  const isNew = !live && !draftDiffers;
  if (isNew && !may("editor")) return null;
  return (
    <section class="card stack tight">
      <h2>{isNew ? text.movingIn : may("editor") ? text.importAndExport : text.export}</h2>
      <p class="muted">{isNew ? text.movingInHint : text.exportHint}</p>
      <div class="row">
        <ImportLink adid={adid} label={isNew ? text.importFromGtm : text.import} />
        {!isNew && <ExportButton adid={adid} of="draft" label={text.exportDraft} />}
        {live && <ExportButton adid={adid} of="release" label={text.exportLive} />}
      </div>
    </section>
  );
}
