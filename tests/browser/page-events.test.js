// Rule types 6, 7 and 9 to 14: the stages of loading, history, forms, visibility, scrolling, timers and errors.

import assert from "node:assert/strict";
import { test } from "node:test";

import { awaitFired, firedBy, firedByRoute, takeFired } from "./support/chromium.js";
import { useStage } from "./support/stage.js";
import * as t from "./support/tags.js";

const stage = useStage();

/** Scroll events and sightings come with the next frames. */
const scrollTo = async (page, top) => {
  await page.evaluate(async (top) => {
    window.scrollTo(0, top);
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  }, top);
};

test("DOM ready and window loaded fire once and in order, however early or late the bundle comes", async () => {
  const noteState = (name, trigger) => ({
    script: `(window.fired ??= []).push("${name} " + document.readyState)`,
    triggers: [trigger],
  });
  const shop = await stage.publish({
    loaded: noteState("loaded", t.windowLoaded),
    ready: noteState("ready", t.domReady),
    start: noteState("start", t.always),
  });
  const early = await stage.visit(`<script src="${shop.bundleUrl()}"></script><p>`);
  assert.deepEqual(await takeFired(early), ["start loading", "ready interactive", "loaded complete"]);
  const repeat = () => {
    document.dispatchEvent(new Event("DOMContentLoaded"));
    dispatchEvent(new Event("load"));
  };
  assert.deepEqual(await firedBy(early, repeat), []);

  const between = await stage.visit(`<script defer src="${shop.bundleUrl()}"></script>`, { page: early });
  assert.deepEqual(await takeFired(between), ["start interactive", "ready interactive", "loaded complete"]);

  const late = await stage.visit("<p>", { page: early });
  await late.addScriptTag({ url: shop.bundleUrl() });
  assert.deepEqual(await takeFired(late), ["start complete", "ready complete", "loaded complete"]);
});

for (const arrival of ["early", "late"]) {
  /** An early bundle runs before the body is parsed, and a late one after the window has loaded. */
  async function open(tags, html = "") {
    const url = (await stage.publish(tags)).bundleUrl();
    const page = await stage.visit(arrival == "early" ? `<script src="${url}"></script>${html}` : html);
    if (arrival == "late") await page.addScriptTag({ url });
    return page;
  }

  test(`history fires once for each change of the URL (${arrival} bundle)`, async () => {
    const page = await open({ any: t.historyChange(), cart: t.historyChange(t.CONTAINS, "/cart") });
    assert.deepEqual(await takeFired(page), []);
    const go = (...steps) =>
      firedByRoute(page, (steps) => steps.forEach(([method, url]) => history[method]({}, "", url)), steps);
    const [push, replace] = ["pushState", "replaceState"].map((method) => (url) => [method, url]);
    assert.deepEqual(await go(push("/a"), replace("/a")), ["any"]);
    assert.deepEqual(await go(replace("/b"), push("/b"), replace(undefined), replace("./b")), ["any"]);
    assert.deepEqual(await go(push("/cart"), replace("/cart?step=2")), ["any", "cart", "any", "cart"]);
    await page.evaluate(() => (location.hash = "pay"));
    await awaitFired(page, ["any", "cart"]);
    await page.evaluate(() => history.go(-2));
    await awaitFired(page, ["any"]);
  });

  test(`a form fires at each valid submit, even if the page stops it (${arrival} bundle)`, async () => {
    const stop = "event.preventDefault(); event.stopPropagation()";
    const form = (id) =>
      `<form id="${id}" onsubmit="${stop}"><input name="id" required><button>Go</button></form>`;
    const page = await open(
      {
        any: t.formSubmit(),
        join: t.formSubmit("#join"),
        other: t.not(t.formSubmit("#join")),
        byId: t.when(t.formSubmit(), t.condition("Form ID", t.EQUALS, "search")),
        bad: [t.formSubmit("form[="), t.not(t.formSubmit("form:nonsense"))],
      },
      form("join"),
    );
    await page.click("#join button");
    assert.deepEqual(await takeFired(page), []);
    await page.fill("#join input", "me");
    await page.click("#join button");
    await page.press("#join input", "Enter");
    assert.deepEqual(await takeFired(page), ["any", "join", "any", "join"]);
    await page.evaluate((html) => (document.body.innerHTML = html), form("search"));
    await page.fill("input", "tea");
    await page.click("button");
    assert.deepEqual(await takeFired(page), ["any", "other", "byId"]);
  });

  test(`an element fires once, when it comes into view (${arrival} bundle)`, async () => {
    const page = await open(
      {
        top: t.visible("h1"),
        below: t.visible("p:contains(Offer)"),
        shown: t.visible("dialog"),
        added: t.visible("aside"),
        bad: t.visible("p:nonsense"),
      },
      `<h1>Shop</h1><dialog>Hello</dialog><div style="height:5000px"></div><p>Offer</p><p>Offer</p>`,
    );
    await awaitFired(page, ["top"]);
    await page.evaluate(() => document.querySelector("dialog").show());
    await awaitFired(page, ["shown"]);
    await scrollTo(page, 9000);
    await awaitFired(page, ["below"]);
    await scrollTo(page, 0);
    await scrollTo(page, 9000);
    await page.evaluate(() => document.querySelector("p").before(document.createElement("aside")));
    await awaitFired(page, ["added"]);
  });

  test(`scroll depth fires once on each page of an app (${arrival} bundle)`, async () => {
    const tags = { half: t.scrollDepth(50), end: t.scrollDepth(100) };
    const page = await open(tags, `<body style="margin:0;height:10000px">`);
    await scrollTo(page, 1000);
    assert.deepEqual(await takeFired(page), []);
    await scrollTo(page, 5000);
    await awaitFired(page, ["half"]);
    await scrollTo(page, 10000);
    await awaitFired(page, ["end"]);
    for (const [url, expected] of [
      ["#reviews", []],
      ["/next", ["half", "end"]],
      ["?page=2", ["half", "end"]],
      ["#/cart", ["half", "end"]],
    ]) {
      // Before the router has scrolled back up, the old position must not count for the new page.
      assert.deepEqual(await firedByRoute(page, (url) => history.pushState(null, "", url), url), []);
      await scrollTo(page, 0);
      await scrollTo(page, 10000);
      await awaitFired(page, expected);
    }
    assert.deepEqual(await takeFired(await open(tags, "Too short to scroll")), ["half", "end"]);
  });

  test(`an uncaught error fires by its message (${arrival} bundle)`, async () => {
    const page = await open({ any: t.scriptError(), cart: t.scriptError(t.CONTAINS, "cart") });
    const fail = (message) => reportError(new Error(message));
    assert.deepEqual(await firedBy(page, fail, "no cart"), ["any", "cart"]);
    assert.deepEqual(await firedBy(page, fail, "other"), ["any"]);
    assert.deepEqual(await firedBy(page, () => void document.body.dispatchEvent(new Event("error"))), []);
    assert.deepEqual(stage.takeErrors(), ["no cart", "other"]);
  });
}

