// {{Name}} in tags, and function variables.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Advertiser } from "./support/advertiser.js";
import { useStage } from "./support/stage.js";
import { EQUALS, always, click, condition, container, report, when } from "./support/tags.js";
import { useVendor } from "./support/vendor.js";
import { eventually } from "./support/wait.js";

const stage = useStage();
const vendor = useVendor();

const atLoad = (script, fields) => ({ script, triggers: [always], ...fields });
const q = { name: "q", type: "query", value: "q" };
const fn = (name, value, fields) => ({ name, type: "function", value, ...fields });
const sees = (page, read, expected) =>
  eventually(async () => assert.deepEqual(await page.evaluate(read), expected));
const visitWith = (shop, value) =>
  stage.visit("<body>" + shop.snippet(), { path: `/?q=${encodeURIComponent(value)}` });

const AWKWARD = [
  "');top.ran=1//",
  '"+(top.ran=1)+"`${top.ran=1}\\',
  "</script></textarea></style><img src=x onerror=top.ran=1>",
  "x onclick=top.ran=1 &amp; %27 $& {{q}} */ ;}*{display:none}",
  "a\n\u2028中文😀\u0085",
  "",
];

test("any text arrives as text in every part of a script", async () => {
  const script = `window.seen = [{{q}}, '{{q}}', "{{q}}", \`{{q}}\`, \`\${{{q}}}\`, String.raw\`{{q}}\`,
    /^{{q}}$/u.exec({{q}})[0], /{{q}}/.exec({{q}})[0], Object.keys({ "{{q}}": 1 })[0]]; // {{q}}
    /* {{q}} */`;
  for (const tag of [script, `<script>${script}</script>`, `<script type=module>${script}</script>`]) {
    const shop = await stage.publish({ variables: [q], tag: atLoad(tag) });
    for (const value of AWKWARD) {
      const page = await visitWith(shop, value);
      await sees(page, () => [window.ran, window.seen], [undefined, Array(9).fill(value)]);
      await page.close();
    }
  }
});

test("any text arrives as text in every part of HTML", async () => {
  const script = `<div id=tag><p title="{{q}}" lang='{{q}}' class={{q}}>{{q}}</p><textarea>.{{q}}</textarea>
    <button onclick="window.clicked = [{{q}}, '{{q}}', &quot;{{q}}&quot;]" style='--a: 1; font-family: "x{{q}}"'></button>
    <a href="/a/{{q}}?b={{q}}&amp;c"></a><style>#tag::after { content: "{{q}}" }</style><!-- {{q}} -->
    <script type="application/ld+json">[{{q}}, "{{q}}"]</script>
    <iframe srcdoc="<p>{{q}}</p><script>parent.framed = [{{q}}, '{{q}}', document.body.firstChild.textContent]</script>"></iframe></div>`;
  const shop = await stage.publish({ variables: [q], tag: atLoad(script) });
  for (const value of AWKWARD) {
    const page = await visitWith(shop, value);
    await page.waitForFunction(() => window.framed);
    const seen = await page.evaluate((value) => {
      const [p, textarea, button, a, , json] = window.tag.children;
      button.click();
      const model = document.body.appendChild(document.createElement("b"));
      model.style.content = `"${CSS.escape(value)}"`;
      return {
        texts: [
          p.title,
          p.lang,
          p.className,
          p.textContent,
          textarea.value.slice(1),
          ...window.clicked,
          ...window.framed,
          ...JSON.parse(json.text),
        ],
        url: [decodeURIComponent(a.pathname), ...new URLSearchParams(a.search)],
        counts: [window.tag.querySelectorAll("*").length, p.attributes.length, button.style.length],
        styled: getComputedStyle(window.tag, "::after").content == model.style.content,
        ran: window.ran,
      };
    }, value);
    const url = [`/a/${value}`, ["b", value], ["c", ""]];
    assert.deepEqual(seen, {
      texts: Array(13).fill(value),
      url,
      counts: [7, 3, 2],
      styled: true,
      ran: undefined,
    });
    await page.close();
  }
});

