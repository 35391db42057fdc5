// Someone at the console, and the accounts and data that a test starts from.

import assert from "node:assert/strict";
import { mkdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";

export const PASSWORD = "a password for the tests";
const AXE = await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const [WIDE, NARROW] = [
  { width: 1200, height: 760 },
  { width: 390, height: 760 },
];
let users = 0;

/** Calls /api/v1 as the built-in owner. It must succeed. */
export async function api({ system }, method, route, body) {
  const headers = { authorization: `Bearer ${system.token}`, "content-type": "application/json" };
  const response = await fetch(`${system.admin}/api/v1${route}`, {
    method,
    headers,
    body: JSON.stringify(body),
  });
  const text = await response.text();
  assert.ok(response.ok, `${method} ${route}: ${text}`);
  return text && JSON.parse(text);
}

/** The page keeps the admin's own policy. */
async function serveFrom(dist, route) {
  const { pathname } = new URL(route.request().url());
  if (pathname != "/") return route.fulfill({ path: path.join(dist, pathname) });
  const policy = (await fetch(route.request().url())).headers.get("content-security-policy");
  const html = await readFile(path.join(dist, "index.html"), "utf8");
  return route.fulfill({
    contentType: "text/html",
    headers: { "content-security-policy": policy },
    body: html.replace("STYLE_NONCE", /'nonce-(\w+)'/.exec(policy)[1]),
  });
}

/**
 * A page on which a breach of the console's policy is an error. With CONSOLE_DIST, the console's
 * files come from that folder, which spares a Cargo build while one works on it.
 */
export async function newConsolePage(stage) {
  const page = await stage.newPage();
  await page.setViewportSize(WIDE);
  await page.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) => {
      throw new Error(`${event.effectiveDirective} blocked ${event.blockedURI} ${event.sample}`);
    }),
  );
  const dist = process.env.CONSOLE_DIST;
  if (dist) {
    const isFile = (url) => url.origin == stage.system.admin && /^\/(assets\/.*)?$/.test(url.pathname);
    await page.route(isFile, (route) => serveFrom(dist, route));
  }
  return page;
}

/** Makes a user, and opens the console at `hash` with that user signed in. */
export async function openConsole(
  stage,
  hash,
  { role = "owner", advertisers = null, name = `${role}-${++users}` } = {},
) {
  await api(stage, "POST", "/users", { name, password: PASSWORD, role, advertisers });
  const page = await newConsolePage(stage);
  const login = await page.request.post(`${stage.system.admin}/api/v1/session`, {
    data: { name, password: PASSWORD },
  });
  assert.ok(login.ok(), await login.text());
  await page.goto(`${stage.system.admin}/#${hash}`);
  return page;
}

/**
 * Checks the screen as it is, wide and light, then narrow and dark: axe finds nothing serious, and
 * nothing sticks out. With SCREENSHOTS, both are saved in that folder.
 */
export async function inspect(page, name) {
  await page.evaluate(AXE);
  for (const [size, viewport, colorScheme] of [
    ["narrow", NARROW, "dark"],
    ["wide", WIDE, "light"],
  ]) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    if (process.env.SCREENSHOTS) {
      await mkdir(process.env.SCREENSHOTS, { recursive: true });
      await page.screenshot({
        path: path.join(process.env.SCREENSHOTS, `${name}-${size}.png`),
        fullPage: true,
        caret: "initial",
      });
    }
    const faults = await page.evaluate(async () => {
      const { violations } = await window.axe.run({ resultTypes: ["violations"], preload: false });
      const serious = violations.filter(({ impact }) => impact == "serious" || impact == "critical");
      const overflows =
        document.documentElement.scrollWidth > innerWidth ? ["it is wider than the window"] : [];
      return [...overflows, ...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)];
    });
    assert.deepEqual(faults, [], `${name}, ${size}`);
  }
}
