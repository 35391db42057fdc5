// Sends container files to the admin, and fetches them from it.

import { ApiError, advertiserPath, download, request } from "../api/client";
import type { Coded, Finding } from "../api/types";
import { ifUnchanged } from "../draft/stored";

export interface Note extends Coded {
  subject: "tag" | "trigger" | "variable" | "template" | "container";
  name: string;
  outcome: "leftOut" | "paused" | "changed" | "retired";
  /** In English. */
  reason: string;
}

export interface Imported {
  format: "scriptstore" | "classic" | "gtm";
  tags: number;
  triggers: number;
  variables: number;
  templates: number;
  /** The version that holds the draft as it was before. */
  savedVersion: string | null;
  keptNumber?: number;
  report: Note[];
  /** The file's unknown fields. */
  warnings?: Finding[];
}

/** The bytes are read once, so what is imported is what was tried, even if the file changes on disk. */
export interface Upload {
  name: string;
  bytes: ArrayBuffer;
  encoding?: string;
}

export const tryImport = (adid: string, { bytes, encoding }: Upload) =>
  request<Imported>("POST", advertiserPath(adid, "import"), { bytes, query: { dryRun: "true", encoding } });

/** `etag` is that of the draft to replace, or absent if there should be none. */
export const importFile = (adid: string, { bytes, encoding }: Upload, etag?: string) =>
  request<Imported>("POST", advertiserPath(adid, "import"), {
    bytes,
    query: { encoding },
    headers: ifUnchanged(etag),
  });

export const isAboutEncoding = (error: unknown) =>
  error instanceof ApiError && error.errors.some(({ parameter }) => parameter == "encoding");

/** Naming an encoding cannot help a file that has a NUL or UTF-8's byte-order mark. */
export function mayBeCodePage(upload: Upload) {
  const bytes = new Uint8Array(upload.bytes);
  return !bytes.includes(0) && ![0xef, 0xbb, 0xbf].every((byte, at) => bytes[at] == byte);
}

const MAX_NAME_PART = 40;
const DOWNLOAD_START_MS = 60_000;

/** Such as `shop-draft-2026-03-01.json`, by the operator's calendar. */
function fileName(...parts: string[]) {
  const now = new Date();
  const day = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  const words = parts.flatMap(
    (part) =>
      [...part]
        .slice(0, MAX_NAME_PART)
        .join("")
        .match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [],
  );
  return `${[...words, day].join("-")}.json`;
}

/** `from` is `draft`, `release` or a version's id, and `title` stands for it in the file's name. */
export async function exportFile(adid: string, from: string, title: string) {
  // A plain link would save a refusal as though it were the container.
  const file = await download(advertiserPath(adid, "export"), { from });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = fileName(adid, title);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_START_MS);
}
