// One advertiser's heading and sections, around whichever of its screens the URL names.

import "./shell.css";

import { Overview } from "../advertisers/Overview";
import { Preview } from "../advertisers/Preview";
import { advertiserPath, request } from "../api/client";
import type { Advertiser } from "../api/types";
import { DraftScreen } from "../draft/DraftScreen";
import { Compare } from "../releases/Compare";
import { History } from "../releases/History";
import { Publish } from "../releases/Publish";
import { Versions } from "../releases/Versions";
import type { AdvertiserProps } from "../props";
import { advertiserHref } from "../router";
import { may } from "../session";
import { SettingsScreen } from "../settings/SettingsScreen";
import { Import } from "../transfer/Import";
import { Loaded } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import { NotFound } from "../ui/NotFound";
import { text } from "./text";

const SECTIONS = [
  "overview",
  "tags",
  "triggers",
  "variables",
  "templates",
  "settings",
  "versions",
  "history",
] as const;

function Section({ path: [section = "overview", ...rest], ...props }: AdvertiserProps & { path: string[] }) {
  if (section == "tags" || section == "triggers" || section == "variables" || section == "templates") {
    return <DraftScreen {...props} kind={section} path={rest} />;
  }
  if (section == "settings") return <SettingsScreen {...props} />;
  if (section == "overview") return <Overview {...props} />;
  if (section == "versions") return <Versions {...props} id={rest[0]} />;
  if (section == "compare") return <Compare {...props} />;
  if (section == "history") return <History {...props} />;
  if (section == "publish") return <Publish {...props} />;
  if (section == "preview" && may("editor")) return <Preview {...props} />;
  if (section == "import" && may("editor")) return <Import {...props} />;
  return <NotFound />;
}

export function AdvertiserFrame({ adid, path }: { adid: string; path: string[] }) {
  const [section = "overview"] = path;
  const loading = useLoad(() => request<Advertiser>("GET", advertiserPath(adid)), [adid, section]);
  const current = section == "compare" ? "versions" : section;
  return (
    <Loaded from={loading}>
      {(advertiser) => (
        <>
          <div class="advertiser-head">
            <div class="row">
              <div class="grow row">
                <h1>{advertiser.name || adid}</h1>
                {advertiser.name && <code class="muted">{adid}</code>}
                <span class={advertiser.live ? "badge success" : "badge"}>
                  {advertiser.live ? text.live : text.notLive}
                </span>
                {advertiser.draftDiffers && <span class="badge warning">{text.draftDiffers}</span>}
              </div>
              <div class="row">
                {may("editor") && (
                  <a class="button" href={advertiserHref(adid, "preview")}>
                    {text.preview}
                  </a>
                )}
                {section != "publish" && (
                  <a
                    class={may("publisher") ? "button primary" : "button"}
                    href={advertiserHref(adid, "publish")}
                  >
                    {may("publisher") ? text.publish : text.review}
                  </a>
                )}
              </div>
            </div>
            <nav class="tabs ruled" aria-label={text.sections}>
              {SECTIONS.map((name) => (
                <a href={advertiserHref(adid, name)} aria-current={name == current ? "page" : undefined}>
                  {text[name]}
                </a>
              ))}
            </nav>
          </div>
          <Section path={path} advertiser={advertiser} refresh={loading.reload} />
        </>
      )}
    </Loaded>
  );
}
