// The shop that `scriptstore serve --demo` serves.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Advertiser } from "./support/advertiser.js";
import { startDemo } from "./support/programs.js";
import { useStage } from "./support/stage.js";
import { always, container } from "./support/tags.js";
import { eventually } from "./support/wait.js";

const stage = useStage(startDemo);

test("following the shop's hints lights up each of the six triggers", async () => {
  const page = await stage.newPage();
  const expectLit = (...names) =>
    eventually(async () => assert.deepEqual(await page.locator(".fired b").allTextContents(), names));
  await page.goto(stage.system.demo);
  await expectLit("Always");
  await page.click("button.add");
  await expectLit("Always", "Click");
  await page.click("#cart");
  await expectLit("Always", "Click", "Page URL");
  await page.click("#pay");
  await expectLit("Always", "Click", "Page URL", "Element exists");
  await page.click("#club");
  await expectLit("Always", "Page URL", "Cookie");
  await page.click("a:text('Blog')");
  await page.click("a:text('Visit the shop')");
  await expectLit("Always", "Cookie", "Referrer");
});

test("starting the demo again keeps an edited release, and an edited draft", async () => {
  const demo = new Advertiser(stage.system, "demo");
  await demo.saveDraft(container({ mine: always }));
  const release = await demo.publish();
  await stage.system.restart();
  assert.deepEqual(await demo.call("/manage/release"), release);

  await demo.call("/rest/release", { method: "DELETE" });
  await stage.system.restart();
  assert.equal((await demo.call("/manage/release")).tags.length, 6);
  const [draft] = await demo.call("/rest/draft");
  assert.deepEqual(
    draft.tags.map((tag) => tag.name),
    ["mine"],
  );
});
