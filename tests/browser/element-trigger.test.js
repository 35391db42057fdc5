// The element trigger, and the selectors that it shares with the click trigger.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";

import { takeFired } from "./support/chromium.js";
import { useStage } from "./support/stage.js";
import { always, click, element } from "./support/tags.js";

const JQUERY = createRequire(import.meta.url).resolve("jquery");

const stage = useStage();

async function append(page, html) {
  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), html);
  return takeFired(page);
}

test("it fires once, for an element that is there or arrives later", async () => {
  const page = await stage.open(
    { early: element("p"), late: element("div > .done") },
    { html: "<p></p><p></p>" },
  );
  assert.deepEqual(await takeFired(page), ["early"]);
  assert.deepEqual(await append(page, "<p class=done></p>"), []);
  assert.deepEqual(await append(page, "<div><b class=done></b></div>"), ["late"]);
  assert.deepEqual(await append(page, "<div><b class=done></b></div>"), []);
});

test("it sees an element that comes to match by its attributes or text", async () => {
  const tags = {
    styled: element("p.paid"),
    shown: element("p:visible"),
    worded: element("p:contains(Thanks)"),
  };
  const page = await stage.open(tags, { html: "<p hidden>Wait</p>" });
  for (const [change, fired] of [
    [(p) => (p.className = "paid"), "styled"],
    [(p) => (p.hidden = false), "shown"],
    [(p) => (p.firstChild.data = "Thanks"), "worded"],
  ]) {
    await page.$eval("p", change);
    assert.deepEqual(await takeFired(page), [fired]);
  }
});

test("a bad selector disables that trigger alone", async () => {
  const bad = [
    "",
    " ",
    "p[",
    "##",
    "p:first,",
    "p:first >",
    "p:eq(x)",
    "p:contains",
    "p:contains(a",
    "p:even",
    "<p>",
  ];
  const tags = {
    bad: bad.flatMap((value) => [element(value), click(value)]),
    mixed: [element("##"), always],
  };
  const page = await stage.open(
    { ...tags, good: element("p"), clicked: click("p") },
    { html: "<p>a<b></b></p>" },
  );
  await page.click("p");
  assert.deepEqual(await takeFired(page), ["mixed", "good", "clicked"]);
});

test("other selectors go to the page's jQuery, even one that loads later", async () => {
  const tags = {
    header: element(":header"),
    odd: click("li:odd"),
    markup: element("<p>"),
    bad: element(":nope"),
  };
  const page = await stage.open(tags, { html: "<h1>Title</h1><ul><li>a<li>b</ul>" });
  assert.deepEqual(await takeFired(page), []);
  await page.addScriptTag({ path: JQUERY });
  await page.click("text=a");
  assert.deepEqual(await takeFired(page), ["header"]);
  await page.click("text=b");
  assert.deepEqual(await takeFired(page), ["odd"]);
});

test("without jQuery, its pseudo-classes match the same elements as jQuery's own", async () => {
  const html = `<div id=all>
    <ul id=u1><li class=a><b>Buy now</b><li hidden><b>Don't</b><li class=a title="x:first, y"><i>a (b), c</i></ul>
    <ul id=u2><li><b>Buy</b><li style="visibility:hidden" class="md:first">茶</ul><p></p><p style="display:none"><b></b></div>`;
  const selectors = [
    ...[
      "li:contains(Buy)",
      "b:contains('Buy now')",
      `b:contains("Don't")`,
      "i:contains('(b), c')",
      "li:contains(茶)",
    ],
    ...[
      "li:first",
      "li:last",
      "li:eq(1)",
      "li:eq(-2)",
      "#u2 li:eq(0)",
      "ul :first",
      "ul > :last",
      "li:first.a",
    ],
    ...["li:visible", "li:hidden", "#all :hidden", "p:visible", "li:visible:eq(1)", "li:first-child:last"],
    ...["ul:last li:first b", "ul:first > li", "li:first + li", "li:first ~ .a:visible", "li:first, p:last"],
    ...["[title='x:first, y']:visible", ".md\\:first:visible", "li:nth-child(2):visible", "html:first ul"],
    ...["li:not(:first)", "li:not(:hidden)", "li:not(.a):last", "li:not(:contains(Buy))", "li:not(.a:first)"],
    ...["li:has(b:contains(Buy))", "ul:has(> li:hidden)", "ul:has(:hidden)", "ul:first li:not(.a)"],
  ];
  const page = await stage.open(Object.fromEntries(selectors.map((each) => [each, click(each)])), { html });
  const firedByElement = await page.$$eval("#all *", (elements) =>
    elements.map((element) => (element.click(), window.fired?.splice(0) ?? [])),
  );
  await page.addScriptTag({ path: JQUERY });
  const expected = await page.$$eval(
    "#all *",
    (elements, selectors) =>
      elements.map((element) =>
        selectors.filter((each) =>
          window
            .$(each)
            .get()
            .some((match) => match.contains(element)),
        ),
      ),
    selectors,
  );
  assert.deepEqual(firedByElement, expected);
  assert.deepEqual(new Set(expected.flat()), new Set(selectors));
});
