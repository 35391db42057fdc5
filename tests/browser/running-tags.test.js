// How a bundle starts, and how its tags run.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Advertiser } from "./support/advertiser.js";
import { firedWithin, takeFired } from "./support/chromium.js";
import { useStage } from "./support/stage.js";
import { CONTAINS, always, click, cookie, element, referrer, report, url } from "./support/tags.js";

const stage = useStage();

const atLoad = (script, fields) => ({ script, triggers: [always], ...fields });

test("a tag fires once per event when any of its triggers does, and never without one", async () => {
  const tags = {
    many: [url(CONTAINS, "/no"), always, url(CONTAINS, "/"), element("p"), click("p"), click("body")],
    none: [],
  };
  const page = await stage.open(tags, { html: "<p>text</p>" });
  assert.deepEqual(await takeFired(page), ["many"]);
  await page.click("p");
  assert.deepEqual(await takeFired(page), ["many"]);
});

test("a bundle works before the body exists, and long after load", async () => {
  const shop = await stage.publish({ view: always, found: element("p") });
  const early = await stage.visit(`<script src="${shop.bundleUrl()}"></script><p>text</p>`);
  assert.deepEqual(await takeFired(early), ["view", "found"]);
  const late = await stage.visit("<p>text</p>");
  await late.addScriptTag({ url: shop.bundleUrl() });
  assert.deepEqual(await takeFired(late), ["view", "found"]);
});

test("each advertiser's bundle runs once, however often and beside whichever others it is included", async () => {
  const shops = [new Advertiser(stage.system, "unpublished")];
  for (const adid of ["__proto__", '商店 "1"']) {
    shops.push(await stage.publish({ [adid]: [url(CONTAINS, "/"), click("p")] }, adid));
  }
  const page = await stage.visit("<p>text</p>" + shops.map((shop) => shop.snippet().repeat(2)).join(""));
  for (const act of [
    () => {},
    () => page.click("p"),
    () => page.evaluate(() => history.pushState(null, "", "/b")),
  ]) {
    await act();
    assert.deepEqual((await firedWithin(page, 100)).sort(), ["__proto__", '商店 "1"']);
  }
});

test("a script runs in the global scope, in sloppy mode", async () => {
  const page = await stage.open({
    declare: atLoad("var q = q || []; function f() {} let shared = 1; implicit = this === window"),
    use: atLoad("q.push(shared, implicit, typeof window.f)"),
  });
  assert.deepEqual(await page.evaluate(() => window.q), [1, true, "function"]);
});

test("a script runs byte for byte, even on a GBK page", async () => {
  const text = "</script><!-- $& $$ $1 \u2028\u2029 中文 😀 \0 SCRIPTSTORE_BUNDLE";
  const script = `window.seen = ['${text}', '\\\\', document.currentScript.text];\r\n\t// no newline follows`;
  const page = await stage.open(
    { odd: atLoad(script) },
    { headers: { "content-type": "text/html; charset=gbk" } },
  );
  assert.deepEqual(await page.evaluate(() => [document.characterSet, ...window.seen]), [
    "GBK",
    text,
    "\\",
    script,
  ]);
});

test("one tag's failure never stops another, and reaches the page's error handlers", async () => {
  const page = await stage.open({
    first: atLoad("let taken; throw new Error('broken tag')"),
    clash: atLoad("let taken"),
    behead: atLoad("document.head.remove()"),
    last: always,
  });
  assert.deepEqual(await takeFired(page), ["last"]);
  const errors = /^broken tag,(.*'taken' has already been declared|redeclaration of let taken)$/;
  assert.match(stage.takeErrors().join(), errors);
});

test("tags run under a policy that allows only the bundle's nonce", async () => {
  const shop = await stage.publish({ view: always, click: click("p:first") });
  const headers = { "content-security-policy": "script-src 'nonce-abc123'" };
  const html = `<p>text</p><script>${report("inline")}</script><script async nonce=abc123 src="${shop.bundleUrl()}"></script>`;
  const page = await stage.visit(html, { headers });
  await page.click("p");
  assert.deepEqual(await takeFired(page), ["view", "click"]);
});

test("the window gets an event after each tag", async () => {
  const shop = await stage.publish({ one: atLoad(report("one"), { conversion: "sale" }), two: always });
  const listen = "<script>addEventListener('scriptstore:tag', (event) => fired.push(event.detail))</script>";
  const page = await stage.visit(listen + shop.snippet());
  const detail = (conversion) => ({ adid: shop.adid, vid: shop.release.vid, conversion });
  assert.deepEqual(await takeFired(page), ["one", detail("sale"), "two", detail(undefined)]);
});

test("the page is watched only as far as the triggers need", async () => {
  const spy = () => {
    const watches = (window.watches = []);
    const note = (owner, method) => {
      const original = owner[method];
      owner[method] = function (...parameters) {
        watches.push(typeof parameters[0] == "string" ? parameters[0] : method);
        return original.apply(this, parameters);
      };
    };
    note(EventTarget.prototype, "addEventListener");
    note(MutationObserver.prototype, "observe");
    note(MutationObserver.prototype, "disconnect");
  };
  const html = `<p></p><script>(${spy})()</script>`;
  // Every bundle starts by listening for a pasted preview link.
  const watches = (page) =>
    page.evaluate(() => [...window.watches.slice(window.navigation ? 3 : 2), ...Object.keys(history)]);
  const quiet = await stage.open(
    { tag: [always, referrer(CONTAINS, "a"), cookie(CONTAINS, "a"), element("p")] },
    { html },
  );
  assert.deepEqual(await watches(quiet), []);
  const waiting = await stage.open({ tag: [element("b"), element("i"), click("p")] }, { html });
  assert.deepEqual(await watches(waiting), ["click", "auxclick", "observe"]);
  await waiting.evaluate(() => (document.body.innerHTML = "<b><i>"));
  assert.deepEqual(await watches(waiting), ["click", "auxclick", "observe", "disconnect"]);
});
