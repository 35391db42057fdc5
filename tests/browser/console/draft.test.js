// Editing the draft's tags, triggers and variables.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { eventually } from "../support/wait.js";
import { api, inspect, openConsole } from "./operator.js";

const stage = useStage();
const SHOP = {
  variables: [
    { name: "Total", type: "dataLayer", value: "order.total" },
    { name: "Doubled", type: "function", value: "() => {{Total}} * 2" },
  ],
  triggers: [
    { name: "Every page", ruleType: 0 },
    {
      name: "Thanks",
      ruleType: 1,
      op: 2,
      value: "/thanks",
      conditions: [{ variable: "Total", op: 9, value: "0" }],
    },
    { name: "Staff", ruleType: 4, op: 1, value: "staff" },
  ],
  tags: [
    { name: "Visit", script: "visit({{Totl}})", triggers: [0], blockTriggers: [2] },
    { name: "Sale", script: "sale({{Total}})", triggers: [1, 2], blockTriggers: [0] },
  ],
};
let shops = 0;

async function openShop(place, content = SHOP, user = { role: "editor" }) {
  const path = `/advertisers/shop-${++shops}`;
  await api(stage, "PUT", `${path}/draft`, content);
  const page = await openConsole(stage, `${path}/${place}`, user);
  return { page, path, draft: () => api(stage, "GET", `${path}/draft`) };
}

const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const link = (scope, name) => scope.getByRole("link", { name, exact: true });
const field = (scope, name) => scope.getByRole("textbox", { name, exact: true });
const references = ({ tags }) => tags.map((tag) => [tag.triggers, tag.blockTriggers]);

async function save(page) {
  await button(page, "Save").click();
  await page.getByRole("table").waitFor();
}

test("the first tag is saved with its new triggers, and with only the settings that were made", async () => {
  await api(stage, "POST", "/advertisers", { adid: "fresh" });
  const page = await openConsole(stage, "/advertisers/fresh/tags");
  await page.getByText("No tags yet").waitFor();
  await inspect(page, "draft-empty");
  await link(page, "New tag").click();
  await page.getByRole("button", { name: /JavaScript/ }).click();
  await field(page, "Name").fill("Hello");
  await field(page, "Script").fill("hello(;");
  await page.getByRole("list", { name: "Findings" }).getByText("Error", { exact: true }).waitFor();
  await page.locator(".cm-lintRange-error, .cm-lintPoint-error").waitFor({ state: "attached" });
  await button(page, "Fire on all pages").click();
  await button(page.getByRole("group", { name: "Blocking triggers" }), "New trigger").click();
  const dialog = page.getByRole("dialog");
  await field(dialog, "Name").fill("Account");
  await dialog.getByPlaceholder("/checkout").fill("/account");
  await inspect(page, "draft-new-trigger");
  await button(dialog, "Add trigger").click();
  await dialog.waitFor({ state: "detached" });
  await page.getByText("Advanced settings").click();
  await page.getByLabel("Priority").pressSequentially("-10");
  await page.getByLabel("Consent needed").pressSequentially("ads, stats");
  await page.getByLabel("Ends", { exact: true }).fill("2099-01-02T03:04");
  await page.getByLabel("Paused").check();
  await page.getByLabel("Paused").uncheck();
  await inspect(page, "draft-tag");
  await field(page, "Script").fill("hello();");
  await save(page);

  const { tags, triggers } = await api(stage, "GET", "/advertisers/fresh/draft");
  const endsAt = await page.evaluate(() => new Date(2099, 0, 2, 3, 4).getTime());
  const settings = { priority: -10, consent: ["ads", "stats"], endsAt };
  assert.deepEqual(tags, [
    { name: "Hello", type: "js", script: "hello();", triggers: [0], blockTriggers: [1], ...settings },
  ]);
  assert.deepEqual(
    triggers.map(({ name }) => name),
    ["All pages", "Account"],
  );
  await page.getByText("Unpublished changes").waitFor();
});

