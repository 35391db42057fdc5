// The dialogs that copy and delete several items of a large container.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { button, field, link, openDraft } from "./editing.js";
import { KNOWN, largeContainer } from "./large-container.js";
import { api, inspect } from "./operator.js";
import { tick } from "./tables.js";

const stage = useStage();
const SHOP = largeContainer();

async function actOn(page, names, action) {
  for (const name of names) await tick(page, name).check();
  await button(page.getByRole("group", { name: "Selection" }), action).click();
  return page.getByRole("dialog");
}

test("a copy is shown before it is made, is made only to the draft that was shown, and leads there", async () => {
  for (let at = 0; at < 9; at++) await api(stage, "POST", "/advertisers", { adid: `other-${at}` });
  await api(stage, "POST", "/advertisers", { adid: "tea", name: "Tea House" });
  const own = {
    tags: [],
    triggers: [{ name: KNOWN.block, ruleType: 4, op: 1, value: "staff" }],
    variables: [{ name: KNOWN.currency, type: "constant", value: "CNY" }],
  };
  const saveTarget = (settings) => api(stage, "PUT", "/advertisers/tea/draft", { ...own, settings });
  await saveTarget();
  const { page } = await openDraft(stage, "tags", SHOP);
  const dialog = await actOn(page, [KNOWN.purchase, KNOWN.setup], "Copy to another advertiser");
  await dialog.getByText("There are more").waitFor();
  await inspect(page, "edits-copy-target");
  await field(dialog, "Copy to").fill("house");
  await button(dialog, "other-0").waitFor({ state: "detached" });
  await button(dialog, "Tea House tea").click();
  const listed = (name) => dialog.getByRole("list", { name }).innerText();
  assert.match(await listed("under a new name"), new RegExp(`${KNOWN.currency} → ${KNOWN.currency} 2`));
  assert.match(await listed("Already there"), new RegExp(KNOWN.block));

  const { etag } = await saveTarget({ consent: { default: "granted" } });
  await button(dialog, "Copy").click();
  await dialog.getByText("Someone changed the draft").waitFor();
  await dialog.getByText("other consent settings").waitFor();
  assert.equal((await api(stage, "GET", "/advertisers/tea/draft")).etag, etag);
  await inspect(page, "edits-copy-trial");
  await button(dialog, "Copy").click();
  await link(dialog, "Open that draft").click();
  await page.getByRole("heading", { name: "Tea House", exact: true }).waitFor();
  await tick(page, KNOWN.purchase).waitFor();
  const { variables } = await api(stage, "GET", "/advertisers/tea/draft");
  assert.deepEqual(variables[0], own.variables[0]);
  assert.match(variables[2].value, new RegExp(`{{${KNOWN.currency} 2}}`));
});

test("a group's last triggers can be deleted only together with it", async () => {
  const { page, draft } = await openDraft(stage, "triggers", SHOP);
  const dialog = await actOn(page, [KNOWN.block, KNOWN.member, "Event - Order Placed"], "Delete");
  assert.match(
    await dialog.innerText(),
    new RegExp(`in use\\s+${KNOWN.member}.*left empty.*${KNOWN.group}`, "s"),
  );
  assert.equal(await button(dialog, "Delete").count(), 0);
  await button(dialog, "Close").click();

  await actOn(page, [KNOWN.group], "Delete");
  assert.match(
    await dialog.innerText(),
    new RegExp(`Delete 4 triggers.*no longer fire these tags:\\s+${KNOWN.purchase}`, "s"),
  );
  await inspect(page, "edits-delete-several");
  await button(dialog, "Delete").click();
  await dialog.waitFor({ state: "detached" });
  const { tags, triggers } = await draft();
  assert.equal(triggers.length, SHOP.triggers.length - 4);
  assert.deepEqual([tags[0].triggers, triggers[tags[3].blockTriggers[0]].name], [[], KNOWN.hold]);
});
