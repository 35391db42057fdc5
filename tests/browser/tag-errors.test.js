// What a preview says of tags and variables that fail.

import assert from "node:assert/strict";
import { test } from "node:test";

import { expectFired, follow, panelOf, shopWithDraft } from "./support/previews.js";
import { useStage } from "./support/stage.js";
import { always } from "./support/tags.js";
import { useVendor } from "./support/vendor.js";
import { eventually } from "./support/wait.js";

const stage = useStage();
const vendor = useVendor();

const atLoad = (script) => ({ script, triggers: [always] });

test("each error goes to its own tag, and a broken function variable breaks nothing else", async () => {
  const shop = await shopWithDraft(stage, {
    variables: [{ name: "Broken", type: "function", value: "function( {", default: "fallback" }],
    Unparsed: atLoad("oops("),
    Inline: atLoad("<script>1</script><script>throw Error('second script')</script>"),
    Written: atLoad(`document.write("<script>throw Error('from the write')</script>")`),
    Missing: atLoad(`<script src="${vendor.url}/gone.js"></script>`),
    Sound: atLoad("window.fired = [{{Broken}}]"),
  });
  const page = await follow(stage, await shop.link(), "<body>" + shop.line);
  await expectFired(page, "fallback");
  const verdicts = {
    Unparsed: /threw.*SyntaxError/s,
    Inline: /threw.*second script/s,
    Written: /threw.*from the write/s,
    Missing: /threw.*gone\.js did not load/s,
    Sound: /^Sound\s+fired$/,
  };
  for (const [name, pattern] of Object.entries(verdicts)) {
    const row = panelOf(page, shop).getByRole("listitem").filter({ hasText: name });
    await eventually(async () => assert.match(await row.innerText(), pattern));
  }
  assert.equal(stage.takeErrors().length, 4);
});
