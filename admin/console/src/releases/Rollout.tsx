// Says that the release has changed, and watches the edges confirm it.

import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";

import { type Edge, edgesFor, usePolling } from "../fleet/edges";
import { ErrorNotice } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import { text } from "./text";

const POLL_MS = 700;

const names = (edges: Edge[]) => edges.map(({ name }) => name).join(text.comma);

interface Props {
  adid: string;
  title: string;
  children?: ComponentChildren;
}

export function Rollout({ adid, title, children }: Props) {
  const loading = useLoad(() => edgesFor(adid), [adid]);
  const edges = loading.data ?? [];
  const live = edges.filter((edge) => edge.live);
  const lagging = live.filter((edge) => !edge.current);
  const silent = edges.filter((edge) => !edge.live && !edge.current);
  const isComplete = live.length > 0 && !lagging.length;
  usePolling(loading, isComplete && !silent.length ? undefined : POLL_MS);

  // The button that led here is gone.
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  return (
    <section class="card stack release-outcome">
      <h2 ref={heading} tabIndex={-1}>
        {title}
      </h2>
      <div class="stack tight" role="status">
        {!loading.data && <p class="notice">{text.askingEdges}</p>}
        {loading.data && !live.length && <p class="notice warning">{text.noEdges}</p>}
        {isComplete && <p class="notice success">{text.allConfirmed(live.length)}</p>}
        {lagging.length > 0 && (
          <p class="notice info">
            {text.waitingFor(live.length - lagging.length, live.length, names(lagging))}
          </p>
        )}
        {silent.length > 0 && <p class="notice warning">{text.silentEdges(names(silent))}</p>}
      </div>
      <ErrorNotice error={loading.error} />
      {children && <div class="row">{children}</div>}
    </section>
  );
}