test("tags keep their triggers when one is moved, renamed or deleted", async () => {
  const { page, draft } = await openShop("triggers");
  await button(page, "Move Every page down").click();
  await page.getByRole("row").nth(1).getByRole("link", { name: "Thanks" }).waitFor();
  assert.deepEqual(references(await draft()), [
    [[1], [2]],
    [[0, 2], [1]],
  ]);
  await page.keyboard.press("Enter");
  await page.getByRole("row").nth(3).getByRole("link", { name: "Every page" }).waitFor();
  await inspect(page, "draft-triggers");

  await link(page, "Staff").click();
  await field(page, "Name").fill("Employees");
  await inspect(page, "draft-trigger");
  await save(page);
  assert.deepEqual(references(await draft()), [
    [[2], [1]],
    [[0, 1], [2]],
  ]);

  await button(page, "Delete Employees").click();
  assert.match(
    await page.getByRole("dialog").innerText(),
    /fire these tags:\s+Sale\s.*block these tags:\s+Visit/s,
  );
  await inspect(page, "draft-delete");
  await button(page.getByRole("dialog"), "Delete").click();
  await eventually(async () =>
    assert.deepEqual(references(await draft()), [
      [[1], undefined],
      [[0], [1]],
    ]),
  );
});

test("a variable's uses follow its new name, and a condition on it prevents its deletion", async () => {
  const { page, draft } = await openShop("variables/edit/Total");
  await field(page, "Name").fill("Doubled");
  await button(page, "Save").click();
  await page.getByText("The name “Doubled” is taken").waitFor();
  await inspect(page, "draft-variable");
  await field(page, "Name").fill("Sum $&");
  await save(page);
  const { tags, triggers, variables } = await draft();
  assert.deepEqual(
    [tags[1].script, triggers[1].conditions[0].variable, variables[1].value],
    ["sale({{Sum $&}})", "Sum $&", "() => {{Sum $&}} * 2"],
  );
  await inspect(page, "draft-variables");
  await button(page, "Delete Sum $&").click();
  await page.getByRole("dialog").getByText("Thanks").waitFor();
  await inspect(page, "draft-in-use");
  assert.equal(await button(page.getByRole("dialog"), "Delete").count(), 0);
});

test("a deletion from an outdated table changes nothing, and shows what is new", async () => {
  const { page, path, draft } = await openShop("tags");
  await page.getByRole("row", { name: /Visit/ }).getByText("{{Totl}}").waitFor();
  await inspect(page, "draft-tags");
  await page.getByRole("searchbox").fill("thanks");
  await link(page, "Visit").waitFor({ state: "detached" });
  await api(stage, "PUT", `${path}/draft`, {
    ...SHOP,
    tags: [SHOP.tags[0], { ...SHOP.tags[1], script: "better()" }],
  });
  await button(page, "Delete Sale").click();
  await button(page.getByRole("dialog"), "Delete").click();
  await page.getByRole("list", { name: "Their changes" }).getByText("better()").waitFor();
  assert.equal((await draft()).tags[1].script, "better()");
});

test("names with markup are text, and a viewer can read them but change nothing", async () => {
  const name = `<img src=x onerror="throw 1">/?#%`;
  const content = { triggers: [{ name, ruleType: 0 }], tags: [{ name, script: name, triggers: [0] }] };
  const { page } = await openShop("tags", content, { role: "viewer" });
  const main = page.getByRole("main");
  await link(page, name).first().waitFor();
  const offers = main.locator(
    "img, input[type=checkbox], button:not(th *, [aria-expanded]), a[href$='/new'], a[href$='/import']",
  );
  assert.deepEqual(await offers.allInnerTexts(), ["Export the draft"]);
  await link(page, name).first().click();
  assert.equal(await field(page, "Name").inputValue(), name);
  await field(page, "Script").press("x");
  assert.equal(await field(page, "Script").innerText(), name);
  assert.equal(await main.locator("img[src=x], button, :is(input, select):enabled").count(), 0);
  await inspect(page, "draft-viewer");
});
