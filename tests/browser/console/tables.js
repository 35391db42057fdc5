// Reads and works the draft's tables.

import assert from "node:assert/strict";

import { eventually } from "../support/wait.js";
import { button, link } from "./editing.js";

export const names = (items) => items.map(({ name }) => name);
export const tick = (page, name) => page.getByRole("checkbox", { name, exact: true });
export const row = (page, name) =>
  page.locator("tbody tr").filter({ has: page.locator(".items-name").getByText(name, { exact: true }) });
export const drawnNames = (page) => page.locator(".items-name > :first-child").allTextContents();
export const filter = (page, by, label) => page.getByLabel(`Filter by ${by}`).selectOption({ label });
export const search = (page, words) => page.getByRole("searchbox").fill(words);
export const open = (page, name) => link(page.locator(".items-name"), name).click();

/** The table counts these rows, and starts with them in this order. */
export const lists = (page, expected) =>
  eventually(async () => {
    const drawn = await drawnNames(page);
    assert.equal(await page.locator("table").getAttribute("aria-rowcount"), String(expected.length + 1));
    assert.ok(drawn.length >= Math.min(expected.length, 10));
    assert.deepEqual(drawn.slice(0, 10), expected.slice(0, 10));
  });

/** Presses a dialog's button, and waits until it has closed. */
export async function confirm(page, name) {
  await button(page.getByRole("dialog"), name).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}
