// Acting on one or several rows of a large container's tables.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { button, field, link, openDraft } from "./editing.js";
import { KNOWN, largeContainer } from "./large-container.js";
import { api, inspect, openConsole } from "./operator.js";
import { confirm, filter, lists, names, row, search, tick } from "./tables.js";

const stage = useStage();
const SHOP = largeContainer();
const act = (page, name) => button(page.getByRole("group", { name: "Selection" }), name).click();
const selectAll = (page) => tick(page, "Select all that match").check();

test("several tags are paused, resumed, moved and deleted, but never one that the filters hide", async () => {
  const { page, draft, saveTheirs } = await openDraft(stage, "tags", SHOP);
  const tagsThat = async (isWanted) => names((await draft()).tags.filter(isWanted));
  await tick(page, SHOP.tags[6].name).click();
  await tick(page, KNOWN.held).click({ modifiers: ["Shift"] });
  await page.getByText("4 selected").waitFor();
  await act(page, "Pause");
  await page.getByRole("heading", { name: "Pause 3 tags?" }).waitFor();
  await confirm(page, "Pause");
  const isPaused = (tag, at) => tag.paused || (at >= 3 && at <= 6);
  assert.deepEqual(await tagsThat((tag) => tag.paused), names(SHOP.tags.filter(isPaused)));
  assert.equal((await draft()).tags[3].pauseReason, SHOP.tags[3].pauseReason);
  await page.locator(".items-bar:focus").waitFor();

  await selectAll(page);
  await page.getByText("300 selected").waitFor();
  await act(page, "Resume");
  assert.match(
    await page.getByRole("dialog").innerText(),
    /paused for a reason.*Chat ID.*Chat Widget - Open/s,
  );
  await inspect(page, "tables-resume");
  await confirm(page, "Resume");
  assert.deepEqual(await tagsThat((tag) => tag.paused || tag.pauseReason), []);

  // Most of these are not drawn.
  const markup = names(SHOP.tags.filter(({ type }) => type == "html"));
  await tick(page, KNOWN.purchase).check();
  await filter(page, "type", "HTML");
  await selectAll(page);
  await page.getByText("(1 hidden, left out)").waitFor();
  await act(page, "Move to a folder");
  await field(page.getByRole("dialog"), "Folder").fill(" Markup ");
  await confirm(page, "Move");
  assert.deepEqual(await tagsThat(({ folder }) => folder == "Markup"), markup);

  await button(page, "Clear the filters").click();
  await selectAll(page);
  await filter(page, "folder", "Markup");
  await act(page, "Delete");
  await confirm(page, "Delete");
  const rest = names(SHOP.tags).filter((name) => !markup.includes(name));
  assert.deepEqual(await tagsThat(() => true), rest);

  await button(page, "Clear the filters").click();
  const { etag } = await saveTheirs({ tags: (await draft()).tags.slice(0, -1) });
  await tick(page, KNOWN.purchase).check();
  await act(page, "Pause");
  await confirm(page, "Pause");
  await page.getByRole("alert").getByText("Someone else saved first").waitFor();
  assert.equal((await draft()).etag, etag);
  await act(page, "Pause");
  await confirm(page, "Pause");
  assert.deepEqual(await tagsThat((tag) => tag.paused), [KNOWN.purchase]);
});

test("a duplicate gets a free name, and that of a running tag starts paused", async () => {
  const { page, draft, go } = await openDraft(stage, "tags", SHOP);
  for (const name of [`Copy of ${KNOWN.purchase}`, `Copy of ${KNOWN.purchase} 2`]) {
    await button(page, `Duplicate ${KNOWN.purchase}`).click();
    await confirm(page, "Duplicate");
    await page.getByRole("heading", { name, exact: true }).waitFor();
    await page.getByText("would report the same twice").waitFor();
    const [original, { pauseReason, ...copy }] = (await draft()).tags;
    assert.deepEqual(copy, { ...original, name, paused: true });
    assert.ok(pauseReason && !original.paused);
    await go("tags");
  }
  await go("triggers");
  await button(page, `Duplicate ${KNOWN.block}`).click();
  await field(page, "Name").fill("All Pages");
  await page.keyboard.press("Enter");
  await page.getByText("The name “All Pages” is taken").waitFor();
  await field(page, "Name").fill("Block - Testers");
  await confirm(page, "Duplicate");
  const { tags, triggers } = await draft();
  assert.deepEqual(triggers[2], { ...triggers[1], name: "Block - Testers" });
  assert.equal(triggers[tags[0].triggers[0]].name, KNOWN.group);
});

test("selected tags are copied to another advertiser with what they need", async () => {
  await api(stage, "POST", "/advertisers", { adid: "target" });
  const { page } = await openDraft(stage, "tags", SHOP);
  await tick(page, KNOWN.held).check();
  await search(page, "reconciles");
  await selectAll(page);
  await act(page, "Copy to another advertiser");
  await button(page, "target").click();
  await button(page.getByRole("dialog"), "Copy").click();
  await confirm(page, "Close");
  const copied = await api(stage, "GET", "/advertisers/target/draft");
  assert.deepEqual(
    [copied.tags, copied.variables, copied.templates].map((items) => names(items).sort()),
    [[KNOWN.cleanup, KNOWN.setup, KNOWN.purchase], [KNOWN.currency, KNOWN.total], [KNOWN.template]],
  );
});

test("rows show how they differ from what is live, and each can be put back", async () => {
  const { page, path, draft, saveTheirs } = await openDraft(stage, "tags", SHOP);
  await api(stage, "POST", `${path}/release`, {});
  const live = await draft();
  const [changed, deleted] = [SHOP.tags[4].name, SHOP.tags[200].name];
  const tags = SHOP.tags.toSpliced(200, 1).with(4, { ...SHOP.tags[4], notes: "Edited" });
  await saveTheirs({ tags: [{ name: "Fresh", script: "fresh()", triggers: [0] }, ...tags] });
  await page.reload();
  await button(page, `Move ${KNOWN.setup} down`).click();
  await page.locator('[aria-rowindex="5"] .items-name').getByText(KNOWN.setup).waitFor();
  await link(page, "1 deleted since the last publish").click();
  await lists(page, [deleted]);
  await filter(page, "state", "Differs from live");
  await lists(page, ["Fresh", changed, deleted]);
  await selectAll(page);
  await page.getByText("2 selected").waitFor();
  await inspect(page, "tables-differences");

  const viewer = await openConsole(stage, `${path}/tags?state=differs`, { role: "viewer" });
  await row(viewer, changed).getByText("Changed").waitFor();
  assert.equal(await viewer.getByRole("button", { name: /back to what is live|^Restore/ }).count(), 0);
  await viewer.close();

  for (const [name, confirmation, left] of [
    [`Changed: put ${changed} back to what is live`, "Put back", ["Fresh", deleted]],
    [`Restore ${deleted}`, "Put back", ["Fresh"]],
    ["New: put Fresh back to what is live", "Remove from the draft", []],
  ]) {
    await button(page, name).click();
    await confirm(page, confirmation);
    await lists(page, left);
  }
  const byName = ({ tags }) => new Map(tags.map((tag) => [tag.name, tag]));
  assert.deepEqual(byName(await draft()), byName(live));
});
