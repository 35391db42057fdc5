// Reviewing, publishing and taking back releases in the console.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { api, inspect, openConsole } from "./operator.js";

const stage = useStage();
const MARKUP = "<img src=x onerror=alert(1)>";
const button = (within, name) => within.getByRole("button", { name, exact: true });
const confirmed = (page) => page.getByText("The edge has confirmed the change.").waitFor();

const content = (script, trigger = {}, more = []) => ({
  triggers: [{ name: "Thanks", ruleType: 1, op: 2, value: "/thanks", ...trigger }],
  tags: [{ name: "Sale", script: `var shop = 1;\n${script}`, triggers: [0] }, ...more],
});

/** An advertiser that has published "First" and then "Second". */
async function shop(adid) {
  const call = (method, route, body) => api(stage, method, `/advertisers/${adid}${route}`, body);
  const ids = {};
  for (const name of ["First", "Second"]) {
    await call("PUT", "/draft", content(`track("${name}");`));
    ids[name] = (await call("POST", "/release", { name, description: `The ${name} try` })).version;
  }
  return { call, ids, live: async () => (await call("GET", "")).live?.name };
}

async function confirm(page, opener, submit = opener, screen) {
  await button(page, opener).click();
  const dialog = page.getByRole("dialog");
  if (screen) await inspect(page, screen);
  await button(dialog, submit).click();
  await dialog.waitFor({ state: "detached" });
}

test("only the draft that was reviewed is published", async () => {
  const { call, live } = await shop("review");
  const extra = [{ name: MARKUP, script: "idle();", triggers: [], fire: "oncePerPage" }];
  await call("PUT", "/draft", content("track(3);", { op: 3, ignoreCase: true }, extra));
  const page = await openConsole(stage, "/advertisers/review/publish", { role: "publisher" });
  await page.locator("ins", { hasText: "track(3);" }).waitFor();
  await page.locator("del", { hasText: 'track("Second");' }).waitFor();
  assert.match(await page.getByRole("article", { name: "Thanks" }).innerText(), /contains.*→.*starts with/is);
  assert.match(await page.getByText("compared with live").innerText(), /^\+\d+ B/);
  assert.equal(
    await page.getByRole("link", { name: `Open “${MARKUP}”` }).getAttribute("href"),
    `#/advertisers/review/tags/edit/${encodeURIComponent(MARKUP)}`,
  );
  await page.getByLabel("Version name").fill("Third");
  await inspect(page, "publish");

  await call("PUT", "/draft", content("track(4);"));
  await button(page, "Publish").click();
  await page.getByText("The draft changed while you were reviewing it").waitFor();
  await page.locator("ins", { hasText: "track(4);" }).waitFor();
  assert.equal(await live(), "Second");
  await button(page, "Publish").click();
  await confirmed(page);
  assert.equal(await live(), "Third");
  await inspect(page, "published");
  await page.reload();
  await page.getByText("No changes to publish").waitFor();
});

test("an error stops a publish, but the draft can be saved as a version", async () => {
  await api(stage, "POST", "/advertisers", { adid: "faulty" });
  const page = await openConsole(stage, "/advertisers/faulty/publish");
  await page.getByText("Nothing to publish yet").waitFor();
  await api(stage, "PUT", "/advertisers/faulty/draft", content("track(;"));
  await page.reload();
  await page.getByRole("heading", { name: "1 error" }).waitFor();
  assert.ok(await button(page, "Publish").isDisabled());
  await page.getByLabel("Version name").fill("Unfinished");
  await button(page, "Save as a version").click();
  await page.getByRole("heading", { name: "Unfinished" }).waitFor();
});

test("a release is rolled back, paused, unpublished and brought back", async () => {
  const { call, live } = await shop("recover");
  const page = await openConsole(stage, "/advertisers/recover/versions", { role: "publisher" });
  await button(page, "Roll back").click();
  await page.getByText("“First” goes live again").waitFor();
  await inspect(page, "roll-back");
  await button(page.getByRole("dialog"), "Roll back").click();
  await confirmed(page);
  assert.equal(await live(), "First");
  await inspect(page, "versions");

  await confirm(page, "Pause “Sale”", "Pause", "pause");
  assert.equal((await call("GET", "/release")).tags[0].paused, true);
  await confirm(page, "Unpublish", "Unpublish", "unpublish");
  await confirmed(page);
  assert.equal(await live(), undefined);
  await confirm(page, "Roll back");
  assert.equal(await live(), "Paused Sale");

  await page.getByRole("link", { name: "History" }).click();
  await page.getByRole("row", { name: /Rolled back to Version 1 · First publisher-/ }).waitFor();
  await inspect(page, "history");
});

