// The whole path, on real mongod, Redis, an admin and two edges, as three browsers see it.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Advertiser } from "./support/advertiser.js";
import { takeFired } from "./support/chromium.js";
import { startCluster } from "./support/programs.js";
import { useStage } from "./support/stage.js";
import { CONTAINS, always, click, container, url } from "./support/tags.js";

const stage = useStage(startCluster);

test("from an empty draft to a second release, only the operator sees unpublished tags", async () => {
  assert.equal(stage.system.edges.length, 2);
  const shop = new Advertiser(stage.system, "234");
  const [operator, visitor, forger] = [await stage.newPage(), await stage.newPage(), await stage.newPage()];
  const asOperator = { context: operator.context() };

  const forge = (name, value) => forger.context().addCookies([{ name, value, url: stage.system.edges[0] }]);
  const forgeWish = (vid) => forge("scriptStore", encodeURIComponent(JSON.stringify({ [shop.adid]: vid })));

  async function expectFired(step, preview, live) {
    for (const edge of stage.system.edges) {
      const seen = {};
      for (const [name, page] of Object.entries({ operator, visitor, forger })) {
        await stage.visit(`<button>Buy</button>${shop.snippet(edge)}`, { page, path: "/cart" });
        await page.click("button");
        seen[name] = await takeFired(page);
      }
      assert.deepEqual({ step, ...seen }, { step, operator: preview, visitor: live, forger: live });
    }
  }

  const empty = await shop.call("/manage/export");
  assert.deepEqual([empty.tags, empty.triggers], [[], []]);
  await forgeWish("");
  await expectFired("empty draft", [], []);

  const first = ["view", "cart"];
  await shop.saveDraft(
    container({ view: always, cart: url(CONTAINS, "/cart"), paid: url(CONTAINS, "/paid") }),
  );
  await expectFired("edited", [], []);

  await shop.call("/manage/debug/draft", asOperator);
  await expectFired("debugging the draft", first, []);

  const version = await shop.call("/manage/toversion");
  const broken = { script: "oops(", triggers: [always] };
  await shop.saveDraft(container({ broken, scratch: always }));
  await expectFired("the draft moved on", ["scratch"], []);
  assert.equal(stage.takeErrors().length, 2, "the broken tag fails in the operator's two previews");

  await shop.call(`/manage/debug/version/${version._id}`, asOperator);
  await forgeWish(version._id);
  await expectFired("debugging the version", first, []);

  await shop.publish(`/manage/publish/version/${version._id}`);
  // A real grant, but for another advertiser.
  await new Advertiser(stage.system, "other").call("/manage/debug/draft", { context: forger.context() });
  await forgeWish("");
  await expectFired("published", first, first);

  const refusal = await shop.request("/manage/publish/draft");
  assert.equal(refusal.code, 7);
  assert.match(refusal.data, /"broken".*line 1, column 6/);
  await expectFired("a broken draft was refused", first, first);

  const draft = await shop.call("/manage/export", { from: version._id });
  assert.deepEqual([draft._id, draft.tags], [empty._id, version.tags]);
  await shop.call("/manage/debug/draft", asOperator);
  await expectFired("exported back", first, first);

  const second = ["view", "buy"];
  await shop.saveDraft(container({ view: always, buy: click("button") }));
  const grant = (await operator.context().cookies()).find(({ name }) => name == "scriptStoreGrant").value;
  await forge("scriptStoreGrant", (grant[0] == "A" ? "B" : "A") + grant.slice(1));
  await expectFired("edited again", second, first);

  await shop.call("/manage/undebug", asOperator);
  await expectFired("no longer debugging", first, first);

  await shop.publish();
  await expectFired("published again", second, second);
});
