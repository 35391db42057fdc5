// What the admin says, as the console words it in Chinese: findings, an import's reasons, and refusals.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { button, field, openDraft } from "./editing.js";
import { KNOWN, largeContainer } from "./large-container.js";
import { PASSWORD, api, inspect, newConsolePage } from "./operator.js";
import { chooseFile, templateFile, textField } from "./template-files.js";

const stage = useStage();
const speak = (page, language) => page.getByLabel(/^(Language|语言)$/).selectOption(language);
const says = (scope, words) => scope.getByText(words).first().waitFor();
const js = (name, script, more) => ({ name, type: "js", script, triggers: [0], ...more });
const called = (name, template, parameters) => js(name, "", { type: "template", template, parameters });

/** The large container, and after its own items one with each kind of finding. */
function faultyContainer() {
  const { tags, triggers, variables, templates } = largeContainer();
  const add = (trigger) => triggers.push(trigger) - 1;
  const event = add({ name: "Ping", ruleType: 8, op: 1, value: "ping" });
  const odd = [
    add({ name: "Pattern", ruleType: 1, op: 6, value: "(sale" }),
    add({ name: "Numeric", ruleType: 1, op: 7, value: "5" }),
    add({ name: "Markup", ruleType: 3, op: 5, value: "<div>" }),
  ];
  add({ name: "Spare pattern", ruleType: 1, op: 6, value: "[z-a]" });
  const needed = textField("site", "Site", { valueValidators: [{ type: "NON_EMPTY" }] });
  templates.push(
    { name: "Form", source: templateFile({ fields: [needed] }) },
    { name: "Modern", source: templateFile({ code: "const now = new Date();" }) },
  );
  tags.push(
    js('Say "hi"', "greet('hi);"),
    js("Odd", "odd();", { triggers: odd }),
    js("Hen", "a();", { setup: { tag: "Egg" } }),
    js("Egg", "b();", { setup: { tag: "Hen" } }),
    js("Echo", 'dataLayer.push({event: "ping"});', { triggers: [event] }),
    js("Idle", "idle();", { triggers: [] }),
    js("Blocked", "c();", { blockTriggers: [2] }),
    js("Typo", "send('{{page url}}');"),
    js("Plain", "load('http://old.example/a.js');"),
    js("Past", "d();", { endsAt: 1000 }),
    js("After chat", "e();", { cleanup: { tag: KNOWN.held } }),
    called("Lost", "ga4-evnt", {}),
    called("Filled in", "Form", { sight: "1" }),
  );
  return { tags, triggers, variables, templates };
}

const FINDINGS = {
  syntax: '代码“Say "hi"”的脚本在第 1 行第 7 列无法解析：字符串缺少结尾的引号',
  badPattern: "触发器“Pattern”的正则表达式有误：捕获分组缺少右括号（第 1 行第 1 列）",
  badSequence: "代码“Hen”的前置和后置代码形成了循环",
  badTemplate: "代码“Lost”使用的模板“ga4-evnt”既不在此容器中，也不是内置模板；是否应为“ga4-event”？",
  noTrigger: "代码“Idle”没有触发器，因此永远不会触发",
  alwaysBlocked: `代码“Blocked”始终被“${KNOWN.hold}”屏蔽`,
  unusedTrigger: `触发器“${KNOWN.unusedTrigger}”没有被任何代码使用`,
  unusedBadPattern: "触发器“Spare pattern”的正则表达式有误：字符范围的顺序颠倒了",
  unusedBadTemplate: "模板“Modern”无法运行：模板的沙盒化 JavaScript 不支持 `new`",
  neverMatches: "触发器“Numeric”有一项比较永远不会成立",
  doubtfulSelector: "触发器“Markup”的选择器看起来是 HTML",
  unknownVariable: "代码“Typo”引用了 {{page url}}，但没有这个变量；是否应为 {{Page URL}}？",
  unknownParameter: "代码“Filled in”有参数“sight”，但模板的表单中没有这一项",
  emptyParameter: "代码“Filled in”没有填写模板的必填项“site”",
  insecureResource: "代码“Plain”使用了 http://old.example",
  scheduleEnded: "代码“Past”的结束时间已过",
  pausedInSequence: `代码“After chat”的后置代码“${KNOWN.held}”已暂停或无法运行`,
  loop: "代码“Echo”推送的事件“ping”又会触发它自己",
};

