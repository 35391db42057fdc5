// HTML and image tags, and document.write.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "./support/stage.js";
import { always, click, report } from "./support/tags.js";
import { useVendor } from "./support/vendor.js";
import { eventually } from "./support/wait.js";

const stage = useStage();
const vendor = useVendor();

const atLoad = (script, fields) => ({ script, triggers: [always], ...fields });
const onClick = (script) => ({ script, triggers: [click("h1")] });
const inline = (name, attributes = "") => `<script ${attributes}>${report(name)}</script>`;
const external = (path, attributes = "") => `<script ${attributes} src="${vendor.url}${path}"></script>`;
const write = (html) => `document.write(${JSON.stringify(html).replaceAll("</", "<\\/")});`;
const sees = (page, read, expected) =>
  eventually(async () => assert.deepEqual(await page.evaluate(read), expected));
const fires = (page, names) => sees(page, () => window.fired, names);
const shows = (page, text) => sees(page, () => document.body.innerText.replace(/\s+/g, ""), text);

/** Holds a script back until the result is called. */
function slow(path, source) {
  let release;
  vendor.scripts[path] = new Promise((resolve) => (release = () => resolve(source)));
  return release;
}

/** Fires the tags once the page has loaded. */
async function afterLoad(tags, options) {
  const page = await stage.open(tags, { html: "<h1>page</h1>", ...options });
  await page.click("h1");
  return page;
}

test("scripts wait for an earlier external one, loaded or failed, and other tags do not", async () => {
  const release = slow("/lib.js", report("lib"));
  const html = `<h1>page</h1><script>addEventListener("scriptstore:tag", () => fired.push("done"))</script>`;
  const ordered = `${inline("a")}<div>${external("/lib.js")}</div>${inline("b")}${external("/gone.js")}${inline("c")}`;
  vendor.scripts["/fast.js"] = report("fast");
  const page = await afterLoad({ one: onClick(ordered), two: onClick(external("/fast.js")) }, { html });
  await fires(page, ["a", "fast", "done"]);
  release();
  await fires(page, ["a", "fast", "done", "lib", "b", "c", "done"]);
});

test("async, deferred, module and unrunnable scripts hold up nothing", async () => {
  slow("/never.js", "");
  vendor.scripts["/deferred.js"] = report("deferred");
  const kinds = ["async", "type=module", "nomodule", "type=text/plain"];
  const script =
    kinds.map((kind) => external("/never.js", kind)).join("") + external("/deferred.js", "defer");
  await fires(await afterLoad({ tag: onClick(script + inline("inline")) }), ["inline", "deferred"]);
});

test("a tag goes on after one of its scripts throws, and keeps their attributes and handlers", async () => {
  vendor.scripts["/lib.js"] = "window.fired = [document.currentScript.dataset.id]";
  const lib = external("/lib.js", `data-id=7 @odd onload="fired.push('onload')"`);
  const page = await afterLoad({ tag: onClick(`<script>throw Error("no")</script>${lib}${inline("last")}`) });
  await fires(page, ["7", "onload", "last"]);
  assert.deepEqual(stage.takeErrors(), ["no"]);
});

test("markup waits for the body, and the page's own writes stay the parser's", async () => {
  const shop = await stage.publish({
    html: atLoad(`<p>html</p><script>window.fired = [document.currentScript.parentNode.localName]</script>`),
    js: atLoad(write("<p>js</p>")),
  });
  const own = `<script>${write("<b id=own>")}</script>own</b>`;
  const page = await stage.visit(`<script src="${shop.bundleUrl()}"></script><body>${own}`);
  await fires(page, ["body"]);
  assert.equal(await page.textContent("#own"), "own");
  assert.deepEqual(await page.locator("body > p").allTextContents(), ["html", "js"]);
});

