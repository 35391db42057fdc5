// Unsaved work outlasts a reload, an expired login and someone else's save.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { PASSWORD, api, inspect, openConsole } from "./operator.js";

const stage = useStage();
const [ALWAYS, STAFF] = [
  { name: "Every page", ruleType: 0 },
  { name: "Staff", ruleType: 4, op: 1, value: "staff" },
];
const SALE = { name: "Sale", script: "start();\nsale(1);\nmiddle();\nend();", triggers: [0] };
let shops = 0;

/** `saveTheirs` is someone else, who saves a draft. */
async function editSale() {
  const path = `/advertisers/shop-${++shops}`;
  const saveTheirs = (tags, triggers = [ALWAYS, STAFF]) =>
    api(stage, "PUT", `${path}/draft`, { tags, triggers });
  await saveTheirs([SALE]);
  const page = await openConsole(stage, `${path}/tags/edit/Sale`, { role: "editor" });
  await script(page).waitFor();
  return { page, saveTheirs, tags: async () => (await api(stage, "GET", `${path}/draft`)).tags };
}

const script = (page) => page.getByRole("textbox", { name: "Script" });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const blockStaff = (page) => page.getByRole("group", { name: "Blocking triggers" }).getByLabel("Staff");

async function finish(page, name) {
  await press(page, name);
  await page.getByRole("table").waitFor();
}

test("an edit survives a reload, though the triggers were reordered meanwhile", async () => {
  const { page, saveTheirs, tags } = await editSale();
  await script(page).fill("mine()");
  await blockStaff(page).check();
  await saveTheirs([{ ...SALE, triggers: [1] }], [STAFF, ALWAYS]);
  await page.reload();
  await page.getByText("have been restored").waitFor();
  await page.getByRole("link", { name: "Back to the tags" }).click();
  await page.getByRole("link", { name: "Continue with “Sale”" }).click();
  await finish(page, "Save");
  assert.deepEqual(await tags(), [{ name: "Sale", script: "mine()", triggers: [1], blockTriggers: [0] }]);
  assert.equal(await page.getByText("unsaved changes").count(), 0);
});

test("an edit survives an expired login", async () => {
  const { page, tags } = await editSale();
  await page.context().clearCookies();
  // The check of this edit is what meets the expiry.
  await script(page).fill("mine()");
  await page.getByRole("dialog").getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await finish(page, "Save");
  assert.equal((await tags())[0].script, "mine()");
});

test("a conflict shows the other change, and applying the edit keeps both", async () => {
  const { page, saveTheirs, tags } = await editSale();
  await blockStaff(page).check();
  const theirs = {
    ...SALE,
    script: "start();\nsale(2);\nmiddle();\nend();\nmore();",
    priority: 5,
    triggers: [1],
  };
  const added = { name: "<b>New</b>", script: "added()", triggers: [1] };
  await saveTheirs([theirs, added], [STAFF, ALWAYS]);
  await press(page, "Save");
  const changes = page.getByRole("list", { name: "Their changes" });
  await changes.getByText("<b>New</b>").waitFor();
  assert.deepEqual(await changes.locator("ins").allInnerTexts(), ["sale(2);", "more();", "added()"]);
  assert.match(await changes.innerText(), /sale\(1\);.*Priority: not set → 5/s);
  await inspect(page, "draft-conflict");
  await finish(page, "Apply my edit on top");
  assert.deepEqual(await tags(), [{ ...theirs, blockTriggers: [0] }, added]);
});

for (const [situation, isStorageSmall] of [
  ["", false],
  [", even if the storage cannot hold the draft", true],
]) {
  test(`a change to the same script is not overwritten unawares after a reload${situation}`, async () => {
    const { page, saveTheirs, tags } = await editSale();
    const large = isStorageSmall
      ? [{ name: "Large", script: `//${"x".repeat(200_000)}`, triggers: [0] }]
      : [];
    if (isStorageSmall) {
      await saveTheirs([SALE, ...large]);
      await page.evaluate(() => localStorage.setItem("filler", "x".repeat(5 * 1024 * 1024 - 100_000)));
      await page.reload();
    }
    await script(page).fill("mine()");
    await saveTheirs([{ ...SALE, script: "theirs()" }, ...large]);
    await page.reload();
    await page.getByRole("dialog").getByText("theirs()").waitFor();
    await press(page, "Keep editing");
    await press(page, "Save");
    await page.getByText("You both changed: Script").waitFor();
    await finish(page, "Discard my edit");
    assert.deepEqual(await tags(), [{ ...SALE, script: "theirs()" }, ...large]);
    await page.getByRole("link", { name: "Sale" }).click();
    assert.equal(await script(page).innerText(), "theirs()");
  });
}

test("a blocking trigger that someone deleted is not silently dropped from the edit", async () => {
  const { page, saveTheirs, tags } = await editSale();
  await script(page).fill("mine()");
  await blockStaff(page).check();
  await saveTheirs([SALE], [ALWAYS]);
  await press(page, "Save");
  await press(page, "Apply my edit on top");
  await page.getByText("“Staff” has been deleted or renamed").waitFor();
  assert.deepEqual(await tags(), [SALE]);
  await blockStaff(page).click();
  await finish(page, "Save");
  assert.deepEqual(await tags(), [{ ...SALE, script: "mine()" }]);
});
