// Importing a file in the console: the dry run, the confirmation, and what can go wrong between them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { useStage } from "../support/stage.js";
import { PASSWORD, api, inspect, openConsole } from "./operator.js";

const stage = useStage();
const MARKUP = "<img src=x onerror=alert(1)>";
const button = (within, name) => within.getByRole("button", { name, exact: true });
const link = (within, name) => within.getByRole("link", { name, exact: true });
const alerted = (page, hasText) => page.getByRole("alert").filter({ hasText }).waitFor();
const imported = (page) => page.getByRole("heading", { name: "Imported into the draft" }).waitFor();
const content = (script, name = "Sale") => ({
  triggers: [{ name: "Every page", ruleType: 0 }],
  tags: [{ name, script, triggers: [0] }],
});
const fileOf = (script, name) => JSON.stringify({ scriptstoreContainer: 1, ...content(script, name) });
let shops = 0;

/** An editor at an advertiser that has `draft`, or none if that is null. */
async function openShop({ place = "import", draft = content("old()") } = {}) {
  const adid = `shop-${++shops}`;
  const call = (method, route, body) => api(stage, method, `/advertisers/${adid}${route}`, body);
  await api(stage, "POST", "/advertisers", { adid });
  if (draft) await call("PUT", "/draft", draft);
  const page = await openConsole(stage, `/advertisers/${adid}/${place}`, { role: "editor" });
  const firstTag = async (route = "/draft") => (await call("GET", route)).tags[0];
  const savedScripts = async () =>
    Promise.all(
      (await call("GET", "/versions")).map(async ({ id }) => (await firstTag(`/versions/${id}`)).script),
    );
  return { page, call, firstTag, savedScripts };
}

/** By keyboard. */
async function choose(page, bytes, name = "container.json") {
  const opener = page.getByRole("button", { name: /^(Choose (a|another) file|选择(其他)?文件)$/ });
  await opener.focus();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), opener.press("Enter")]);
  await chooser.setFiles({ name, mimeType: "application/json", buffer: Buffer.from(bytes) });
}

test("nothing changes before the confirmation, and then only the draft, which is kept as a version", async () => {
  const { page, call, firstTag, savedScripts } = await openShop({ place: "tags", draft: content("live()") });
  await call("POST", "/release", { name: "Launch" });
  await call("PUT", "/draft", content("old()"));
  await link(page, "Import").click();
  await button(page, "Choose a file").waitFor();
  await inspect(page, "import-start");
  await choose(page, fileOf("fresh()"), `${MARKUP}.json`);
  await page.getByText("The present draft is kept as a version").waitFor();
  await page.getByText("Nothing is published.").waitFor();
  await page.getByText(`${MARKUP}.json`).waitFor();
  assert.deepEqual(await page.getByRole("definition").allInnerTexts(), ["1", "1", "0"]);
  assert.deepEqual([(await firstTag()).script, await savedScripts()], ["old()", ["live()"]]);

  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await imported(page);
  assert.equal(await page.locator(":focus").innerText(), "Imported into the draft");
  assert.equal((await firstTag()).script, "fresh()");
  assert.equal((await firstTag("/release")).script, "live()");
  await page.getByText("The previous draft was saved as version 2.").waitFor();
  await inspect(page, "import-done");
  await link(page, "See the previous draft").click();
  await page.getByRole("heading", { name: /Before import/ }).waitFor();
  assert.deepEqual((await savedScripts()).sort(), ["live()", "old()"]);
  await link(page, "History").click();
  await page.getByRole("row", { name: /Imported a file from ScriptStore editor-/ }).waitFor();
});