test("each kind of finding is in Chinese in the review and in the editor, and follows the language", async () => {
  const { page, path, go } = await openDraft(stage, "publish", faultyContainer());
  const { errors, warnings } = await api(stage, "POST", `${path}/draft/check`);
  const findings = [...errors, ...warnings];
  assert.deepEqual([...new Set(findings.map(({ code }) => code))], Object.keys(FINDINGS));
  await says(page, errors[0].message);
  await speak(page, "zh-CN");
  await says(page, FINDINGS.syntax);
  let shown = "";
  for (const kind of await page.locator(".release-warnings").getByRole("button").all()) {
    await kind.click();
    await kind.and(page.locator("[aria-pressed=true]")).waitFor();
    shown += (await page.locator(".release-findings").allTextContents()).join();
  }
  for (const words of Object.values(FINDINGS)) assert.ok(shown.includes(words), words);
  for (const { message } of findings) assert.ok(!shown.includes(message), message);

  await go(`tags/edit/${encodeURIComponent('Say "hi"')}`);
  await says(page.getByRole("list", { name: "检查结果" }), FINDINGS.syntax);
  for (const [language, words] of [
    ["zh-CN", FINDINGS.syntax],
    ["en", errors[0].message],
  ]) {
    await speak(page, language);
    await page.locator(".cm-lint-marker").hover();
    await says(page.locator(".cm-tooltip-lint"), words);
    await page.mouse.move(0, 0);
  }
  await speak(page, "zh-CN");
  await go("templates/edit/Modern");
  await says(page.getByRole("list", { name: "检查结果" }), "`Date` 没有声明，而模板中没有全局变量");
});

test("the findings about a container's size are in Chinese", async () => {
  const hashes = Array.from({ length: 2000 }, (_, at) =>
    createHash("sha512").update(`${at}`).digest("base64"),
  );
  const heavy = {
    triggers: [{ name: "All", ruleType: 0 }],
    tags: [js("Heavy", `use("${hashes.join("")}");`)],
  };
  const { page, saveTheirs } = await openDraft(stage, "publish", heavy);
  await speak(page, "zh-CN");
  await says(page, /代码“Heavy”是体积最大的代码，整个脚本经 gzip 压缩后有 \d+ KiB/);
  await saveTheirs({
    triggers: [{ name: "Long", ruleType: 1, op: 2, value: "a".repeat(200_000) }],
    tags: Array.from({ length: 25 }, (_, at) => js(`Tag ${at}`, "a();")),
  });
  await page.reload();
  await says(page, "转换后的发布内容超过了 4 MiB 的上限");
});

test("an import's refusal and report are in Chinese, and so is why it paused a tag", async () => {
  const { page, go, draft, saveTheirs } = await openDraft(stage, "import", largeContainer());
  await speak(page, "zh-CN");
  await chooseFile(page, '{"tags": [\n{"name": "A" "script": ""}]}');
  await says(page.getByRole("alert"), /文件不是 JSON：第 2 行第 \d+ 列，此处应为逗号/);
  await chooseFile(page, JSON.stringify({ triggers: [], tags: [{ name: "A", script: [] }] }));
  await says(page.getByRole("alert"), "/tags/0/script：类型不对：应为字符串，实际是列表");
  await chooseFile(page, JSON.stringify({ triggers: [], tags: [], varaibles: [] }));
  await says(page, "已忽略 /varaibles：未知字段“varaibles”；是否应为“variables”？");

  const tag = (name, html, more) => ({
    name,
    type: "html",
    parameter: [{ key: "html", value: `<script>${html}</script>` }],
    firingTriggerId: ["2147479553"],
    ...more,
  });
  const containerVersion = {
    tag: [
      tag("Chat", "chat({{Chat ID}})", { paused: true }),
      tag("Video", "play()", { firingTriggerId: ["9"] }),
      ...Array.from({ length: 40 }, (_, at) => ({ name: `UA - Event ${at + 1}`, type: "ua" })),
    ],
    trigger: [{ triggerId: "9", name: "Played", type: "YOU_TUBE_VIDEO" }],
  };
  await chooseFile(page, JSON.stringify({ exportFormatVersion: 2, containerVersion }));
  const held = `它依赖变量“Chat ID”：导出文件中没有这一项；它还被触发器“${KNOWN.hold}”屏蔽`;
  const paused = page.getByRole("region", { name: "已暂停" });
  await says(paused, held);
  await says(paused, "它依赖触发器“Played”：不支持“YOU_TUBE_VIDEO”类型");
  const retired = page.getByRole("region", { name: "已停用" }).getByRole("listitem");
  assert.match(await retired.innerText(), /UA - Event 5\s+代码\s+另有 35 项\s+Universal Analytics 已停用/);
  await inspect(page, "chinese-import-reasons");
  await retired.getByText("另有 35 项").click();
  await says(retired, "UA - Event 40");
  await button(page, "替换草稿").click();
  await says(page, "之前的草稿已保存为版本 1。");

  const imported = await draft();
  const own = "Waiting for legal; ask Li Na";
  imported.tags[1].pauseReason = own;
  await saveTheirs(imported);
  await go("tags");
  await says(page.getByRole("table"), held);
  await says(page.locator("[lang=en]"), own);
  await go("tags/edit/Chat");
  await says(page, `${held} 它在 Google 跟踪代码管理器中就已暂停`);
  await speak(page, "en");
  await says(page, 'it needs the variable "Chat ID": it is not in the export');
});

