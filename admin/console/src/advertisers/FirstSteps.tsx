// Leads a new advertiser from its snippet to its first publish.

import "./advertisers.css";

import { advertiserPath, hasStatus, list, request } from "../api/client";
import type { Draft } from "../api/types";
import { advertiserHref } from "../router";
import { may } from "../session";
import { useLoad } from "../ui/hooks";
import { text } from "./text";

async function progressOf(adid: string) {
  const [draft, previews] = await Promise.all([
    request<Draft>("GET", advertiserPath(adid, "draft")).catch((error) =>
      hasStatus(error, 404) ? undefined : Promise.reject(error),
    ),
    list(advertiserPath(adid, "history"), { action: "preview", perPage: 1 }),
  ]);
  return { hasTag: !!draft?.tags.length, hasPreviewed: previews.total > 0 };
}

export function FirstSteps({ adid }: { adid: string }) {
  // The steps are of use without their ticks, so a failure to load those is not shown.
  const { data } = useLoad(() => progressOf(adid), [adid]);
  const steps = [
    { title: text.stepSnippet, hint: text.stepSnippetHint },
    {
      title: text.stepTag,
      hint: text.stepTagHint,
      path: data?.hasTag ? ["tags"] : ["tags", "new"],
      isDone: data?.hasTag,
    },
    { title: text.stepPreview, hint: text.stepPreviewHint, path: ["preview"], isDone: data?.hasPreviewed },
    may("publisher")
      ? { title: text.stepPublish, hint: text.stepPublishHint, path: ["publish"] }
      : { title: text.stepAsk, hint: text.stepPublishHint },
  ];
  return (
    <section class="card stack">
      <h2>{text.firstSteps}</h2>
      <ol class="steps stack">
        {steps.map(({ title, hint, path, isDone }, index) => (
          <li>
            <span class={isDone ? "badge success" : "badge info"} aria-hidden="true">
              {isDone ? "✓" : index + 1}
            </span>
            <div>
              {path ? <a href={advertiserHref(adid, ...path)}>{title}</a> : <strong>{title}</strong>}
              {isDone && <span class="unseen">{text.done}</span>}
              <p class="muted">{hint}</p>
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}
