// Reviewing the draft, and publishing exactly what was reviewed.

import { useMemo, useState } from "preact/hooks";

import type { AdvertiserProps } from "../props";
import { advertiserHref } from "../router";
import { may } from "../session";
import { Empty, ErrorNotice, Loaded } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import { Changes } from "./Changes";
import { Findings } from "./Findings";
import { PublishCard } from "./PublishCard";
import { Rollout } from "./Rollout";
import { type DraftReview, readReview } from "./review";
import { text } from "./text";
import { type Numbered, quotedVersion } from "./versionNames";
import { Warnings } from "./Warnings";

export function Publish({ advertiser: { adid }, refresh }: AdvertiserProps) {
  const loading = useLoad(() => readReview(adid), [adid]);
  const [naming, setNaming] = useState({ name: "", description: "" });
  const [published, setPublished] = useState<Numbered>();
  const [{ refusal }, setRefusal] = useState<{ refusal?: () => string }>({});
  const review = loading.data;
  // Typing the version's name must not draw hundreds of changes again.
  const changes = useMemo(() => review && <Changes diff={review.diff} after={review.draft} />, [review]);

  const onPublished = (version: Numbered) => {
    setPublished(version);
    refresh();
  };
  const onChanged = (refusal?: () => string) => {
    setRefusal({ refusal });
    loading.reload();
    refresh();
  };

  const toVersions = (
    <a class="button" href={advertiserHref(adid, "versions")}>
      {text.toVersions}
    </a>
  );
  if (published) {
    return (
      <Rollout adid={adid} title={text.published(quotedVersion(published))}>
        {toVersions}
      </Rollout>
    );
  }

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
            {review.release ? text.against(quotedVersion(review.release)) : text.againstNothing}
          </p>
        </div>
        <div class="review">
          <div class="stack">
            <Findings adid={adid} draft={review.draft} check={{ ...review.check, warnings: [] }} />
            <Warnings adid={adid} draft={review.draft} check={review.check} />
            {changes}
          </div>
          <PublishCard
            key={review.draft.etag}
            adid={adid}
            review={review}
            naming={naming}
            refusal={refusal?.()}
            onNaming={setNaming}
            onPublished={onPublished}
            onChanged={onChanged}
          />
        </div>
      </>
    );
  };
  return (
    <>
      {!review?.hasChanges && <ErrorNotice error={refusal?.()} />}
      <Loaded from={loading}>{screen}</Loaded>
    </>
  );
}
