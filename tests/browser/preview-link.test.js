// The preview link, from a live bundle and from the edge's empty one, which must behave alike.

import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { exitPreview, expectFired, follow, onSite, panelOf, shopWithDraft } from "./support/previews.js";
import { useStage } from "./support/stage.js";
import { always, container, ENDS_WITH, historyChange, url } from "./support/tags.js";
import { eventually } from "./support/wait.js";

const stage = useStage();
const at = (path) => onSite("shop", stage.site.url) + path;
const blocking = (line) => line.replace(" async", "");
const expectWarning = (page, pattern) => eventually(() => assert.match(page.warnings.join("\n"), pattern));

for (const published of [true, false]) {
  const live = published ? ["live"] : [];
  const newShop = (draft = { draft: always }, adid) => shopWithDraft(stage, draft, { published, adid });

  describe(published ? "with a release" : "before the first publish", () => {
    test("a link previews this page and later ones without cookies, until the exit", async () => {
      const shop = await newShop(undefined, `商店 /?#${published}`);
      const page = await follow(stage, at("/start"), shop.line);
      await expectFired(page, ...live);
      const cookie = { name: "probe", value: "1", domain: "edge.localhost", path: "/" };
      await page.context().addCookies([{ ...cookie, sameSite: "None", secure: true }]);
      const request = page.waitForRequest(/\/p\//);
      await follow(stage, await shop.link("/"), shop.line, { page });
      await expectFired(page, "draft");
      assert.equal(await (await request).headerValue("cookie"), null);
      await follow(stage, at("/next"), shop.line, { page });
      await expectFired(page, "draft");
      await exitPreview(page, shop);
      await expectFired(page, ...live);
      assert.equal(await panelOf(page, shop).count(), 0);
    });

    test("no trigger sees the grant, and the page keeps its own fragment and state", async () => {
      const shop = await newShop({ english: url(ENDS_WITH, "/en"), moved: historyChange() });
      const page = await follow(stage, await shop.link("/en"), shop.line);
      await expectFired(page, "english");
      assert.equal(page.url(), at("/en"));
      const html = `<script>history.replaceState("mine", "")</script>${shop.line}`;
      await follow(stage, await shop.link("/app#/en"), html, { page });
      await expectFired(page, "english");
      assert.deepEqual(await page.evaluate(() => [location.href, history.state]), [at("/app#/en"), "mine"]);
    });

    test("an expired link runs the live tags and says so, once", async () => {
      const shop = await newShop();
      const { url, expires } = await shop.call("/manage/preview", { url: at("/"), seconds: 1 });
      await eventually(() => assert.ok(Date.now() > expires));
      const page = await follow(stage, url, shop.line);
      await expectWarning(page, /has expired/);
      await expectFired(page, ...live);
      await page.reload();
      await expectFired(page, ...live);
      assert.equal(page.warnings.length, 1);
    });

    test("an altered link runs the live tags and says so", async () => {
      const shop = await newShop();
      const link = await shop.link();
      for (const altered of [link.replace("preview=", "preview=A"), link.slice(0, -9), `${link}%22)`]) {
        const page = await follow(stage, altered, shop.line);
        await expectWarning(page, /altered/);
        await expectFired(page, ...live);
        assert.equal(page.url(), at("/"));
      }
    });

    test("another advertiser's link runs the live tags and says so", async () => {
      const [shop, other] = [await newShop(), await newShop()];
      const page = await follow(stage, await other.link(), shop.line);
      await expectWarning(page, new RegExp(`another advertiser, "${other.adid}"`));
      await expectFired(page, ...live);
    });

    test("among several bundles in any order, only the link's own previews, and once", async () => {
      const [shop, other] = [await newShop(), await newShop({ wrong: always })];
      for (const order of [
        [shop, other, shop, other],
        [other, shop, shop],
      ]) {
        const page = await follow(stage, await shop.link(), order.map(({ line }) => blocking(line)).join(""));
        // Later than the moment at which an unclaimed link is reported.
        await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 1100)));
        assert.deepEqual(await page.evaluate(() => window.fired.sort()), ["draft", ...live]);
        assert.deepEqual(page.warnings, []);
      }
    });

    test("when sessionStorage throws, live tags fire and a link still previews its page", async () => {
      const [shop, other] = [await newShop(), await newShop()];
      const html = `<script>Object.defineProperty(window, "sessionStorage", { get() { throw Error("denied") } })</script>`;
      const page = await follow(stage, at("/live"), html + shop.line);
      await expectFired(page, ...live);
      await follow(stage, await shop.link(), html + blocking(other.line) + shop.line, { page });
      await panelOf(page, shop).waitFor();
      assert.deepEqual(await page.evaluate(() => window.fired.sort()), ["draft", ...live]);
    });

    test("a link works with a nonce-only policy, and an edge under a path prefix", async () => {
      const shop = await newShop();
      const page = await follow(stage, "about:blank", "");
      await page.route(/\/s\/tags\//, async (route) => {
        const path = route.request().url().split("/s/tags")[1];
        await route.fulfill({ response: await route.fetch({ url: stage.system.edges[0] + path }) });
      });
      const html = `<script nonce="abc" src="/s/tags/s/${shop.adid}.js?from=/s/x.js"></script>`;
      const headers = { "content-security-policy": "script-src 'nonce-abc'" };
      await follow(stage, await shop.link(), html, { page, headers });
      await expectFired(page, "draft");
    });

    test("the bundle takes consent", async () => {
      const page = await follow(stage, at("/"), (await newShop()).line);
      const layer = await page.evaluate(() => (window.scriptStore.consent({ ads: true }), window.dataLayer));
      assert.deepEqual(layer, [{ scriptStoreConsent: { ads: true } }]);
    });
  });
}

test("the live tags run when the preview cannot be loaded, and the next page tries again", async () => {
  const shop = await shopWithDraft(stage, { draft: always });
  const page = await follow(stage, "about:blank", "");
  await page.route(/\/p\//, (route) => route.abort(), { times: 1 });
  await follow(stage, await shop.link(), shop.line, { page });
  await expectFired(page, "live");
  await page.reload();
  await expectFired(page, "draft");
});

test("a link outranks the debug cookie, and the exit ends both until debugging starts again", async () => {
  const shop = await shopWithDraft(stage, { saved: always });
  const version = (await shop.call("/manage/toversion"))._id;
  await shop.saveDraft(container({ draft: always }));
  const page = await stage.newPage();
  const debugByCookie = async () => {
    await shop.call("/manage/debug/draft", { context: page.context() });
    await stage.visit(shop.snippet() + shop.snippet(), { page });
    await expectFired(page, "draft");
  };
  await debugByCookie();
  await page.goto((await shop.call("/manage/preview", { url: `${stage.site.url}/link`, version })).url);
  await expectFired(page, "saved");
  assert.match(await panelOf(page, shop).innerText(), new RegExp(`Version 2.*${version}`, "s"));
  await exitPreview(page, shop);
  await expectFired(page, "live");
  await debugByCookie();
  await exitPreview(page, shop);
  await expectFired(page, "live");
});