test("a value in a pixel's or a script's URL is one parameter", async () => {
  const shop = await stage.publish({
    variables: [q, fn("Half", "() => '\\ud83d'")],
    image: atLoad(`${vendor.url}/p?q={{q}}&half={{Half}}`, { type: "image" }),
    html: atLoad(`<script src="${vendor.url}/s?q={{q}}"></script>`),
  });
  await visitWith(shop, "a&b=#/ 中");
  const encoded = "a%26b%3D%23%2F%20%E4%B8%AD";
  await eventually(() =>
    assert.deepEqual(vendor.requests.sort(), [`/p?q=${encoded}&half=%3F`, `/s?q=${encoded}`]),
  );
});

test("a value that is the whole URL is kept, unless it holds code", async () => {
  vendor.scripts["/lib.js"] = report("lib");
  const script = `<a href="{{q}}"></a><iframe src={{q}}></iframe><script src="{{q}}"></script><script>${report("end")}</script>`;
  const shop = await stage.publish({ variables: [q], tag: atLoad(script) });
  await sees(await visitWith(shop, `${vendor.url}/lib.js?a=1&b`), () => window.fired, ["lib", "end"]);
  for (const value of [
    "javascript:top.ran=1",
    " \x01Java\tScript:top.ran=1",
    "data:text/javascript,top.ran=1",
  ]) {
    const page = await visitWith(shop, value);
    await sees(page, () => [window.fired, window.ran, document.links[0].href], [
      ["end"],
      undefined,
      "about:invalid#",
    ]);
  }
});

test("a tag in which a value would pick a script's host is not published", async () => {
  const shop = new Advertiser(stage.system, "host");
  await shop.saveDraft(container({ variables: [q], Loader: atLoad(`<script src="//{{q}}/a.js"></script>`) }));
  const { code, data } = await shop.request("/manage/publish/draft");
  assert.notEqual(code, 0);
  assert.match(JSON.stringify(data), /Loader.*line 1, column 16.*origin of a script/);
});

test("an expression is the value itself, as it was when the tag fired", async () => {
  const variables = ["cart", "count", "btoa", "Map", "missing"].map((name) => ({
    name,
    type: "global",
    value: name,
  }));
  const script = `var x = {{cart}}
    {{cart}}.push(typeof{{missing}}, '{{missing}}{{other}}', {{btoa}}("a"), new {{Map}}().size)
    later.push(() => [{{cart}} === cart, {{count}}, {{cart}}.length / 2]); count++`;
  const html = "<p>text</p><script>var cart = [], count = 0, later = []</script>";
  const page = await stage.open({ variables, tag: { script, triggers: [always, click("p")] } }, { html });
  await page.click("p");
  await sees(page, () => [window.x.slice(0, 4), ...window.later.map((call) => call())], [
    ["undefined", "{{other}}", "YQ==", 0],
    [true, 0, 4],
    [true, 1, 4],
  ]);
});

test("function variables use others, and give their default in a cycle or when they throw", async () => {
  const variables = [
    q,
    fn("Upper", "function () { return '{{q}}'.toUpperCase(); };"),
    fn("Adder", "() => (n) => n + {{Upper}}.length // no newline follows"),
    fn("A", "() => [{{B}}]"),
    fn("B", "() => typeof {{A}}"),
    fn("Throws", "() => nothing.here", { default: 5 }),
  ];
  const tag = {
    script: "window.seen = [{{Upper}}, {{Adder}}(1), {{A}}, {{Throws}}]",
    triggers: [when(always, condition("Upper", EQUALS, "A'B"))],
  };
  const page = await visitWith(await stage.publish({ variables, tag }), "a'b");
  await sees(page, () => window.seen, ["A'B", 4, ["undefined"], 5]);
});
