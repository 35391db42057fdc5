// What is live, and the quick ways to take it back.

import { useState } from "preact/hooks";

import { advertiserPath, request } from "../api/client";
import { advertiserHref } from "../router";
import { may } from "../session";
import { FormDialog } from "../ui/Dialog";
import { Time } from "../ui/Time";
import { ErrorNotice } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import { RollBack, readLive } from "./RollBack";
import { versionName } from "./records";
import { text } from "./text";

/** With more tags than this, the list starts folded. */
const FEW_TAGS = 5;

export interface ReleaseProps {
  adid: string;
  /** The release has changed. The title is a function so that it follows the language. */
  onReleased(title: () => string): void;
}

export function LivePanel({ adid, onReleased }: ReleaseProps) {
  const loading = useLoad(() => readLive(adid), [adid]);
  const [asking, setAsking] = useState<"rollBack" | "unpublish" | { pause: string }>();
  const close = () => setAsking(undefined);
  const { release, target } = loading.data ?? {};
  if (!release && !target) return <ErrorNotice error={loading.error} retry={loading.reload} />;

  const unpublish = async () => {
    await request("DELETE", advertiserPath(adid, "release"));
    onReleased(() => text.unpublished);
  };
  const pause = async (tag: string) => {
    await request("POST", advertiserPath(adid, "tags", tag, "pause"));
    onReleased(() => text.pausedTag(tag));
  };
  return (
    <section class="card stack" aria-label={text.liveNow}>
      <div class="row">
        <div class="grow">
          <h2>
            {release ? text.liveVersion : text.nothingLive}
            {release && (
              <a href={advertiserHref(adid, "versions", release.version)}>{versionName(release)}</a>
            )}
          </h2>
          {release && (
            <p class="muted">
              {text.publishedBy(release.by)} · <Time at={release.at} />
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
        <details open={release.tags.length <= FEW_TAGS}>
          <summary>{text.liveTags(release.tags.length)}</summary>
          <ul class="release-tags">
            {release.tags.map(({ name, paused }) => (
              <li key={name}>
                <span class="grow">{name}</span>
                {paused && <span class="badge warning">{text.paused}</span>}
                {!paused && may("publisher") && (
                  <button
                    class="small"
                    aria-label={text.pauseTag(name)}
                    onClick={() => setAsking({ pause: name })}
                  >
                    {text.pause}
                  </button>
                )}
              </li>
            ))}
          </ul>
        </details>
      )}
      {asking == "rollBack" && target && (
        <RollBack
          adid={adid}
          target={target}
          onClose={close}
          onDone={onReleased}
          onOvertaken={loading.reload}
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
