// The edges, and keeping what is shown of them fresh.

import { useEffect } from "preact/hooks";

import { list } from "../api/client";
import type { Loading } from "../ui/hooks";

const LARGEST_PAGE = 500;

export interface Edge {
  id: string;
  name: string;
  version: string;
  started: number;
  lastContact: number;
  live: boolean;
  /** Whether it has the release of the advertiser that was asked about. */
  current?: boolean;
}

export async function edgesFor(adid: string) {
  const edges: Edge[] = [];
  for (let page = 1; ; page++) {
    const { items } = await list<Edge>("/edges", { adid, page, perPage: LARGEST_PAGE });
    edges.push(...items);
    if (items.length < LARGEST_PAGE) return edges;
  }
}

/** Loads again a while after each answer, so that requests never pile up. Without a pause it stops. */
export function usePolling({ data, error, reload }: Loading<unknown>, pauseMs?: number) {
  useEffect(() => {
    if (!pauseMs || (data === undefined && !error)) return;
    const timer = setTimeout(reload, pauseMs);
    return () => clearTimeout(timer);
  }, [data, error, pauseMs]);
}