test("an ambiguous encoding is asked for, and a sample shows whether the choice is right", async () => {
  const { page, firstTag } = await openShop();
  // "销售丂" in GBK. These bytes are also valid Windows-1252, but not EUC-JP.
  await choose(page, Buffer.from(fileOf("sale()", "\xcf\xfa\xca\xdb\x81\x40"), "latin1"));
  const encoding = page.getByLabel("Encoding", { exact: true });
  await alerted(page, "does not say which encoding");
  assert.equal(await button(page, "Replace the draft").count(), 0);
  await encoding.selectOption("euc-jp");
  await alerted(page, "not in that encoding");
  await encoding.selectOption("windows-1252");
  await page.locator("samp", { hasText: "ÏúÊÛ" }).waitFor();
  await encoding.selectOption("gbk");
  await page.locator("samp", { hasText: "销售丂" }).waitFor();
  await button(page, "Replace the draft").waitFor();
  await inspect(page, "import-encoding");
  await button(page, "Replace the draft").click();
  await imported(page);
  assert.equal((await firstTag()).name, "销售丂");
});

test("a dropped classic draft in UTF-16 needs no question, and two files or a huge one are refused", async () => {
  const { page, firstTag } = await openShop();
  const answer = JSON.stringify({ code: 0, data: { ...content("sale()", "销售"), varaibles: [] } });
  const bytes = [...Buffer.from(`\ufeff${answer}\r\n`, "utf16le")];
  /** Each file is its bytes, or a number of zeros. */
  async function drop(...files) {
    const dataTransfer = await page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      files.forEach((file) => transfer.items.add(new File([new Uint8Array(file)], "draft.json")));
      return transfer;
    }, files);
    await page
      .getByRole("heading", { name: "Import into the draft" })
      .dispatchEvent("drop", { dataTransfer });
  }
  await drop(bytes, bytes);
  await alerted(page, "one file at a time");
  await drop(17 << 20);
  await alerted(page, "larger than the limit");
  await drop(bytes);
  await page.getByRole("heading", { name: "Classic draft or version" }).waitFor();
  await page.getByRole("region", { name: "Left out" }).getByText('did you mean "variables"?').waitFor();
  await button(page, "Replace the draft").click();
  await imported(page);
  assert.equal((await firstTag()).name, "销售");
});

test("a file that cannot be imported is refused with its cause, and the next one is tried afresh", async () => {
  const { page, firstTag, savedScripts } = await openShop();
  const dangling = {
    scriptstoreContainer: 1,
    tags: [{ name: MARKUP, script: "a()", triggers: [7] }],
    triggers: [],
  };
  for (const [bytes, cause] of [
    ["", /the file is empty/i],
    ['{"tags": [\n{]', /not JSON.*line 2/],
    [gzipSync(fileOf("a()")), /Unpack it/],
    [JSON.stringify(dangling), MARKUP],
  ]) {
    await choose(page, bytes);
    await alerted(page, cause);
    await alerted(page, "This file cannot be imported");
    assert.equal(await page.getByRole("main").locator("img, select, button.primary").count(), 0);
  }
  await inspect(page, "import-refused");
  assert.deepEqual([(await firstTag()).script, await savedScripts()], ["old()", []]);
  await choose(page, fileOf("fresh()"));
  await button(page, "Replace the draft").waitFor();
  assert.equal(await page.getByRole("alert").count(), 0);
});

for (const [change, draft, confirm] of [
  ["changed", undefined, "Replace the draft"],
  ["created", null, "Import into the draft"],
]) {
  test(`a draft that was ${change} after the dry run is shown before it is replaced, and is kept`, async () => {
    const { page, call, firstTag, savedScripts } = await openShop({ draft });
    await choose(page, fileOf("fresh()"));
    await button(page, confirm).waitFor();
    await call("PUT", "/draft", content("theirs()"));
    await button(page, confirm).click();
    const dialog = page.getByRole("dialog", { name: "Someone has changed the draft meanwhile" });
    await dialog.getByRole("list", { name: "Their changes" }).getByText("theirs()").waitFor();
    assert.deepEqual([(await firstTag()).script, await savedScripts()], ["theirs()", []]);
    await inspect(page, `import-draft-${change}`);
    await call("PUT", "/draft", content("again()"));
    await button(dialog, "Replace the draft").click();
    await dialog.getByText("again()").waitFor();
    await button(dialog, "Replace the draft").click();
    await imported(page);
    assert.deepEqual([(await firstTag()).script, await savedScripts()], ["fresh()", ["again()"]]);
  });
}

