// The saved versions, under what is live.

import { useEffect, useState } from "preact/hooks";

import { advertiserPath } from "../api/client";
import type { AdvertiserProps } from "../props";
import { advertiserHref, navigate } from "../router";
import { may } from "../session";
import { Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { Empty, Loaded } from "../ui/feedback";
import { Pager, SearchBox, currentSearch, useList } from "../ui/lists";
import { common } from "../ui/text";
import { LivePanel } from "./LivePanel";
import { Rollout } from "./Rollout";
import { VersionPage } from "./VersionPage";
import { type VersionSummary, versionName } from "./records";
import { text } from "./text";

function VersionList({ adid }: { adid: string }) {
  const loading = useList<VersionSummary>(advertiserPath(adid, "versions"));
  const title = (version: VersionSummary) => (
    <>
      <div class="row">
        <a href={advertiserHref(adid, "versions", version.id)}>{versionName(version)}</a>
        {version.live && <span class="badge success">{text.live}</span>}
      </div>
      {version.description && <small class="release-summary">{version.description}</small>}
    </>
  );
  return (
    <>
      <div class="row">
        <SearchBox label={text.searchVersions} />
        <div class="row end grow">
          <a class="button" href={advertiserHref(adid, "compare")}>
            {text.compare}
          </a>
        </div>
      </div>
      <Loaded from={loading}>
        {({ items, total }) =>
          total || currentSearch() ? (
            <>
              <Table
                label={text.allVersions}
                rows={items}
                rowKey={({ id }) => id}
                columns={[
                  { title: common.name, cell: title },
                  { title: text.saved, cell: ({ creation }) => <Time at={creation} /> },
                  {
                    title: text.lastPublished,
                    cell: ({ publish }) =>
                      publish ? <Time at={publish} /> : <span class="muted">{text.never}</span>,
                  },
                ]}
              />
              <Pager total={total} />
            </>
          ) : (
            <Empty title={text.noVersions} hint={text.noVersionsHint}>
              {may("editor") && (
                <a class="button primary" href={advertiserHref(adid, "publish")}>
                  {text.review}
                </a>
              )}
            </Empty>
          )
        }
      </Loaded>
    </>
  );
}

export function Versions({ advertiser: { adid }, refresh, id }: AdvertiserProps & { id?: string }) {
  // Each change of the release starts the screen afresh.
  const [{ turn, title }, setChange] = useState<{ turn: number; title?: () => string }>({ turn: 0 });
  useEffect(() => {
    if (id) setChange(({ turn }) => ({ turn }));
  }, [id]);
  const onReleased = (title: () => string) => {
    setChange({ turn: turn + 1, title });
    if (id) navigate(advertiserHref(adid, "versions"));
    refresh();
  };
  if (id) return <VersionPage key={id} adid={adid} id={id} onReleased={onReleased} />;
  return (
    <div class="stack" key={turn}>
      {title && <Rollout adid={adid} title={title()} />}
      <LivePanel adid={adid} onReleased={onReleased} />
      <VersionList adid={adid} />
    </div>
  );
}