test("a rollback is refused after an unpublish that the operator has not seen, and after a publish", async () => {
  const { call, live } = await shop("race");
  const page = await openConsole(stage, "/advertisers/race/versions");
  await button(page, "Roll back").waitFor();
  await call("DELETE", "/release");
  await confirm(page, "Roll back");
  await page.getByRole("alert").getByText("Unpublished Version 2").waitFor();
  await page.getByRole("heading", { name: "Nothing is live" }).waitFor();
  await call("POST", "/release", { name: "Third" });
  await confirm(page, "Roll back");
  await page.getByRole("alert").getByText("Published Version 3 · Third").waitFor();
  assert.equal(await live(), "Third");
});

test("a version is renamed, compared, restored, published and deleted", async () => {
  const { call, ids, live } = await shop("kept");
  const open = (id) => page.goto(`${stage.system.admin}/#/advertisers/kept/versions/${id}`);
  const page = await openConsole(stage, `/advertisers/kept/versions/${ids.First}`);
  await button(page, "Rename").click();
  await page.getByLabel("Version name").fill(MARKUP);
  await inspect(page, "rename-version");
  await button(page, "Save").click();
  await page.getByRole("heading", { name: MARKUP }).waitFor();
  await inspect(page, "version");

  await page.getByRole("link", { name: "Compare" }).click();
  await page.locator("ins", { hasText: "First" }).waitFor();
  await button(page, "Swap").click();
  await page.reload();
  await page.locator("del", { hasText: "First" }).waitFor();
  await inspect(page, "compare");

  await open(ids.First);
  await confirm(page, "Restore to the draft", "Restore", "restore");
  assert.match((await call("GET", "/draft")).tags[0].script, /First/);
  assert.equal((await call("GET", "/versions")).length, 3);
  await open(ids.First);
  await confirm(page, "Publish", "Publish", "publish-version");
  await confirmed(page);
  assert.equal(await live(), MARKUP);

  await open(ids.Second);
  await confirm(page, "Delete", "Delete", "delete-version");
  await button(page, "Roll back").click();
  await page.getByText("“Second” goes live again").waitFor();
  await page.getByText("That version was deleted").waitFor();
});

test("a viewer is offered no way to change a release, and an editor none to publish", async () => {
  const { call, ids } = await shop("limits");
  await call("PUT", "/draft", content("track(3);"));
  const offers = {
    viewer: [[], ["Export"]],
    editor: [["Save as a version"], ["Export", "Restore to the draft", "Rename"]],
  };
  for (const [role, [inReview, inVersion]] of Object.entries(offers)) {
    const page = await openConsole(stage, "/advertisers/limits/publish", { role });
    const buttons = page.getByRole("main").getByRole("button");
    await page.getByText("Download size").waitFor();
    assert.deepEqual(await buttons.allInnerTexts(), inReview);
    await page.goto(`${stage.system.admin}/#/advertisers/limits/versions/${ids.Second}`);
    await page.getByRole("region", { name: "Live now" }).waitFor();
    assert.deepEqual(await buttons.allInnerTexts(), inVersion);
  }
});

test("edges that lag or are silent are named until they confirm", async () => {
  await shop("slow");
  const page = await openConsole(stage, "/advertisers/slow/versions");
  const edges = [
    { name: "paris", live: true, current: true },
    { name: "tokyo", live: true, current: false },
    { name: "lima", live: false, current: false },
  ];
  await page.route("**/api/v1/edges?*", (route) => route.fulfill({ json: edges }));
  await confirm(page, "Roll back");
  await page.getByText("Edges ready: 1 of 2. Waiting for tokyo").waitFor();
  await page.getByText("may still serve the old version: lima").waitFor();
  await page.unrouteAll();
  await confirmed(page);
});
