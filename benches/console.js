// @ts-check
// Measures in Chromium how fast the table of tags follows typing and scrolling: node benches/console.js [--rounds N]
//
// The table has 2,000 tags, the most that a container can. Its peers are the same table with 20 and 300.
// A debug build serves the same console.

// @ts-expect-error Node's own types are not installed.
import { parseArgs } from "node:util";

import { largeContainer } from "../tests/browser/console/large-container.js";
import { api, openConsole } from "../tests/browser/console/operator.js";
import { launchChromium } from "../tests/browser/support/chromium.js";
import { startServe } from "../tests/browser/support/programs.js";

const SIZES = [20, 300, 2000];
/** Each letter is typed and then deleted, so the list both shrinks and grows. */
const SEARCH = "purchase - 1";
const [FRAMES, PIXELS_PER_FRAME] = [120, 60];

/** Runs on the page. From then on it notes the milliseconds from each key to the end of the next frame's work. */
function timeKeys() {
  /** @type {number[]} */
  const times = [];
  addEventListener("keydown", ({ timeStamp }) => {
    const painted = () => times.push(performance.now() - timeStamp);
    addEventListener("input", () => requestAnimationFrame(() => setTimeout(painted)), { once: true });
  });
  Reflect.set(window, "keyTimes", times);
}

/**
 * Runs on the page. It gives the milliseconds between frames, and turns round at either end of the page.
 * @param {number[]} settings
 */
async function timeScrolling([frames, pixels]) {
  /** @type {number[]} */
  const stamps = [];
  for (let step = pixels; stamps.length <= frames;) {
    stamps.push(await new Promise(requestAnimationFrame));
    const before = scrollY;
    scrollBy(0, step);
    if (scrollY == before) step = -step;
  }
  scrollTo(0, 0);
  return stamps.slice(1).map((stamp, at) => stamp - stamps[at]);
}

/**
 * Gives a function that tells the processor time of the page's main thread since its last call, in milliseconds.
 * @param {import("playwright-core").Page} page
 */
async function watchWork(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  let last = 0;
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    const before = last;
    last = 1000 * Number(metrics.find(({ name }) => name == "TaskDuration")?.value);
    return last - before;
  };
}

/** @param {number[]} times */
function spread(times) {
  const sorted = [...times].sort((a, b) => a - b);
  const [median, high] = [0.5, 0.95].map((at) => sorted[Math.floor(at * sorted.length)].toFixed(1));
  return `${median} (${high})`;
}

const rounds = Number(parseArgs({ options: { rounds: { type: "string", default: "5" } } }).values.rounds);
if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds needs a whole number from 1");

const [browser, system] = [await launchChromium(), await startServe()];
try {
  const stage = { system, newPage: () => browser.newPage() };
  const tables = SIZES.map((size) => {
    return {
      size,
      drawn: 0,
      keyWork: 0,
      frameWork: 0,
      keys: /** @type {number[]} */ ([]),
      frames: /** @type {number[]} */ ([]),
    };
  });
  for (const size of SIZES) await api(stage, "PUT", `/advertisers/of-${size}/draft`, largeContainer(size));

  for (let round = 0; round < rounds; round++) {
    for (const table of round % 2 ? [...tables].reverse() : tables) {
      const page = await openConsole(stage, `/advertisers/of-${table.size}/tags`);
      await page.locator(`[aria-rowcount="${table.size + 1}"]`).waitFor();
      await page.waitForLoadState("networkidle");
      table.drawn = await page.locator("tbody tr").count();
      const work = await watchWork(page);
      await page.evaluate(timeKeys);
      await page.locator("input[type=search]").focus();
      const keys = [...SEARCH, ...Array(SEARCH.length).fill("Backspace")];
      for (const key of keys) await page.keyboard.press(key, { delay: 100 });
      await page.waitForFunction(
        (/** @type {number} */ count) => Reflect.get(window, "keyTimes").length == count,
        keys.length,
      );
      table.keys.push(...(await page.evaluate("keyTimes")));
      table.keyWork += (await work()) / keys.length / rounds;
      table.frames.push(...(await page.evaluate(timeScrolling, [FRAMES, PIXELS_PER_FRAME])));
      table.frameWork += (await work()) / FRAMES / rounds;
      await page.close();
    }
  }

  console.log(`Chromium ${browser.version()}: median (95th percentile) of ${rounds} rounds, in ms\n`);
  console.log(
    "| Tags | Rows drawn | From a key to its results | Mean work per key | Between frames while scrolling | Mean work per frame |\n|---|---|---|---|---|---|",
  );
  for (const { size, drawn, keys, keyWork, frames, frameWork } of tables)
    console.log(
      `| ${size} | ${drawn} | ${spread(keys)} | ${keyWork.toFixed(1)} | ${spread(frames)} | ${frameWork.toFixed(1)} |`,
    );
} finally {
  await Promise.all([browser.close(), system.stop()]);
}
