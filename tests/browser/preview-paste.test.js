// A preview link that is pasted into a tab that shows its page, which changes only the fragment.

import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { largeContainer } from "./console/large-container.js";
import * as g from "./support/gtm.js";
import { exitPreview, expectFired, follow, onSite, panelOf, shopWithDraft } from "./support/previews.js";
import { useStage } from "./support/stage.js";
import { always, container, CONTAINS, historyChange, timer, url } from "./support/tags.js";
import { eventually } from "./support/wait.js";

const stage = useStage();
const at = (path) => onSite("shop", stage.site.url) + path;
const blocking = (line) => line.replace(" async", "");
const paste = (page, link) => Promise.all([page.waitForEvent("load"), page.goto(link)]);

/** Lets the page's events and timers run, and then counts how often it has been loaded. */
async function loads(page) {
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 120)));
  return stage.site.visits.length;
}

/** Changes the history, and waits for the `hashchange` that follows. */
const change = (page, script) =>
  page.evaluate(`new Promise((done) => (addEventListener("hashchange", () => done()), ${script}))`);

/** A script that keeps the value of `expression` through a reload. */
const note = (expression) => `sessionStorage.seen = [sessionStorage.seen, ${expression}];`;

for (const published of [true, false]) {
  const live = published ? ["live"] : [];
  const newShop = () => shopWithDraft(stage, { draft: always }, { published });

  describe(published ? "with a release" : "before the first publish", () => {
    test("a link reloads the page once into its preview, and no other change of the fragment does", async () => {
      const shop = await newShop();
      const version = (await shop.call("/manage/toversion"))._id;
      await shop.saveDraft(container({ newer: always }));
      const page = await follow(stage, at("/app"), shop.line);
      for (const script of [`location.hash = "/cart"`, "history.back()", "history.forward()"]) {
        await change(page, script);
      }
      await expectFired(page, ...live);
      assert.equal(await loads(page), 1);

      const link = await shop.link("/app#/cart");
      await paste(page, link);
      await expectFired(page, "newer");
      assert.deepEqual([page.url(), await loads(page)], [at("/app#/cart"), 2]);

      await paste(page, await shop.link("/app#/orders", { version }));
      await expectFired(page, "draft");
      for (const script of ["history.back()", "history.forward()"]) await change(page, script);
      assert.deepEqual([page.url(), await loads(page)], [at("/app#/orders"), 3]);

      await exitPreview(page, shop);
      await expectFired(page, ...live);
      await paste(page, link);
      await expectFired(page, "newer");
    });

    test("among several bundles, one reload previews the link's own, even if it loads only then", async () => {
      const [shop, first, second] = [await newShop(), await newShop(), await newShop()];
      const others = blocking(first.line) + blocking(second.line);
      const page = await follow(stage, at("/"), others);
      stage.site.show(others + shop.line);
      await paste(page, await shop.link());
      await panelOf(page, shop).waitFor();
      assert.equal(await loads(page), 1);
      assert.deepEqual(await page.evaluate(() => window.fired.sort()), ["draft", ...live, ...live]);
    });

    test("a router that puts the link back on every load causes no loop, and an altered link none", async () => {
      const shop = await newShop();
      const page = await follow(stage, at("/"), shop.line);
      const link = await shop.link();
      stage.site.show(
        `${blocking(shop.line)}<script>onload = () => setTimeout(() => (location.href = "${link}"))</script>`,
      );
      await paste(page, link);
      await expectFired(page, "draft");
      assert.deepEqual([await loads(page), await page.evaluate("location.href")], [1, at("/")]);

      stage.site.show(shop.line);
      await exitPreview(page, shop);
      await expectFired(page, ...live);
      await paste(page, link.slice(0, -9));
      await eventually(() => assert.match(page.warnings.join(), /altered/));
      await expectFired(page, ...live);
      assert.equal(await loads(page), 2);
    });

    test("when sessionStorage throws, the link still previews its page", async () => {
      const shop = await newShop();
      const html = `<script>Object.defineProperty(window, "sessionStorage", { get() { throw Error("denied") } })</script>`;
      const page = await follow(stage, at("/"), html + shop.line);
      await paste(page, await shop.link());
      await expectFired(page, "draft");
      assert.deepEqual([await loads(page), await page.evaluate("location.href")], [2, at("/")]);
    });
  });
}

for (const hasNavigation of [true, false]) {
  test(`no live tag or trigger sees the grant, ${hasNavigation ? "with" : "without"} the Navigation API`, async () => {
    const listeners = `for (const type of ["popstate", "hashchange", "pagehide"])
      addEventListener(type, (event) => { ${note("type, location.href, event.newURL")} });
      window.navigation?.addEventListener("currententrychange", () => { ${note("location.href")} });`;
    const spy = await stage.publish({
      listeners: { script: listeners, triggers: [always] },
      moved: { script: note(`"moved", {{Page URL}}`), triggers: [historyChange()] },
      matched: { script: note(`"scriptstore_preview"`), triggers: [url(CONTAINS, "preview")] },
      polled: { script: note("location.href"), triggers: [{ ...timer(50), times: 100 }] },
    });
    const gtm = await g.moveIn(stage, {
      builtInVariable: [
        { type: "NEW_HISTORY_FRAGMENT", name: "New" },
        { type: "OLD_HISTORY_FRAGMENT", name: "Old" },
      ],
      trigger: [g.trigger("Route", "HISTORY_CHANGE")],
      tag: [g.script("Route", note(`"gtm", {{Old}}, {{New}}`), ["Route"])],
    });
    const shop = await shopWithDraft(stage, { draft: always });
    // It leaves a route that it does not know, and is heard before any bundle.
    const router = `<script>${hasNavigation ? "" : "navigation = undefined;"}
      onhashchange = () => /^#\\/(one|two)$/.test(location.hash) || location.replace("#/lost")</script>`;
    const lines = [spy.snippet(), gtm.snippet(), shop.line].map(blocking).join("");
    // The slow reload leaves the live tags time to look.
    const page = await follow(stage, at("/?ms=250#/one"), `<body>${router}${lines}`);
    await paste(page, await shop.link("/?ms=250#/two"));
    await expectFired(page, "draft");
    const [seen, hash] = await page.evaluate(() => [sessionStorage.seen, location.hash]);
    assert.doesNotMatch(seen, /scriptstore_preview/);
    for (const heard of [/moved,[^,]*#\/two/, /gtm,\/one,\/two/, /pagehide/]) assert.match(seen, heard);
    assert.equal(hash, "#/two");
  });
}

test("a pasted link previews a container of 300 tags", async () => {
  const shop = await shopWithDraft(stage, {}, { published: false });
  const content = largeContainer();
  await shop.saveDraft(content);
  await shop.publish();
  content.tags.push({ name: "Drafted", type: "js", script: "window.isDraft = true", triggers: [0] });
  await shop.saveDraft(content);
  const page = await follow(stage, "about:blank", "");
  await page.route(
    (address) => !/^(shop|edge)\.localhost$/.test(address.hostname),
    (route) => route.abort(),
  );
  await follow(stage, at("/"), shop.line, { page });
  assert.deepEqual(await page.evaluate(() => [window.hits.length > 0, "isDraft" in window]), [true, false]);
  await paste(page, await shop.link());
  await panelOf(page, shop).waitFor();
  await page.waitForFunction(() => window.isDraft);
  assert.equal(await loads(page), 2);
});
