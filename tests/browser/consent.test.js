// Tags that wait for consent.

import assert from "node:assert/strict";
import { test } from "node:test";

import { firedBy, takeFired } from "./support/chromium.js";
import { useStage } from "./support/stage.js";
import * as t from "./support/tags.js";

const stage = useStage();
const GTAG = "window.dataLayer ??= []; function gtag() { dataLayer.push(arguments); }";
const needing = (consent, ...triggers) => ({ consent, triggers });
const signal = (kind, fields) => `gtag("consent", "${kind}", ${JSON.stringify(fields)});`;
const [granted, denied] = [{ ads: "granted" }, { ads: "denied" }];

test("consent after load fires each waiting tag then, once, and withdrawing it holds them again", async () => {
  const shop = await stage.publish({
    click: needing(["ads"], t.click("p")),
    view: needing(["ads"], t.always),
    both: needing(["ads", "stats"], t.always),
    idle: needing(["ads"], t.click("table")),
    free: t.always,
  });
  const page = await stage.newPage();
  for (const give of [
    (category, yes) => signal("update", { [category]: yes ? "granted" : "denied" }),
    (category, yes) => `scriptStore.consent({ ${category}: ${yes} });`,
  ]) {
    await stage.visit(`<p>Text</p><script>${GTAG}</script>${shop.snippet()}`, { page });
    await page.dblclick("p");
    assert.deepEqual(await takeFired(page), ["free"]);
    assert.deepEqual(await firedBy(page, give("ads", false) + give("other", true)), []);
    assert.deepEqual(await firedBy(page, give("ads", true)), ["click", "view"]);
    assert.deepEqual(await firedBy(page, give("ads", true)), []);
    assert.deepEqual(await firedBy(page, give("stats", true)), ["both"]);
    await page.click("p");
    assert.deepEqual(await firedBy(page, give("ads", false)), ["click"]);
    await page.click("p");
    assert.deepEqual(await takeFired(page), []);
    assert.deepEqual(await firedBy(page, give("ads", true)), ["click"]);
  }
});

test("of the signals before load, an update outranks a default, and a region's default can only deny", async () => {
  const shop = await stage.publish({
    view: needing(["ads"], t.always),
    buy: needing(["ads"], t.layerEvent("buy")),
  });
  const buy = `gtag("event", "buy");`;
  const region = ["FR"];
  const page = await stage.newPage();
  for (const [isGranted, ...signals] of [
    [false],
    [true, signal("default", granted)],
    [true, signal("default", denied), signal("update", granted)],
    [true, signal("update", granted), signal("default", denied)],
    [false, signal("update", denied), signal("default", granted)],
    [false, signal("update", granted), signal("update", denied)],
    [false, signal("default", { ...granted, region })],
    [false, signal("default", { ...denied, region }), signal("default", granted)],
    [false, signal("update", { ads: "false" })],
  ]) {
    await stage.visit(
      `<script>${GTAG}${signals.join(buy)}${signals[1] ? "" : buy}</script>${shop.snippet()}`,
      { page },
    );
    assert.deepEqual(await takeFired(page), isGranted ? ["view", "buy"] : [], signals.join(""));
  }
});

test("a tag that waited stays silent if the page has come to block it", async () => {
  const unless = (trigger) => ({ ...needing(["ads"], t.always), blockTriggers: [trigger] });
  const page = await stage.open({
    blocked: unless(t.url(t.CONTAINS, "/account")),
    other: unless(t.url(t.CONTAINS, "/pay")),
  });
  const fired = await firedBy(
    page,
    `history.pushState(null, "", "/account"); scriptStore.consent({ ads: true })`,
  );
  assert.deepEqual(fired, ["other"]);
});

test("a tag can give consent, and one signal reaches every advertiser, even a later one", async () => {
  const banner = { script: "scriptStore.consent({ ads: true })", triggers: [t.always] };
  const page = await stage.open({ first: needing(["ads"], t.always), banner });
  const later = await stage.publish({ later: needing(["ads"], t.always) });
  await page.addScriptTag({ url: later.bundleUrl() });
  assert.deepEqual(await takeFired(page), ["first", "later"]);
});

test("a withdrawal counts at once even if the page has replaced dataLayer", async () => {
  const html = `<p></p><script>${GTAG}${signal("default", granted)}</script>`;
  const page = await stage.open({ ads: needing(["ads"], t.click("p")), free: t.click("p") }, { html });
  const withdraw = `dataLayer = []; ${signal("update", denied)} document.querySelector("p").click()`;
  assert.deepEqual(await firedBy(page, withdraw), ["free"]);
});
