// Reviewing the draft, and publishing exactly what was reviewed.

import { useState } from "preact/hooks";

import { advertiserPath, hasStatus, request } from "../api/client";
import { language } from "../preferences";
import type { AdvertiserProps } from "../props";
import { advertiserHref, navigate } from "../router";
import { may } from "../session";
import { Empty, ErrorNotice, Loaded, toast } from "../ui/feedback";
import { useAction, useLoad } from "../ui/hooks";
import { Changes } from "./Changes";
import { Findings } from "./Findings";
import { NamingFields } from "./NamingFields";
import { Rollout } from "./Rollout";
import { type Version, versionName } from "./records";
import { type DraftReview, readReview } from "./review";
import { text } from "./text";

function bytes(count: number, signDisplay?: "always") {
  const [amount, unit] = Math.abs(count) < 1000 ? [count, "B"] : [count / 1000, "kB"];
  return `${amount.toLocaleString(language.value, { maximumFractionDigits: 1, signDisplay })} ${unit}`;
}

function Size({ review: { check, liveSize } }: { review: DraftReview }) {
  if (!check.size) return null;
  const growth = liveSize && check.size.gzip - liveSize.gzip;
  return (
    <div>
      <h3>{text.size(bytes(check.size.gzip))}</h3>
      {growth != null && <small>{growth ? text.growth(bytes(growth, "always")) : text.sameSize}</small>}
    </div>
  );
}

export function Publish({ advertiser: { adid }, refresh }: AdvertiserProps) {
  const loading = useLoad(() => readReview(adid), [adid]);
  const [naming, setNaming] = useState({ name: "", description: "" });
  const [isPublished, setPublished] = useState(false);
  const action = useAction();

  const send = <T,>(to: string, { draft }: DraftReview, done: (answer: T) => void) =>
    action.run(async () => {
      try {
        const headers = { "if-match": draft.etag };
        done(await request<T>("POST", advertiserPath(adid, to), { body: naming, headers }));
      } catch (error) {
        if (hasStatus(error, 412)) loading.reload();
        throw error;
      } finally {
        refresh();
      }
    });
  const publish = (review: DraftReview) => send("release", review, () => setPublished(true));
  const save = (review: DraftReview) =>
    send<Version>("versions", review, ({ id }) => {
      toast(text.versionSaved);
      navigate(advertiserHref(adid, "versions", id));
    });

  const toVersions = (
    <a class="button" href={advertiserHref(adid, "versions")}>
      {text.toVersions}
    </a>
  );
  if (isPublished) {
    return (
      <Rollout adid={adid} title={text.published(versionName(naming))}>
        {toVersions}
      </Rollout>
    );
  }

  const failure = <ErrorNotice error={hasStatus(action.error, 412) ? text.draftChanged : action.error} />;
  const form = (review: DraftReview) => (
    <>
      <NamingFields value={naming} onChange={setNaming} />
      <div class="row">
        {may("publisher") && (
          <button
            class="primary"
            disabled={review.check.errors.length > 0}
            aria-busy={action.busy}
            onClick={() => publish(review)}
          >
            {text.publish}
          </button>
        )}
        <button onClick={() => save(review)}>{text.saveVersion}</button>
      </div>
      {!may("publisher") && <small>{text.needsPublisher}</small>}
      {may("publisher") && review.check.errors.length > 0 && <small>{text.fixFirst}</small>}
    </>
  );
  const screen = (review: DraftReview | null) => {
    if (!review || (!review.hasChanges && !review.release)) {
      return (
        <Empty title={text.noDraft} hint={text.noDraftHint}>
          {may("editor") && (
            <a class="button primary" href={advertiserHref(adid, "tags", "new")}>
              {text.addTag}
            </a>
          )}
        </Empty>
      );
    }
    if (!review.hasChanges) {
      return (
        <Empty title={text.noChanges} hint={text.noChangesHint}>
          {toVersions}
        </Empty>
      );
    }
    return (
      <>
        <div>
          <h2>{text.review}</h2>
          <p class="muted">
            {review.release ? text.against(versionName(review.release)) : text.againstNothing}
          </p>
        </div>
        <div class="review">
          <div class="stack">
            <Findings adid={adid} draft={review.draft} check={review.check} />
            <Changes diff={review.diff} after={review.draft} />
          </div>
          <div class="card stack">
            <Size review={review} />
            {may("editor") ? form(review) : <small>{text.needsPublisher}</small>}
            {failure}
          </div>
        </div>
      </>
    );
  };
  return (
    <>
      {!loading.data?.hasChanges && failure}
      <Loaded from={loading}>{screen}</Loaded>
    </>
  );
}
