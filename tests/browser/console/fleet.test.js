// The console's list of edges.

import assert from "node:assert/strict";
import { test } from "node:test";

import { useStage } from "../support/stage.js";
import { api, inspect, openConsole } from "./operator.js";

const stage = useStage();

test("the fleet lists the edges, and follows them without a reload", async () => {
  const page = await openConsole(stage, "/fleet", { role: "viewer" });
  const row = page.getByRole("row", { name: "Live" });
  await row.waitFor();
  const [{ name, version }] = await api(stage, "GET", "/edges");
  assert.deepEqual((await row.getByRole("cell").allInnerTexts()).slice(0, 3), [name, "Live", version]);
  await inspect(page, "fleet");

  await page.route("**/api/v1/edges?*", (route) =>
    route.fulfill({ json: [], headers: { "x-total-count": "0" } }),
  );
  await page.getByText("No edge has reported yet").waitFor();
  await page.unrouteAll();
  await row.waitFor();
});
