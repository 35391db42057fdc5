// A publish of a large container that one operator writes and another approves.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { KNOWN, largeContainer } from "./large-container.js";
import { api, inspect, openConsole } from "./operator.js";

const stage = useStage();
const button = (within, name) => within.getByRole("button", { name, exact: true });
const panel = (page) => page.getByRole("region", { name: "Approval", exact: true });

/** An advertiser, and a way for the user of a page to save its draft with one script changed. */
async function shop(adid) {
  const path = `/advertisers/${adid}`;
  await api(stage, "POST", "/advertisers", { adid });
  async function write(page, script) {
    const data = largeContainer();
    data.tags.find(({ name }) => name == KNOWN.setup).script = script;
    const answer = await page.request.put(`${stage.system.admin}/api/v1${path}/draft`, { data });
    assert.ok(answer.ok(), await answer.text());
  }
  const go = (page, place) => page.goto(`${stage.system.admin}/#${path}/${place}`);
  return { path, write, go, call: (method, route, body) => api(stage, method, path + route, body) };
}

test("a draft is published once another user has approved exactly it, and the history names both", async () => {
  const { path, write, go, call } = await shop("draft");
  const ada = await openConsole(stage, `${path}/overview`, { name: "ada" });
  await button(ada, "Require approval").click();
  await ada.getByText("This takes effect at once").waitFor();
  await button(ada.getByRole("dialog"), "Require approval").click();
  await button(ada, "Stop requiring approval").waitFor();

  await write(ada, "first();");
  await go(ada, "publish");
  await panel(ada).getByText("You made some of these changes").waitFor();
  await ada.getByText("It can be published once it is approved.").waitFor();
  assert.ok(await button(ada, "Publish").isDisabled());
  assert.equal(await button(ada, "Approve").count(), 0);
  await ada.getByLabel("Version name").fill("Launch");
  await inspect(ada, "approval-author");

  const link = new URL(await panel(ada).locator("code").innerText());
  const bo = await openConsole(stage, link.hash.slice(1), { role: "publisher", name: "bo" });
  await panel(bo).getByText("Changed by ada").waitFor();

  // The draft changes in the moment between the click and its request.
  await bo.route(
    (url) => url.pathname.endsWith("/approval"),
    async (route) => {
      if (route.request().method() == "POST") await write(ada, "second();");
      await route.continue();
    },
  );
  await button(bo, "Approve").click();
  await bo.getByText("so nothing was approved").waitFor();
  await bo.unrouteAll({ behavior: "wait" });
  assert.equal((await call("GET", "/approval")).approval, null);
  await bo.getByRole("searchbox").fill("second();");
  await bo.getByRole("article", { name: KNOWN.setup }).waitFor();
  await button(bo, "Approve").click();
  await button(bo, "Withdraw the approval").click();

  await button(ada, "Review the new draft").click();
  await panel(ada).getByText("Needs approval").waitFor();
  await button(bo, "Approve").click();
  await panel(ada).getByText("Approved by bo").waitFor();
  await button(ada, "Publish").click();
  await ada.getByRole("heading", { name: "Published Version 1 “Launch”" }).waitFor();

  await go(ada, "history");
  for (const name of [
    /Published Version 1 · Launch Changed by ada · Approved by bo · Published by ada/,
    /Withdrew the approval bo/,
    /Approved the draft Changed by ada bo/,
    /Required approval before a publish ada/,
  ]) {
    await ada.getByRole("row", { name }).first().waitFor();
  }
  await inspect(ada, "approval-history");
});

test("a saved version waits for approval too, and a pause and a rollback do not", async () => {
  const { path, write, go, call } = await shop("version");
  await call("PATCH", "", { requireApproval: true });
  const cy = await openConsole(stage, `${path}/overview`, { role: "editor", name: "cy" });
  await cy.getByText("An owner can change this.").waitFor();
  await write(cy, "first();");
  await call("POST", "/versions", { name: "Autumn" });
  await go(cy, "versions/1");
  await button(cy, "Ask for approval").click();
  const link = new URL(await panel(cy).locator("code").innerText());

  const di = await openConsole(stage, link.hash.slice(1), { role: "publisher", name: "di" });
  const dialog = di.getByRole("dialog");
  await dialog.getByRole("heading", { name: "Tags · 300" }).waitFor();
  await panel(di).getByText("Changed by cy").waitFor();
  assert.ok(await button(dialog, "Publish").isDisabled());
  await inspect(di, "approval-version");
  await button(dialog, "Approve").click();
  await button(dialog, "Publish").click();
  await di.getByRole("heading", { name: "Published Version 1 “Autumn”" }).waitFor();

  await di.getByText("300 tags").click();
  await button(di, `Pause “${KNOWN.purchase}”`).click();
  await button(dialog, "Pause").click();
  await di.getByRole("heading", { name: "Live now: Version 2" }).waitFor();
  await button(di, "Roll back").click();
  await button(dialog, "Roll back").click();
  await di.getByRole("heading", { name: "Live now: Version 1" }).waitFor();
});
