// Finding things in the tables of a large container.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { eventually } from "../support/wait.js";
import { button, field, link, openDraft, save } from "./editing.js";
import { KNOWN, largeContainer } from "./large-container.js";
import { inspect } from "./operator.js";
import { drawnNames, filter, lists, names, open, row, search, tick } from "./tables.js";

const stage = useStage();
const SHOP = largeContainer();
const tagsThat = (isWanted) => names(SHOP.tags.filter(isWanted));
const queryOf = (page) => Object.fromEntries(new URLSearchParams(page.url().split("?")[1]));
const isInWindow = (element) => {
  const { top, bottom } = element.getBoundingClientRect();
  return top >= 0 && bottom <= innerHeight;
};

test("rows are compact, say why a tag is paused, and open to show what they cut short", async () => {
  const tags = SHOP.tags.with(4, {
    ...SHOP.tags[4],
    name: `${"Long ".repeat(40)}name`,
    script: "f({{Totl}})",
  });
  const { page } = await openDraft(stage, "tags", { ...SHOP, tags });
  await row(page, tags[4].name).getByText("{{Totl}}").waitFor();
  const bottoms = await page
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((each) => each.getBoundingClientRect().bottom));
  assert.ok(bottoms.filter((bottom) => bottom <= 760).length >= 15, String(bottoms));
  assert.match(await row(page, KNOWN.held).innerText(), /Paused.*"Chat ID", which was left out/s);
  assert.match(
    await row(page, KNOWN.purchase).innerText(),
    /Partner Pixel\s+Group - Engaged Buyer.*Partner/s,
  );

  await button(page, `Details of ${tags[4].name}`).press("Enter");
  await page.getByRole("definition").getByText(tags[4].name).waitFor();
  await button(page, `Notes on ${KNOWN.purchase}`).click();
  await row(page, KNOWN.purchase).getByText("Finance reconciles this").waitFor();
  await link(row(page, KNOWN.purchase).getByRole("definition"), KNOWN.block).waitFor();
  await tick(page, KNOWN.held).check();
  await inspect(page, "tables-tags");
  await filter(page, "state", "Has findings");
  await lists(page, [tags[4].name]);

  await page.getByLabel("Language").selectOption("zh-CN");
  await page.getByText("显示 1 项，共 300 项").waitFor();
  await page.getByRole("option", { name: "图片像素" }).waitFor({ state: "attached" });
});

test("tags are searched, filtered and sorted, as the URL says", async () => {
  const { page, go } = await openDraft(stage, "tags", SHOP);
  for (const [words, expected] of [
    ["empty CART", [KNOWN.purchase, KNOWN.cleanup]],
    ["reconciles", [KNOWN.purchase]],
    ["chatIsOpen", [KNOWN.held]],
    ["p-main", [KNOWN.purchase]],
    ["86421", [KNOWN.purchase]],
    ["measurementIdOverride", tagsThat(({ template }) => template == "ga4-event")],
    ["slot_103", tagsThat(({ name }) => name.endsWith(" 104"))],
    ["no such words", []],
  ]) {
    await search(page, words);
    await lists(page, expected);
  }
  await page.getByText("Nothing matches.").waitFor();

  const paused = tagsThat((tag) => tag.paused);
  for (const [by, label, query, expected] of [
    ["type", "Image pixel", { type: "image" }, tagsThat(({ type }) => type == "image")],
    [
      "type",
      "Google Analytics 4 event",
      { type: "template:ga4-event" },
      tagsThat((tag) => tag.template == "ga4-event"),
    ],
    ["folder", "Video", { folder: "Video" }, tagsThat(({ folder }) => folder == "Video")],
    ["folder", "(no folder)", { noFolder: "true" }, tagsThat(({ folder }) => !folder)],
    ["trigger", "All Pages", { trigger: "All Pages" }, tagsThat(({ triggers }) => triggers.includes(0))],
    ["trigger", KNOWN.hold, { trigger: KNOWN.hold }, [KNOWN.held]],
    ["trigger", KNOWN.member, { trigger: KNOWN.member }, [KNOWN.purchase]],
    ["state", "Running", { state: "running" }, tagsThat((tag) => !tag.paused)],
    ["state", "Paused", { state: "paused" }, paused],
  ]) {
    await button(page, "Clear the filters").click();
    await filter(page, by, label);
    await lists(page, expected);
    assert.deepEqual(queryOf(page), query);
  }
  await page.getByText(`${paused.length} of 300`).waitFor();

  const ascending = paused.toSorted(new Intl.Collator("en", { numeric: true }).compare);
  for (const [order, expected] of [
    ["ascending", ascending],
    ["descending", ascending.toReversed()],
    [null, paused],
  ]) {
    await button(page, "Name").click();
    await lists(page, expected);
    assert.equal(await page.getByRole("columnheader", { name: "Name" }).getAttribute("aria-sort"), order);
  }
  assert.equal(await page.getByRole("button", { name: /^Move / }).count(), 0);

  await go("tags?sort=-folder&type=js");
  const scripts = SHOP.tags.filter(({ type, folder }) => type == "js" && folder == "Video");
  await eventually(async () => assert.equal((await drawnNames(page))[0], scripts[0].name));
  await go("tags?sort=constructor&state=toString");
  await lists(page, names(SHOP.tags));
  await go("tags?folder=Gone");
  await lists(page, []);
  assert.equal(await page.getByLabel("Filter by folder").inputValue(), "Gone");
});

