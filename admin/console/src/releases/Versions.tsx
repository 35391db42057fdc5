// The saved versions, under what is live.

import { useEffect, useState } from "preact/hooks";

import { advertiserPath } from "../api/client";
import type { AdvertiserProps } from "../props";
import { advertiserHref, navigate } from "../router";
import { may } from "../session";
import { Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { Empty, ErrorNotice, Loaded } from "../ui/feedback";
import { Pager, SearchBox, currentSearch, useList } from "../ui/lists";
import { useLoad } from "../ui/hooks";
import type { Live } from "./live";
import { LivePanel } from "./LivePanel";
import { RefusedRollback } from "./RollBack";
import { Rollout } from "./Rollout";
import { VersionPage } from "./VersionPage";
import { type VersionSummary, findVersion } from "./records";
import { text } from "./text";
import { numberIn, versionHref, versionName } from "./versionNames";

function VersionList({ adid }: { adid: string }) {
  const loading = useList<VersionSummary>(advertiserPath(adid, "versions"));
  // The admin searches names and descriptions. The version with the typed number goes before those.
  const number = numberIn(currentSearch());
  const numbered = useLoad(async () => (number ? findVersion(adid, number) : undefined), [adid, number]);
  const exact = numbered.data?.number == Number(number) ? numbered.data : undefined;
  const title = (version: VersionSummary) => (
    <>
      <div class="row">
        <a href={versionHref(adid, version)}>{versionName(version)}</a>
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
      <ErrorNotice error={numbered.error} retry={numbered.reload} />
      <Loaded from={loading}>
        {({ items, total }) =>
          total || currentSearch() ? (
            <>
              <Table
                label={text.allVersions}
                rows={exact ? [exact, ...items.filter(({ id }) => id != exact.id)] : items}
                rowKey={({ id }) => id}
                columns={[
                  { title: text.version, cell: title },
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

/** What the operator's last action came to. */
type Outcome = { title?: () => string; refusedAfter?: Live };

export function Versions({ advertiser, refresh, id }: AdvertiserProps & { id?: string }) {
  const { adid, requireApproval } = advertiser;
  // Each change of the release starts the screen afresh.
  const [{ turn, title, refusedAfter }, setChange] = useState<Outcome & { turn: number }>({ turn: 0 });
  useEffect(() => {
    if (id) setChange(({ turn }) => ({ turn }));
  }, [id]);
  const restart = (outcome: Outcome) => {
    setChange({ turn: turn + 1, ...outcome });
    if (id) navigate(advertiserHref(adid, "versions"));
    refresh();
  };
  const panel = {
    adid,
    onReleased: (title: () => string) => restart({ title }),
    onRefused: (seen: Live) => restart({ refusedAfter: seen }),
  };
  if (id) return <VersionPage key={id} id={id} needsApproval={requireApproval} {...panel} />;
  return (
    <div class="stack" key={turn}>
      {title && <Rollout adid={adid} title={title()} />}
      {refusedAfter && <RefusedRollback adid={adid} seen={refusedAfter} />}
      <LivePanel {...panel} />
      <VersionList adid={adid} />
    </div>
  );
}
