// For the system tests: runs the bundle on standard input in a page, and prints what its tags pushed to `ran`.

import { text } from "node:stream/consumers";

import { launchChromium } from "./chromium.js";

const bundle = await text(process.stdin);
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.route("**/*", (route) =>
    route.request().resourceType() == "script"
      ? route.fulfill({ contentType: "text/javascript", body: bundle })
      : route.fulfill({
          contentType: "text/html",
          body: "<script>ran = []</script><script src=/s></script>",
        }),
  );
  await page.goto("http://shop.test/");
  await page.waitForFunction("ran.length");
  console.log(await page.evaluate("JSON.stringify(ran)"));
} finally {
  await browser.close();
}