test("each timer fires once, counted from when the bundle came", async () => {
  const shop = await stage.publish({ slow: t.timer(60_000), quick: t.timer(5000) });
  const page = await stage.newPage();
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await stage.visit("<p>", { page });
  await page.clock.runFor(10_000);
  await page.addScriptTag({ url: shop.bundleUrl() });
  for (const [ms, expected] of [
    [4999, []],
    [1, ["quick"]],
    [200_000, ["slow"]],
  ]) {
    await page.clock.runFor(ms);
    assert.deepEqual(await takeFired(page), expected);
  }
});

test("a listener, an observer, a timer or a wrapper is installed only for a trigger that needs it", async () => {
  const spy = () => {
    const watches = (window.watches = []);
    const note = (owner, method, label) => {
      const original = owner[method];
      owner[method] = function (...parameters) {
        watches.push(label ?? parameters[0]);
        return original.apply(this, parameters);
      };
    };
    note(EventTarget.prototype, "addEventListener");
    note(MutationObserver.prototype, "observe", "mutations");
    note(IntersectionObserver.prototype, "observe", "sightings");
    note(window, "setTimeout", "timeout");
    note(window, "setInterval", "interval");
  };
  const navigation = ["popstate", "pagehide", "currententrychange", "pushState", "replaceState"];
  const page = await stage.newPage();
  for (const [tag, ...expected] of [
    [{ triggers: [t.when(t.always, t.condition("Click ID", t.EQUALS, "a"))], fire: "oncePerSession" }],
    [{ triggers: [t.always], blockTriggers: [t.url(t.CONTAINS, "a"), t.element("b")] }],
    [t.domReady, "DOMContentLoaded"],
    [t.windowLoaded, "load"],
    [t.layerEvent(), "interval", "push"],
    [{ triggers: [t.always], consent: ["ad_storage"] }, "interval", "push"],
    [t.historyChange(), ...navigation],
    [t.formSubmit(), "submit", "scriptstore:submit"],
    [t.restored, "pageshow"],
    [t.visible("p"), "mutations", "sightings"],
    [t.scrollDepth(50), "scroll", "load", ...navigation],
    [t.timer(1), "interval"],
    [t.scriptError(), "error"],
  ]) {
    const url = (await stage.publish({ tag })).bundleUrl();
    // Every bundle starts with three listeners for a pasted preview link.
    const collect = `seen = [...watches.slice(3), ...Object.keys(history), ...Object.keys(window.dataLayer ?? [])]`;
    const html = `<p></p><script>(${spy})()</script><script src="${url}"></script><script>${collect}</script>`;
    await stage.visit(html, { page });
    assert.deepEqual(new Set(await page.evaluate("seen")), new Set(expected), JSON.stringify(tag));
  }
});