test("an unsaved edit outlasts an import, and does not replace what was imported unasked", async () => {
  const { page, firstTag } = await openShop({ place: "tags/edit/Sale" });
  await page.getByRole("textbox", { name: "Script" }).fill("mine()");
  await link(page, "Back to the tags").click();
  await link(page, "Import").click();
  await choose(page, fileOf("fresh()"));
  await page.getByText("Your unsaved changes are in neither").waitFor();
  await inspect(page, "import-unsaved");
  await button(page, "Replace the draft").click();
  await imported(page);
  await link(page, "Continue with “Sale”").click();
  await page.getByRole("dialog").getByText("fresh()").waitFor();
  assert.equal((await firstTag()).script, "fresh()");
  await button(page, "Apply my edit on top").click();
  await page.getByRole("table").waitFor();
  assert.equal((await firstTag()).script, "mine()");
});

test("the chosen file outlasts an expired login", async () => {
  const { page, firstTag, savedScripts } = await openShop();
  await choose(page, fileOf("fresh()"));
  await button(page, "Replace the draft").waitFor();
  await page.context().clearCookies();
  await button(page, "Replace the draft").click();
  await page.getByRole("dialog").getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await button(page, "Replace the draft").click();
  await imported(page);
  assert.deepEqual([(await firstTag()).script, await savedScripts()], ["fresh()", ["old()"]]);
});

test("a Google Tag Manager export's report says what is paused, left out and changed, in both languages", async () => {
  const { page, call } = await openShop({ place: "overview", draft: null });
  const html = (tagId, name, trigger) => ({
    tagId,
    name,
    type: "html",
    parameter: [{ type: "TEMPLATE", key: "html", value: "<script>hello()</script>" }],
    firingTriggerId: [trigger],
  });
  const ALL_PAGES = "2147479553";
  const containerVersion = {
    tag: [
      html("1", "Hello", ALL_PAGES),
      html("2", "Video played", "9"),
      { tagId: "3", name: MARKUP, type: "cvt_1_2", firingTriggerId: [ALL_PAGES] },
      html("4", "Hello", ALL_PAGES),
    ],
    trigger: [{ triggerId: "9", name: "Video", type: "YOU_TUBE_VIDEO" }],
  };
  await link(page, "Import from Google Tag Manager").click();
  await choose(page, JSON.stringify({ exportFormatVersion: 2, containerVersion }));
  await page.getByRole("heading", { name: "Google Tag Manager container" }).waitFor();
  const noted = (group, hasText) =>
    page.getByRole("region", { name: group }).getByRole("listitem").filter({ hasText }).first().innerText();
  assert.match(await noted("Paused", "Video played"), /Tag\s.*Video/s);
  assert.match(await noted("Left out", MARKUP), /Tag\s.*template/s);
  assert.match(await noted("Left out", "Video"), /Trigger\s.*YOU_TUBE_VIDEO/s);
  assert.match(await noted("Changed", "Hello"), /name/);
  assert.equal(await page.getByRole("main").locator("img").count(), 0);
  await inspect(page, "import-report");

  await page.getByLabel("Language").selectOption("zh-CN");
  await noted("已暂停", "Video played");
  await page.getByText("不会发布任何内容。").waitFor();
  await inspect(page, "chinese-import");
  await button(page, "导入到草稿").click();
  await page.getByRole("heading", { name: "已导入到草稿" }).waitFor();
  await noted("已略过", MARKUP);
  const { tags } = await call("GET", "/draft");
  assert.deepEqual(
    tags.map(({ paused = false }) => paused),
    [false, true, false],
  );
});
