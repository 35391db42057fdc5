// An item's page in a large container: what uses it, a new name, and putting it back to what is live.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { button, field, link, openDraft, save } from "./editing.js";
import { KNOWN, largeContainer } from "./large-container.js";
import { api, inspect } from "./operator.js";

const stage = useStage();
const SHOP = largeContainer();
const CURRENCY = `{{${KNOWN.currency}}}`;
/** With the references that only GTM's rules allow, and braces where they are no reference. */
const GTM_SHOP = {
  ...SHOP,
  settings: { gtm: { containerId: "GTM-A" } },
  triggers: [
    ...SHOP.triggers,
    { name: "Price seen", ruleType: 11, op: 5, value: `.price-${CURRENCY}` },
    { name: "Same", ruleType: 6, conditions: [{ variable: "Event", op: 1, value: `{${CURRENCY}}` }] },
    { name: "Tested", ruleType: 6, conditions: [{ variable: KNOWN.currency, op: 1, value: "EUR" }] },
    { name: "Plain", ruleType: 1, op: 2, value: CURRENCY, notes: CURRENCY },
  ],
  variables: [
    ...SHOP.variables,
    { name: "Plain", type: "constant", value: CURRENCY, default: CURRENCY },
    { name: "Deep", type: "template", template: "lookup-table", parameters: { map: [{ key: CURRENCY }] } },
  ],
};

const usedBy = (page) => page.getByRole("region", { name: "Where it is used" });
const contentOf = ({ tags, triggers, variables, templates }) => ({ tags, triggers, variables, templates });

async function openItem({ page, go }, kind, name) {
  await go(`${kind}s/edit/${encodeURIComponent(name)}`);
  await page.getByRole("heading", { name, exact: true }).waitFor();
}

test("an item's page links to what uses it, or says that it is unused, as the API does", async () => {
  const shop = await openDraft(stage, "overview", GTM_SHOP, "viewer");
  const { page, path } = shop;
  const { items } = await api(stage, "GET", `${path}/draft/uses`);
  const names = [KNOWN.member, KNOWN.block, KNOWN.template, KNOWN.unusedTemplate, KNOWN.unusedInner];
  for (const name of [...names, SHOP.variables[4].name, KNOWN.currency]) {
    const item = items.find((each) => each.name == name);
    await openItem(shop, item.kind, name);
    while (await usedBy(page).getByText("Show all").count()) await page.getByText("Show all").first().click();
    const shown = await usedBy(page)
      .getByRole("link")
      .evaluateAll((links) => links.map(({ hash }) => decodeURIComponent(hash)));
    const expected = item.usedBy.map((user) => `#${path}/${user.kind}s/edit/${user.name}`);
    assert.deepEqual(shown.sort(), expected.sort(), name);
    assert.equal(await usedBy(page).getByText("Unused", { exact: true }).count(), Number(item.unused), name);
  }
  await inspect(page, "edits-used-by");
  await link(usedBy(page), KNOWN.total).click();
  await link(usedBy(page), KNOWN.purchase).waitFor();
  await openItem(shop, "tag", KNOWN.cleanup);
  assert.match(await usedBy(page).innerText(), new RegExp(`Cleanup tag of\\s+${KNOWN.purchase}`));
});

test("a new name updates the same references as the API's rename, and the page says how many", async () => {
  const shop = await openDraft(stage, "overview", GTM_SHOP);
  await api(stage, "PUT", "/advertisers/twin/draft", GTM_SHOP);
  for (const [kind, from, to] of [
    ["variable", KNOWN.currency, "$& 货币"],
    ["trigger", KNOWN.member, "Read"],
    ["trigger", KNOWN.block, "Staff"],
    ["tag", KNOWN.setup, "Loader"],
    ["template", KNOWN.template, "Pixel"],
  ]) {
    const { changes } = await api(stage, "POST", "/advertisers/twin/draft/rename", { kind, from, to });
    await openItem(shop, kind, from);
    await field(shop.page, "Name").fill(to);
    await shop.page
      .getByText(new RegExp(`updates \\d+ references? in ${changes.length - 1} items?`))
      .waitFor();
    await save(shop.page);
  }
  assert.deepEqual(
    contentOf(await shop.draft()),
    contentOf(await api(stage, "GET", "/advertisers/twin/draft")),
  );
});

test("a changed, renamed, new or deleted item is put back, after its page has shown what will change", async () => {
  const shop = await openDraft(stage, "overview", SHOP);
  const { page, path, draft, saveTheirs } = shop;
  const dialog = page.getByRole("dialog");
  async function offer(kind, name, state) {
    await shop.go(`${kind}s/edit/${encodeURIComponent(name)}`);
    await page.getByText(state, { exact: true }).waitFor();
    await button(page, "Put back to what is live").click();
  }
  await api(stage, "POST", `${path}/release`, {});
  const live = contentOf(await draft());
  const tags = SHOP.tags.with(2, {
    ...SHOP.tags[2],
    script: "window.cart = [];",
    blockTriggers: [SHOP.triggers.length],
  });
  const triggers = [...SHOP.triggers, { name: "Fresh", ruleType: 6 }];
  const variables = SHOP.variables.filter(({ name }) => !name.startsWith("Old"));
  await saveTheirs({ tags, triggers, variables });
  await api(stage, "POST", `${path}/draft/rename`, { kind: "variable", from: KNOWN.total, to: "Sum" });

  await offer("trigger", "Fresh", "Not live yet");
  await dialog.getByText(`"Fresh" will no longer block tag "${KNOWN.cleanup}"`).waitFor();
  await save(page, "Remove from the draft");

  await offer("tag", KNOWN.cleanup, "Differs from live");
  await dialog.locator("ins").getByText("window.cart = null;").waitFor();
  await inspect(page, "edits-revert");
  await api(stage, "POST", `${path}/draft/rename`, { kind: "variable", from: "Sum", to: "Total" });
  await button(dialog, "Put back").click();
  await dialog.getByText("Someone changed the draft").waitFor();
  await save(page, "Put back");

  await offer("variable", "Total", "Not live yet");
  await dialog.getByText(`Total → ${KNOWN.total}`).waitFor();
  await dialog.getByRole("list", { name: "References updated in" }).getByText(KNOWN.purchase).waitFor();
  await save(page, "Put back");

  await offer("variable", KNOWN.unusedVariable, "Still live");
  await dialog.getByRole("list", { name: "Brought back" }).getByText(KNOWN.unusedInner).waitFor();
  await save(page, "Put back");
  assert.deepEqual(contentOf(await draft()), live);
  await openItem(shop, "tag", KNOWN.purchase);
  await page.getByText("Same as live").waitFor();
});

test("typing stores the edit without the rest of the draft, and the way back leads to the filtered table", async () => {
  const { page } = await openDraft(stage, "tags?q=Empty+Cart", SHOP);
  await link(page, KNOWN.cleanup).click();
  await field(page, "Name").fill("Tidy");
  await page.evaluate(() => {
    const { setItem } = Storage.prototype;
    window.written = [];
    Storage.prototype.setItem = function (key, value) {
      window.written.push(value.length);
      setItem.call(this, key, value);
    };
  });
  await field(page, "Name").pressSequentially(" up");
  const written = await page.evaluate(() => window.written);
  assert.ok(written.length == 3 && written.every((length) => length < 2000), String(written));
  await page.reload();
  assert.equal(await field(page, "Name").inputValue(), "Tidy up");
  await link(page, "Back to the tags").click();
  await page.waitForURL(/tags\?q=Empty\+Cart$/);
});
