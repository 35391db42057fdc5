// Exporting the draft, the release and versions from the console.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { api, inspect, openConsole } from "./operator.js";

const stage = useStage();
const button = (within, name) => within.getByRole("button", { name, exact: true });
const content = (script) => ({
  triggers: [{ name: "Every page", ruleType: 0 }],
  tags: [{ name: "销售", script, triggers: [0] }],
});

/** An advertiser whose first version, release and draft all differ. */
async function shop(adid) {
  const call = (method, route, body) => api(stage, method, `/advertisers/${adid}${route}`, body);
  await call("PUT", "/draft", content("first()"));
  const { version } = await call("POST", "/release", { name: "../<b>春季</b> sale" });
  await call("PUT", "/draft", content("live()"));
  await call("POST", "/release", { name: "Second" });
  await call("PUT", "/draft", content("draft()"));
  return { call, version };
}

async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, label).press("Enter")]);
  const buffer = await readFile(await file.path());
  const name = file.suggestedFilename().replace(/\d{4}-\d\d-\d\d/, "DAY");
  return { name, buffer, script: JSON.parse(buffer).tags[0].script };
}

test("a viewer exports the draft, the release and an old version, and is offered no import", async () => {
  const { version } = await shop("tea");
  const page = await openConsole(stage, "/advertisers/tea", { role: "viewer" });
  for (const [place, label, expected] of [
    ["overview", "Export the draft", ["tea-draft-DAY.json", "draft()"]],
    ["overview", "Export what is live", ["tea-live-DAY.json", "live()"]],
    [`versions/${version}`, "Export", ["tea-b-春季-b-sale-DAY.json", "first()"]],
    ["tags", "Export the draft", ["tea-draft-DAY.json", "draft()"]],
  ]) {
    await page.goto(`${stage.system.admin}/#/advertisers/tea/${place}`);
    const { name, script } = await download(page, label);
    assert.deepEqual([name, script], expected);
    assert.equal(await page.locator("a[href$='/import']").count(), 0, place);
  }
  await page.goto(`${stage.system.admin}/#/advertisers/tea/import`);
  await page.getByRole("heading", { name: "There is no such page" }).waitFor();
});

test("an exported file imports into another advertiser as it was", async () => {
  const { call } = await shop("source");
  await api(stage, "POST", "/advertisers", { adid: "copy" });
  const page = await openConsole(stage, "/advertisers/source", { role: "editor" });
  const { name, buffer } = await download(page, "Export the draft");
  await inspect(page, "overview-transfer");
  await page.goto(`${stage.system.admin}/#/advertisers/copy/import`);
  await page.locator("input[type=file]").setInputFiles({ name, buffer, mimeType: "application/json" });
  await page.getByText("Nothing is left out, paused or changed.").waitFor();
  await button(page, "Import into the draft").click();
  await page.getByRole("heading", { name: "Imported into the draft" }).waitFor();
  assert.equal(await page.getByRole("link", { name: "See the previous draft" }).count(), 0);
  const [source, copy] = [await call("GET", "/draft"), await api(stage, "GET", "/advertisers/copy/draft")];
  assert.deepEqual([copy.tags, copy.triggers], [source.tags, source.triggers]);
});

test("an export that fails says why, and saves no file", async () => {
  const { call } = await shop("gone");
  const page = await openConsole(stage, "/advertisers/gone");
  const downloads = [];
  page.on("download", (file) => downloads.push(file));
  await button(page, "Export what is live").waitFor();
  await call("DELETE", "/release");
  await button(page, "Export what is live").click();
  const dialog = page.getByRole("dialog", { name: "Nothing was exported" });
  assert.match(await dialog.getByRole("alert").innerText(), /live|release|publish/);
  await inspect(page, "export-failed");
  await button(dialog, "Close").click();
  await download(page, "Export the draft");
  assert.equal(downloads.length, 1);
});
