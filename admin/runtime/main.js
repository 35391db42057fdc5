// Starts the bundle, once for each advertiser on the page.

import { attempt } from "./attempt.js";
import { bundle } from "./bundle.js";
import { emit, tests } from "./fire.js";
import {
  HAS_ALWAYS,
  HAS_CLICK_LINK,
  HAS_CLICK_SELECTOR,
  HAS_COOKIE,
  HAS_ELEMENT,
  HAS_PAGE_URL,
  HAS_REFERRER,
} from "./parts.js";
import { always } from "./triggers/always.js";
import { click } from "./triggers/click.js";
import { cookie } from "./triggers/cookie.js";
import { elementExists } from "./triggers/element.js";
import { pageUrl } from "./triggers/page-url.js";
import { referrer } from "./triggers/referrer.js";

/** By `ruleType`. The compiler writes no trigger whose type it left out. */
const triggerTypes = /** @type {TriggerType[]} */ ([
  HAS_ALWAYS && always,
  HAS_PAGE_URL && pageUrl,
  HAS_REFERRER && referrer,
  HAS_ELEMENT && elementExists,
  HAS_COOKIE && cookie,
  (HAS_CLICK_SELECTOR || HAS_CLICK_LINK) && click,
]);

const started = Symbol.for("scriptstore:" + bundle.adid);

if (!window[started]) {
  window[started] = true;
  bundle.triggers.forEach((trigger, index) =>
    attempt(() => (tests[index] = triggerTypes[trigger.type](trigger))),
  );
  emit({ kind: "load" });
}
