// Launches the system's Chromium, and reads what fired on its pages.

import { existsSync } from "node:fs";
import path from "node:path";

import { chromium } from "playwright-core";

export function launchChromium() {
  const names = process.env.CHROMIUM ? [process.env.CHROMIUM] : ["chromium", "chromium-browser"];
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => path.resolve(folder, name)));
  const executablePath = candidates.find((candidate) => existsSync(candidate));
  if (!executablePath) throw new Error("Chromium is missing: put it on PATH, or name it in CHROMIUM");
  return chromium.launch({ executablePath });
}

/**
 * The tags that have reported since the last call, in order. Tags fire in the same task as their
 * cause, so once an action has finished, an empty list means that nothing will fire for it.
 */
export const takeFired = (page) => page.evaluate(() => window.fired?.splice(0) ?? []);