test("written markup goes where the script is, whole or in pieces, and its scripts run in order", async () => {
  vendor.scripts["/outer.js"] = write(`3${external("/inner.js?a=1&amp;b=2")}5`);
  vendor.scripts["/inner.js"] = `document.writeln("<i>", 4, "</i>");${report("inner")}`;
  const pieces = ["<", "b id='x", "'>2</b><scr", `ipt src="${vendor.url}/outer.js">`, "</script>", "<u>6"];
  const script = `<p>1</p><script>${pieces.map(write).join("")}</script>7${inline("after")}`;
  const page = await afterLoad({ tag: onClick(script) });
  await fires(page, ["inner", "after"]);
  await shows(page, "page1234567");
  assert.deepEqual(vendor.requests, ["/outer.js", "/inner.js?a=1&b=2"]);
});

test("a script finds what it has just written", async () => {
  const script = `${write("<p id=ad></p><script>var slot = 'ad'</script>")} window[slot].append("filled")`;
  await shows(await afterLoad({ tag: onClick(script) }), "pagefilled");
});

test("no way of writing late blanks the page", async () => {
  vendor.scripts["/added.js"] = write("text");
  const add = `document.head.append(Object.assign(document.createElement("script"), {src: "${vendor.url}/added.js"}))`;
  for (const script of [
    `document.open(); ${write("text")} document.close()`,
    `(function (d) { d.write("text") })(document)`,
    `setTimeout(() => { ${write("text")} })`,
    `<script>${add}</script>`,
    external("/added.js", "async"),
  ]) {
    await shows(await afterLoad({ tag: onClick(script) }), "pagetext");
  }
});

test("the page can still replace itself on purpose", async () => {
  const page = await afterLoad({ tag: onClick("<p>tag</p>") });
  await page.evaluate(() => void (document.open(), document.write("new"), document.close()));
  await shows(page, "new");
});

test("images and frames load once, and nothing in noscript does", async () => {
  const fallback = `<noscript><img src="${vendor.url}/no">${external("/no.js")}<iframe src="${vendor.url}/no" /></noscript>`;
  const written = write(`<noscript><img src="${vendor.url}/no"></noscript><img src="${vendor.url}/written">`);
  const page = await stage.open({
    html: atLoad(`${fallback}<img src="${vendor.url}/img"><iframe src="${vendor.url}/frame"></iframe>`),
    js: atLoad(written),
    image: atLoad(` ${vendor.url}/pixel?a=1&copy=2\n`, { type: "image" }),
  });
  await page.waitForLoadState("networkidle");
  assert.deepEqual(vendor.requests.sort(), ["/frame", "/img", "/pixel?a=1&copy=2", "/written"]);
});

test("scripts of other types are inserted, not run", async () => {
  const data = `<script type="application/ld+json">{"@type": "Shop"}</script>`;
  const page = await stage.open({ tag: atLoad(data + inline("no", "type=text/template") + inline("yes")) });
  await fires(page, ["yes"]);
  assert.equal(await page.textContent("body > [type$=json]"), `{"@type": "Shop"}`);
});

test("an HTML tag runs unchanged and in the global scope, even on a GBK page", async () => {
  const text = "$& $$ $1 \u2028 中文 😀 &amp; {{unknown}}";
  const script = `<p title="中文">中文</p><script>var q = q || []; q.push('${text}', '<\\/script>\\\\')</script>`;
  const page = await stage.open(
    { tag: atLoad(script) },
    { html: "<body>", headers: { "content-type": "text/html; charset=gbk" } },
  );
  await sees(page, () => window.q, [text, "</script>\\"]);
  assert.equal(await page.textContent("[title=中文]"), "中文");
});

test("scripts, styles and function variables work under a policy that allows only the nonce", async () => {
  vendor.scripts["/lib.js"] = report("lib") + write(inline("written"));
  const colour = "<script>fired.push(getComputedStyle(document.body).color, {{Two}})</script>";
  const shop = await stage.publish({
    variables: [{ name: "Two", type: "function", value: "() => 2" }],
    tag: atLoad(`<style>body { color: red }</style>${external("/lib.js", "nonce=stale")}${colour}`),
  });
  const headers = { "content-security-policy": "script-src 'nonce-abc'; style-src 'nonce-abc'" };
  const page = await stage.visit(`<body><script async nonce=abc src="${shop.bundleUrl()}"></script>`, {
    headers,
  });
  await fires(page, ["lib", "written", "rgb(255, 0, 0)", 2]);
});