test("the table is as it was left, at the same row, after an item has been opened or saved", async () => {
  const { page, draft } = await openDraft(stage, "tags?state=running&sort=-name", SHOP);
  await search(page, "queue");
  await eventually(async () => assert.equal(queryOf(page).q, "queue"));
  const query = queryOf(page);
  await page.mouse.wheel(0, 1500);
  const name = await page.locator('[aria-rowindex="60"] .items-name a').innerText();
  async function isBack() {
    await eventually(async () => assert.equal(await page.locator("a:focus").innerText(), name));
    await eventually(async () => assert.ok(await row(page, name).evaluate(isInWindow)));
    assert.deepEqual(queryOf(page), query);
  }
  await open(page, name);
  await field(page, "Notes").waitFor();
  await page.goBack();
  await isBack();
  await open(page, name);
  await link(page, "Back to the tags").click();
  await isBack();

  await open(page, name);
  await page.reload();
  await page.setViewportSize({ width: 390, height: 760 });
  const offered = await field(page, "Folder").evaluate(({ list }) =>
    [...list.options].map(({ value }) => value),
  );
  assert.ok(offered.includes("Partner") && offered.includes("Video"), String(offered));
  await field(page, "Folder").fill("Autumn");
  await field(page, "Notes").fill("Ask Mei");
  await save(page);
  await isBack();
  await row(page, name).getByText("Autumn").waitFor();
  await button(page, `Notes on ${name}`).waitFor();
  const { folder, notes } = (await draft()).tags.find((tag) => tag.name == name);
  assert.deepEqual([folder, notes], ["Autumn", "Ask Mei"]);
});

test("triggers, variables and templates show what uses them, and the unused can be found", async () => {
  const { page, go } = await openDraft(stage, "triggers", SHOP, "viewer");
  await link(row(page, KNOWN.member), KNOWN.group).waitFor();
  assert.equal(await page.getByRole("checkbox").count(), 0);
  assert.equal(await page.getByRole("button", { name: /^(Delete|Duplicate|Move) / }).count(), 0);
  const blocked = tagsThat(({ blockTriggers }) => blockTriggers?.includes(1));
  await button(row(page, KNOWN.block), `${blocked.length - 1} more`).click();
  assert.deepEqual(await page.locator("dd a").allTextContents(), blocked);
  await filter(page, "state", "Unused");
  const used = new Set([
    3,
    4,
    ...SHOP.tags.flatMap((tag) => [...tag.triggers, ...(tag.blockTriggers ?? [])]),
  ]);
  await lists(page, names(SHOP.triggers.filter((_, index) => !used.has(index))));
  await go("triggers?type=group");
  await lists(page, [KNOWN.group]);

  await go("variables?folder=Partner");
  await link(row(page, KNOWN.currency), KNOWN.total).waitFor();
  await link(row(page, KNOWN.total), KNOWN.purchase).waitFor();
  await go("variables?state=unused&q=coupon&sort=uses");
  await lists(page, [KNOWN.unusedVariable, KNOWN.unusedInner]);
  await inspect(page, "tables-variables");

  await go("templates?state=unused&type=tag");
  await lists(page, [KNOWN.unusedTemplate]);
  await go("templates?q=partnerChecksum");
  await lists(page, [KNOWN.template]);
});

test("of 2,000 tags or triggers only a few are drawn, and scrolling and the keyboard reach them all", async () => {
  const huge = largeContainer(2000);
  const { page, draft } = await openDraft(stage, "tags", huge);
  const isBounded = async () => assert.ok((await drawnNames(page)).length < 50);
  const focused = () => page.locator("a:focus").innerText();
  await lists(page, names(huge.tags));
  await isBounded();
  await link(page.locator(".items-name"), KNOWN.purchase).focus();
  for (let step = 0; step < 40; step++) await page.keyboard.press("ArrowDown");
  assert.equal(await focused(), huge.tags[40].name);

  const last = page.locator('[aria-rowindex="2001"]');
  await eventually(async () => {
    await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
    assert.ok((await last.count()) && (await last.evaluate(isInWindow)));
  });
  await isBounded();
  await page.keyboard.press("ArrowUp");
  assert.equal(await focused(), huge.tags[39].name);
  await page.keyboard.press("Enter");

  const picker = page.getByRole("group", { name: "Firing triggers" });
  const choices = picker.locator("input[type=checkbox]");
  assert.ok((await choices.first().isChecked()) && (await choices.count()) < 60);
  await picker.getByRole("button", { name: /^Show more/ }).click();
  await choices.nth(200).waitFor();
  await picker.getByRole("searchbox").fill(".button-1191");
  await picker.getByLabel(".button-1191").check();
  await save(page);
  const picked = huge.triggers.findIndex(({ value }) => value == ".button-1191");
  assert.deepEqual((await draft()).tags[39].triggers, [...huge.tags[39].triggers, picked]);
});
