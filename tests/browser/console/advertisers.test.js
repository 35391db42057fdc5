// The console's list of advertisers, an advertiser's overview, previews, and deleting one.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { expectFired, shopWithDraft } from "../support/previews.js";
import { useStage } from "../support/stage.js";
import { always } from "../support/tags.js";
import { eventually } from "../support/wait.js";
import { KNOWN, largeContainer } from "./large-container.js";
import { api, inspect, openConsole } from "./operator.js";

const stage = useStage();
const button = (page, name) => page.getByRole("button", { name, exact: true });
const MARKUP = "<img src=x onerror=alert(1)>";

test("the empty list leads to a new advertiser's snippet and first steps, and it can be renamed", async () => {
  const page = await openConsole(stage, "/");
  await page.getByText("No advertisers yet").waitFor();
  await inspect(page, "advertisers-empty");
  await button(page, "New advertiser").click();
  await page.getByLabel("ID", { exact: true }).fill("..");
  await button(page, "Create").click();
  await page.getByRole("alert").getByText("An ID cannot be").waitFor();
  await inspect(page, "advertiser-new");
  await page.getByLabel("ID", { exact: true }).fill("茶/shop");
  await button(page, "Create").click();
  await page.getByText(`/s/${encodeURIComponent("茶/shop")}.js`).waitFor();
  assert.match(await page.getByRole("link", { name: "Add a tag" }).getAttribute("href"), /tags\/new$/);
  await inspect(page, "overview-new");

  await button(page, "Rename").click();
  await page.getByRole("dialog").getByLabel("Name").fill(MARKUP);
  await inspect(page, "advertiser-rename");
  await button(page, "Save").click();
  await page.getByRole("heading", { name: MARKUP }).waitFor();
});

test("a viewer pages and searches the list, sees what is live, and can change nothing", async () => {
  for (let count = 10; count < 40; count++)
    await api(stage, "POST", "/advertisers", { adid: `many-${count}` });
  await shopWithDraft(stage, { draft: always }, { adid: "books" });
  const page = await openConsole(stage, "/advertisers", { role: "viewer" });
  await page.getByRole("row", { name: /books.*Unpublished changes/ }).waitFor();
  await button(page, "Next").click();
  await page.getByRole("link", { name: "many-39" }).waitFor();
  await page.getByRole("searchbox").fill("O");
  await page.getByRole("link", { name: "books" }).waitFor();
  assert.match(page.url(), /\?q=O$/);
  assert.equal(await button(page, "New advertiser").count(), 0);
  await inspect(page, "advertisers");
  await page.getByRole("link", { name: "books" }).click();
  await page.getByRole("link", { name: "See what the draft changes" }).waitFor();
  for (const name of ["Rename", "Require approval", "Delete the advertiser"])
    assert.equal(await button(page, name).count(), 0, name);
  await inspect(page, "overview-live");
});

test("a preview opens the draft or a version in a tab with no opener, and its URL is remembered", async () => {
  const shop = await shopWithDraft(stage, { draft: always });
  stage.site.show(shop.snippet());
  const page = await openConsole(stage, `/advertisers/${shop.adid}/preview`, { role: "editor" });
  const open = async () =>
    (await Promise.all([page.context().waitForEvent("page"), button(page, "Open preview").click()]))[0];
  await page.getByLabel("Page URL").fill("javascript://%0Aalert(1)");
  await button(page, "Open preview").click();
  await page.getByText("Enter a web page's URL").waitFor();

  await page.getByLabel("Page URL").fill(`${stage.site.url}/cart`);
  const tab = await open();
  await expectFired(tab, "draft");
  assert.equal(await tab.evaluate(() => window.opener), null);
  await page.getByText("/cart#scriptstore_preview=").waitFor();
  await inspect(page, "preview");

  await page.getByLabel("What to run").locator("option").nth(1).waitFor({ state: "attached" });
  await page.getByLabel("What to run").selectOption({ index: 1 });
  await page.reload();
  await expectFired(await open(), "live");
});

test("cookie debugging runs the draft in this browser until it is stopped", async () => {
  const shop = await shopWithDraft(stage, { draft: always });
  const page = await openConsole(stage, `/advertisers/${shop.adid}/preview`, { role: "editor" });
  const visit = async () => stage.visit(shop.snippet(), { page: tab });
  const opened = page.context().waitForEvent("page");
  await page.evaluate(() => void window.open("", "_blank", "noopener"));
  const tab = await opened;
  await button(page, "Start debugging").click();
  await page.getByText("On: Draft").waitFor();
  await expectFired(await visit(), "draft");
  await button(page, "Stop debugging").click();
  await eventually(async () => assert.ok(await button(page, "Start debugging").isVisible()));
  await expectFired(await visit(), "live");
});

test("an owner deletes an advertiser that is not live, and its id starts afresh in this browser too", async () => {
  const path = "/advertisers/closing";
  await api(stage, "PUT", `${path}/draft`, largeContainer());
  await api(stage, "POST", `${path}/release`, {});
  const page = await openConsole(stage, `${path}/tags/edit/${encodeURIComponent(KNOWN.setup)}`);
  const kept = () => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("closing")));
  await page.getByRole("textbox", { name: "Name", exact: true }).fill("Not saved");
  await eventually(async () => assert.ok((await kept()).some((key) => key.includes(":unsaved:"))));

  await page.getByRole("link", { name: "Overview" }).click();
  assert.ok(await button(page, "Delete the advertiser").isDisabled());
  await page.getByRole("link", { name: "Unpublish it first" }).click();
  const dialog = page.getByRole("dialog");
  await button(page, "Unpublish").click();
  await button(dialog, "Unpublish").click();
  await page.getByRole("heading", { name: "Unpublished" }).waitFor();

  await page.getByRole("link", { name: "Overview" }).click();
  await button(page, "Delete the advertiser").click();
  await dialog.getByLabel("Type “closing” to confirm").fill("clos");
  assert.ok(await button(dialog, "Delete for good").isDisabled());
  await dialog.getByLabel("Type “closing” to confirm").fill("closing");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(dialog, "Export the draft").click(),
  ]);
  assert.equal(JSON.parse(await readFile(await file.path(), "utf8")).tags.length, 300);
  await inspect(page, "advertiser-delete");
  await button(dialog, "Delete for good").click();
  await page.getByRole("heading", { name: "Advertisers", exact: true }).waitFor();
  assert.deepEqual(await api(stage, "GET", "/advertisers?adid=closing"), []);
  assert.deepEqual(await kept(), []);

  await button(page, "New advertiser").click();
  await page.getByLabel("ID", { exact: true }).fill("closing");
  await button(page, "Create").click();
  await page.getByRole("link", { name: "Versions" }).click();
  await page.getByText("No versions yet").waitFor();
});
