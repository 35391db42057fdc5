// Versions, releases and their differences, as /api/v1 has them.

import { advertiserPath, list, request } from "../api/client";
import type { Container } from "../api/types";

export const KINDS = ["tags", "triggers", "variables", "templates"] as const;
export type Kind = (typeof KINDS)[number];

export interface Naming {
  name: string;
  description: string;
}

export interface VersionSummary extends Naming {
  id: string;
  number: number;
  etag: string;
  creation: number;
  /** When it was last published, or 0. */
  publish: number;
  live: boolean;
}

export type Version = VersionSummary & Container;

export interface Release extends Naming, Container {
  version: string;
  number: number | null;
  previous: string | null;
  previousNumber: number | null;
  etag: string;
  /** How it came to be live. */
  action: "publish" | "rollback" | "pause" | null;
  at: number;
  by: string;
}

export interface HistoryEntry {
  id: string;
  creation: number;
  by: string;
  action: string;
  version: string | null;
  versionNumber: number | null;
  detail: string;
  authors?: string[];
  approvedBy?: string;
}

export interface Change {
  name: string;
  change: "added" | "removed" | "changed";
  fields: { field: string; from: unknown; to: unknown }[];
  lines?: string;
}

export type Diff = Partial<Record<Kind | "settings", Change[]>> & { toEtag?: string };

export const isEmpty = (lists: Diff | Container) =>
  KINDS.every((kind) => !lists[kind]?.length) && !Object.keys(lists.settings ?? {}).length;

/** A side is `draft`, `release` or a version's number or id. */
export const readDiff = (adid: string, from: string, to: string) =>
  request<Diff>("GET", advertiserPath(adid, "diff"), { query: { from, to } });

/** `key` is the version's number or id. */
export const readVersion = (adid: string, key: string) =>
  request<Version>("GET", advertiserPath(adid, "versions", key));

/** The same without the content, and undefined if `key` names no version. */
export async function findVersion(adid: string, key: string) {
  const field = /^[\da-f]{24}$/.test(key) ? "id" : /^\d{1,9}$/.test(key) ? "number" : undefined;
  if (!field) return undefined;
  return (await list<VersionSummary>(advertiserPath(adid, "versions"), { [field]: key })).items.at(0);
}

/** A missing draft or release is no error. */
export async function readCurrent(adid: string, side: "draft" | "release") {
  const advertiser = await request<Record<string, Container | null>>("GET", advertiserPath(adid), {
    query: { include: side },
  });
  return advertiser[side] ?? undefined;
}

/** The differences, with the newer side, which holds what a changed trigger has kept. */
export async function readComparison(adid: string, from: string, to: string) {
  const [diff, after] = await Promise.all([
    readDiff(adid, from, to),
    to == "draft" || to == "release" ? readCurrent(adid, to) : readVersion(adid, to),
  ]);
  return { diff, after };
}