test("the API's refusals are in Chinese, and one with an unknown code is in English", async () => {
  const { page, path, go } = await openDraft(stage, "variables", largeContainer(), "owner");
  await speak(page, "zh-CN");
  /** Gives what the console says of the refusal that `act` meets. */
  async function refusal(page, status, act) {
    const [response] = await Promise.all([page.waitForResponse((it) => it.status() == status), act()]);
    const alert = page.getByRole("alert").filter({ hasText: /\p{Script=Han}/u });
    const words = await alert.innerText();
    assert.doesNotMatch(words.replace(/“.*?”/g, ""), /[a-z]+ [a-z]+/);
    return { words, english: (await response.json()).detail };
  }
  const save = () => button(page, "保存").click();

  await go(`variables/edit/${encodeURIComponent(KNOWN.currency)}`);
  await field(page, "文件夹").fill("Money");
  await field(page, "名称").fill("Currency {EUR}");
  await says(page.getByRole("list", { name: "检查结果" }), "不能含花括号");
  const invalid = await refusal(page, 422, save);
  assert.match(invalid.words, /^变量“Currency \{EUR\}”的名称须为 1 到 200 个字符/);
  await speak(page, "en");
  await says(page.getByRole("alert"), invalid.english);
  await speak(page, "zh-CN");

  await page.goto(`${stage.system.admin}/#/advertisers`);
  await button(page, "新建广告主").click();
  await page.getByRole("dialog").getByRole("textbox").first().fill(path.split("/").at(-1));
  await refusal(page, 409, () => page.keyboard.press("Enter"));
  await page.keyboard.press("Escape");

  await go(`variables/edit/${encodeURIComponent(KNOWN.unusedInner)}`);
  await field(page, "文件夹").fill("Old");
  const { name } = await (await page.request.get(`${stage.system.admin}/api/v1/session`)).json();
  const { id } = (await api(stage, "GET", "/users")).find((user) => user.name == name);
  await api(stage, "POST", "/users", {
    name: "second",
    password: PASSWORD,
    role: "owner",
    advertisers: null,
  });
  await api(stage, "PATCH", `/users/${id}`, { role: "viewer" });
  await refusal(page, 403, save);

  const newer = { code: "several", values: { first: { code: "ofANewerAdmin" }, rest: { code: "andMore" } } };
  await page.route("**/draft", (route) =>
    route.fulfill({ status: 409, json: { ...newer, detail: "new words" } }),
  );
  await save();
  await says(page.getByRole("alert"), "new words");

  const visitor = await newConsolePage(stage);
  await visitor.goto(stage.system.admin);
  await field(visitor, "Password").fill("not the password");
  await visitor.getByRole("textbox").first().fill(name);
  await speak(visitor, "zh-CN");
  await refusal(visitor, 401, () => field(visitor, "密码").press("Enter"));
});
