// The content that is live.

import { advertiserPath, hasStatus, request } from "../api/client";
import type { Container } from "../api/types";
import { type Content, fromContainer } from "../draft/content";

/** Null if nothing is. */
export async function readLiveContent(adid: string): Promise<Content | null> {
  try {
    return fromContainer(await request<Container>("GET", advertiserPath(adid, "release")));
  } catch (error) {
    if (hasStatus(error, 404)) return null;
    throw error;
  }
}
