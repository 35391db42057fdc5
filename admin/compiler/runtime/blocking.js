// Blocking triggers. One that describes the page vetoes for as long as it is true, whatever the
// event; any other vetoes the event that it matches.

import { urlMatches } from "./compare.js";
import { HAS_COOKIE, HAS_ELEMENT } from "./parts.js";
import { select, selectorOutcome } from "./selectors/select.js";
import { cookieMatches } from "./triggers/cookie.js";

/** The rule types up to this one describe the page. */
export const LAST_STATE_TYPE = 4;

/** @type {TriggerType} */
export const pageState = (trigger) => () => {
  if (HAS_ELEMENT && trigger.type == 3)
    return selectorOutcome(select(trigger.value, document).length, trigger);
  if (HAS_COOKIE && trigger.type == 4) return cookieMatches(trigger);
  return !trigger.type || urlMatches(trigger.type == 1 ? location.href : document.referrer, trigger);
};
