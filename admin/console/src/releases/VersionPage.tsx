// One version: what it holds, and what can be done with it.

import { useState } from "preact/hooks";

import { advertiserHref, href } from "../router";
import { may } from "../session";
import { ExportButton } from "../transfer/buttons";
import { Time } from "../ui/Time";
import { Loaded } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import { common } from "../ui/text";
import { Content } from "./Content";
import { LivePanel, type ReleaseProps } from "./LivePanel";
import { type Version, readVersion, versionName } from "./records";
import { text } from "./text";
import { Delete, PublishVersion, Rename, Restore } from "./versionDialogs";

export function VersionPage({ adid, id, onReleased }: ReleaseProps & { id: string }) {
  const loading = useLoad(() => readVersion(adid, id), [adid, id]);
  const [asking, setAsking] = useState<"rename" | "delete" | "restore" | "publish">();
  const page = (version: Version) => {
    const dialog = { adid, version, onClose: () => setAsking(undefined) };
    const compared = version.live ? { from: id, to: "draft" } : { from: "release", to: id };
    return (
      <>
        <div class="stack tight">
          <div class="row">
            <h2>{versionName(version)}</h2>
            {version.live && <span class="badge success">{text.live}</span>}
            <span class="muted">
              {text.saved} <Time at={version.creation} />
            </span>
          </div>
          {version.description && <p class="release-description">{version.description}</p>}
        </div>
        <div class="row">
          {may("publisher") && !version.live && (
            <button class="primary" onClick={() => setAsking("publish")}>
              {text.publish}
            </button>
          )}
          <a class="button" href={href(["advertisers", adid, "compare"], compared)}>
            {text.compare}
          </a>
          <ExportButton adid={adid} of={version} />
          {may("editor") && (
            <>
              <a class="button" href={href(["advertisers", adid, "preview"], { version: id })}>
                {text.previewVersion}
              </a>
              <button onClick={() => setAsking("restore")}>{text.restoreToDraft}</button>
              <button onClick={() => setAsking("rename")}>{text.rename}</button>
              {!version.live && (
                <button class="danger" onClick={() => setAsking("delete")}>
                  {common.delete}
                </button>
              )}
            </>
          )}
        </div>
        {version.live && <LivePanel key={version.name} adid={adid} onReleased={onReleased} />}
        <Content content={version} />
        {asking == "rename" && <Rename {...dialog} onDone={loading.reload} />}
        {asking == "delete" && <Delete {...dialog} />}
        {asking == "restore" && <Restore {...dialog} />}
        {asking == "publish" && (
          <PublishVersion {...dialog} onDone={() => onReleased(() => text.published(versionName(version)))} />
        )}
      </>
    );
  };
  return (
    <>
      <p>
        <a href={advertiserHref(adid, "versions")}>← {text.allVersions}</a>
      </p>
      <Loaded from={loading}>{page}</Loaded>
    </>
  );
}
