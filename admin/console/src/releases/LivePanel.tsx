// What is live, and the quick ways to take it back.

import { useState } from "preact/hooks";

import { advertiserPath, request } from "../api/client";
import { may } from "../session";
import { FormDialog } from "../ui/Dialog";
import { Time } from "../ui/Time";
import { ErrorNotice } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import { type Live, readLive } from "./live";
import { LiveTags } from "./LiveTags";
import { RollBack } from "./RollBack";
import { text } from "./text";
import { type Numbered, versionHref, versionName } from "./versionNames";

const MADE_LIVE = { publish: "publishedBy", rollback: "rolledBackBy", pause: "pausedBy" } as const;

export interface ReleaseProps {
  adid: string;
  /** The release has changed. The title is a function so that it follows the language. */
  onReleased(title: () => string): void;
  /** A rollback was refused, because `seen` is no longer what is live. */
  onRefused(seen: Live): void;
}

export function LivePanel({ adid, onReleased, onRefused }: ReleaseProps) {
  const loading = useLoad(() => readLive(adid), [adid]);
  const [asking, setAsking] = useState<"rollBack" | "unpublish" | { pause: string }>();
  const close = () => setAsking(undefined);
  const seen = loading.data;
  const { release, target } = seen ?? {};
  if (!seen || (!release && !target)) return <ErrorNotice error={loading.error} retry={loading.reload} />;

  const unpublish = async () => {
    await request("DELETE", advertiserPath(adid, "release"));
    onReleased(() => text.unpublished);
  };
  const pause = async (tag: string) => {
    const { number } = await request<Numbered>("POST", advertiserPath(adid, "tags", tag, "pause"));
    onReleased(() => text.pausedTag(tag, versionName({ number })));
  };
  return (
    <section class="card stack" aria-label={text.liveNow}>
      <div class="row">
        <div class="grow">
          <h2>
            {release ? text.liveVersion : text.nothingLive}
            {release && (
              <a href={versionHref(adid, { ...release, id: release.version })}>{versionName(release)}</a>
            )}
          </h2>
          {release && (
            <p class="muted">
              {text[MADE_LIVE[release.action ?? "publish"]](release.by)} · <Time at={release.at} />
            </p>
          )}
        </div>
        {may("publisher") && (
          <div class="row">
            {target && <button onClick={() => setAsking("rollBack")}>{text.rollBack}</button>}
            {release && (
              <button class="danger" onClick={() => setAsking("unpublish")}>
                {text.unpublish}
              </button>
            )}
          </div>
        )}
      </div>
      {release && release.tags.length > 0 && (
        <LiveTags tags={release.tags} onPause={(pause) => setAsking({ pause })} />
      )}
      {asking == "rollBack" && target && (
        <RollBack
          adid={adid}
          release={release}
          target={target}
          onClose={close}
          onDone={onReleased}
          onRefused={() => onRefused(seen)}
        />
      )}
      {asking == "unpublish" && (
        <FormDialog
          danger
          title={text.unpublishTitle}
          submit={text.unpublish}
          onClose={close}
          onSubmit={unpublish}
        >
          <p>{text.unpublishHint}</p>
        </FormDialog>
      )}
      {typeof asking == "object" && (
        <FormDialog
          title={text.pauseTag(asking.pause)}
          submit={text.pause}
          onClose={close}
          onSubmit={() => pause(asking.pause)}
        >
          <p>{text.pauseHint}</p>
        </FormDialog>
      )}
    </section>
  );
}
