// The first run, signing in, and managing users and tokens.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { PASSWORD, api, inspect, newConsolePage, openConsole } from "./operator.js";

const stage = useStage();
const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
const field = (within, label) => within.getByLabel(label, { exact: true });
const alerted = (page, hasText) => page.getByRole("alert").filter({ hasText }).waitFor();
const rightsOf = async (name) =>
  (await api(stage, "GET", `/users?name=${name}`)).map(({ role, advertisers }) => [role, advertisers]);

async function enter(page, name, password, button) {
  await field(page, "Name").fill(name);
  await field(page, "Password").fill(password);
  await press(page, button);
}

// It must come first: the link dies with the first user.
test("the printed link creates the owner, once, who can then change the password and sign in", async () => {
  const page = await newConsolePage(stage);
  await page.goto(stage.system.setup);
  await field(page, "Name").waitFor();
  await inspect(page, "setup");
  await enter(page, "ann", PASSWORD, "Create account");
  await page.waitForURL(/#\/advertisers$/);
  assert.deepEqual(await rightsOf("ann"), [["owner", null]]);

  await page.getByRole("link", { name: "ann", exact: true }).click();
  await field(page, "Current password").fill(PASSWORD);
  await field(page, "New password").fill("another password");
  await inspect(page, "account");
  await press(page, "Change password");
  await page.getByText("Password changed").waitFor();
  await Promise.all([page.waitForEvent("load"), press(page, "Sign out")]);
  await enter(page, "ann", PASSWORD, "Sign in");
  await alerted(page, "is wrong");
  await inspect(page, "sign-in");
  await enter(page, "ann", "another password", "Sign in");
  await page.getByRole("button", { name: "Sign out" }).waitFor();

  await page.goto(stage.system.setup);
  await page.getByRole("heading", { name: "Welcome" }).waitFor();
  await enter(page, "bob", PASSWORD, "Create account");
  await alerted(page, "created already");
});

test("an owner creates, changes and deletes a user", async () => {
  const page = await openConsole(stage, "/users");
  const dialog = page.getByRole("dialog");
  await press(page, "New user");
  await field(dialog, "Role").selectOption("editor");
  await field(dialog, "All advertisers").uncheck();
  await field(dialog, "Advertiser ids").fill("shop\n<b>a, b</b>\n");
  await inspect(page, "user-dialog");
  await enter(dialog, "cy", PASSWORD, "Create");
  await page.getByRole("cell", { name: "<b>a, b</b>, shop" }).waitFor();
  await inspect(page, "users");

  await press(page, "Edit cy");
  await field(dialog, "Role").selectOption("publisher");
  await field(dialog, "New password").fill("another password");
  await press(dialog, "Save");
  await page.getByRole("cell", { name: "Publisher" }).waitFor();
  assert.deepEqual(await rightsOf("cy"), [["publisher", ["<b>a, b</b>", "shop"]]]);
  await api(stage, "POST", "/session", { name: "cy", password: "another password" });

  await press(page, "Delete cy");
  await press(dialog, "Delete");
  await page.getByText("User deleted").waitFor();
  assert.deepEqual(await rightsOf("cy"), []);
});

test("a token is limited to its maker's rights, shown once and revoked, across an expired login", async () => {
  const page = await openConsole(stage, "/tokens", { name: "dee", role: "editor", advertisers: ["a", "b"] });
  const dialog = page.getByRole("dialog", { name: "New token" });
  await press(page, "New token");
  assert.deepEqual(await dialog.getByLabel("Role").locator("option").allTextContents(), ["Viewer", "Editor"]);
  assert.equal(await field(dialog, "All advertisers").count(), 0);
  await field(dialog, "Name").fill("deploy");
  await field(dialog, "b").uncheck();
  await inspect(page, "token-dialog");

  await page.context().clearCookies();
  await press(dialog, "Create");
  const login = page.getByRole("dialog", { name: "Your login has expired" });
  await login.waitFor();
  await page.keyboard.press("Escape");
  await inspect(page, "expired");
  await enter(login, "dee", PASSWORD, "Sign in");
  await login.waitFor({ state: "detached" });
  await press(dialog, "Create");

  const headers = { authorization: `Bearer ${await page.getByText(/^sst_/).textContent()}` };
  const ask = () => fetch(`${stage.system.admin}/api/v1/session`, { headers });
  const { role, advertisers, expires } = await (await ask()).json();
  assert.deepEqual([role, advertisers, expires > Date.now()], ["viewer", ["a"], true]);
  await inspect(page, "token-secret");
  await press(page, "Close");
  await page.getByRole("cell", { name: "dee/deploy", exact: true }).waitFor();
  assert.equal(await page.getByText(/sst_/).count(), 0);
  await inspect(page, "tokens");

  await press(page, "Revoke dee/deploy");
  await press(page, "Revoke");
  await page.getByText("No tokens yet").waitFor();
  assert.equal((await ask()).status, 401);
});
