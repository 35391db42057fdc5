// The click trigger, by selector and by link.

import assert from "node:assert/strict";
import { test } from "node:test";

import { takeFired } from "./support/chromium.js";
import { useStage } from "./support/stage.js";
import { CONTAINS, ENDS_WITH, EQUALS, STARTS_WITH, click, linkClick } from "./support/tags.js";

const stage = useStage();

const STAY_ON_PAGE = "<script>addEventListener('click', (event) => event.preventDefault())</script>";

async function clickOn(page, selector) {
  await page.click(selector);
  return takeFired(page);
}

test("it fires on each click on or inside a match, once however many matches enclose it", async () => {
  const html = "<div class=buy style='padding-bottom:9em'><p class=buy><b>Buy</b></p></div><i>Other</i>";
  const page = await stage.open({ buy: click(".buy") }, { html });
  assert.deepEqual(await takeFired(page), []);
  assert.deepEqual(await clickOn(page, "b"), ["buy"]);
  assert.deepEqual(await clickOn(page, "div"), ["buy"]);
  assert.deepEqual(await clickOn(page, "i"), []);
});

test("it fires for a later element whose handlers stop the click and remove it", async () => {
  const html =
    "<body><script>document.addEventListener('click', (e) => (e.stopImmediatePropagation(), e.target.remove()), true)</script>";
  const page = await stage.open({ buy: click("body > button") }, { html });
  await page.evaluate(() => (document.body.innerHTML = "<button>Buy</button>"));
  assert.deepEqual(await clickOn(page, "button"), ["buy"]);
  assert.equal(await page.locator("button").count(), 0);
});

test("it sees into open shadow roots", async () => {
  const inner =
    "<template shadowrootmode=open><p><a href=/one>One</a></p><p><button>Two</button></p></template>";
  const html = `${STAY_ON_PAGE}<x-card><template shadowrootmode=open><x-row>${inner}</x-row></template></x-card>`;
  const tags = {
    host: click("x-card"),
    css: click("p > button"),
    last: click("p:last button"),
    link: linkClick(ENDS_WITH, "/one"),
  };
  const page = await stage.open(tags, { html });
  assert.deepEqual(await clickOn(page, "button"), ["host", "css", "last"]);
  assert.deepEqual(await clickOn(page, "a"), ["host", "link"]);
});

test("ops 1 to 4 compare the URL of the clicked link", async () => {
  const svg = "<svg><a href='/docs/茶.pdf'><rect width=50 height=50 /></a></svg>";
  const html = `${STAY_ON_PAGE}<a href="/docs/茶.pdf"><b>File</b></a> <a id=other href=/x>X</a> <a id=bare>No</a>${svg}`;
  const page = await stage.open(
    {
      equals: linkClick(EQUALS, `${stage.site.url}/docs/茶.pdf`),
      contains: linkClick(CONTAINS, "/docs/"),
      starts: linkClick(STARTS_WITH, `${stage.site.url}/docs`),
      ends: linkClick(ENDS_WITH, "%E8%8C%B6.pdf"),
      none: [EQUALS, STARTS_WITH, ENDS_WITH].map((op) => linkClick(op, "/docs/")),
      any: linkClick(CONTAINS, ""),
    },
    { html },
  );
  assert.deepEqual(await clickOn(page, "b"), ["equals", "contains", "starts", "ends", "any"]);
  assert.deepEqual(await clickOn(page, "rect"), ["equals", "contains", "starts", "ends", "any"]);
  assert.deepEqual(await clickOn(page, "#other"), ["any"]);
  assert.deepEqual(await clickOn(page, "#bare"), []);
});

test("the tag runs before a link leaves the page, and the link still works", async () => {
  const leave = { script: "sessionStorage.left = location.pathname", triggers: [click("a")] };
  const page = await stage.open({ leave }, { html: "<a href=/next>Next</a>" });
  await page.click("a");
  await page.waitForURL("**/next");
  assert.equal(await page.evaluate(() => sessionStorage.left), "/");
});
