// A tag's priority, pause, schedule and fire limit.

import assert from "node:assert/strict";
import { test } from "node:test";

import { firedBy } from "./support/chromium.js";
import { useStage } from "./support/stage.js";
import * as t from "./support/tags.js";

const stage = useStage();
const GO = `dataLayer.push({ event: "go" })`;
const onGo = (fields) => ({ triggers: [t.layerEvent("go")], ...fields });

test("higher priority fires first, ties go in list order, and a paused tag is not even sent", async () => {
  const shop = await stage.publish({
    low: onGo({ priority: -1 }),
    plain: onGo(),
    resting: onGo({ priority: 99, paused: true }),
    high: onGo({ priority: 10 }),
    zero: onGo({ priority: 0 }),
    two: onGo({ priority: 2 }),
  });
  assert.deepEqual(await firedBy(await stage.visit(shop.snippet()), GO), [
    "high",
    "two",
    "plain",
    "zero",
    "low",
  ]);
  assert.doesNotMatch(await (await fetch(shop.bundleUrl())).text(), /resting/);
});

test("a tag fires from its start until just before its end, on a page that stays open", async () => {
  const [startsAt, endsAt] = [Date.UTC(2040, 0, 1), Date.UTC(2040, 0, 2)];
  const page = await stage.newPage();
  await page.clock.setFixedTime(0);
  await stage.open(
    { from: onGo({ startsAt }), until: onGo({ endsAt }), during: onGo({ startsAt, endsAt }) },
    { page },
  );
  for (const [time, expected] of [
    [startsAt - 1, ["until"]],
    [startsAt, ["from", "until", "during"]],
    [endsAt - 1, ["from", "until", "during"]],
    [endsAt, ["from"]],
  ]) {
    await page.clock.setFixedTime(time);
    assert.deepEqual(await firedBy(page, GO), expected);
  }
});

const limited = {
  every: onGo({ fire: "everyEvent" }),
  page: onGo({ fire: "oncePerPage" }),
  session: onGo({ fire: "oncePerSession" }),
};

test("a limit lasts for the page load or the session, even across a publish", async () => {
  const shop = await stage.publish(limited);
  const page = await stage.visit(shop.snippet());
  assert.deepEqual(await firedBy(page, GO), ["every", "page", "session"]);
  assert.deepEqual(await firedBy(page, `history.pushState(null, "", "/next"); ${GO}`), ["every"]);
  await stage.publish({ added: onGo({ fire: "oncePerSession" }), ...limited }, shop.adid);
  await page.reload();
  assert.deepEqual(await firedBy(page, GO), ["added", "every", "page"]);
  await stage.open(limited, { page });
  assert.deepEqual(await firedBy(page, GO), ["every", "page", "session"], "another advertiser");
});

test("where storage throws, once per session is once per page", async () => {
  const page = await stage.open(limited, { headers: { "content-security-policy": "sandbox allow-scripts" } });
  assert.deepEqual(await firedBy(page, `${GO}; ${GO}`), ["every", "page", "session", "every"]);
});

test("an event that is blocked, or that lacks consent, does not use up the limit", async () => {
  const tag = onGo({
    fire: "oncePerSession",
    consent: ["ads"],
    blockTriggers: [t.url(t.CONTAINS, "/account")],
  });
  const page = await stage.open({ tag });
  assert.deepEqual(await firedBy(page, GO), []);
  await page.goto(`${stage.site.url}/account`);
  assert.deepEqual(await firedBy(page, `scriptStore.consent({ ads: true }); ${GO}`), []);
  assert.deepEqual(await firedBy(page, `history.pushState(null, "", "/"); ${GO}; ${GO}`), ["tag"]);
});
