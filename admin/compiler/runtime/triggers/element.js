// Rule type 3: once, when a selector first matches. Negated: if it has no match when the DOM is ready.

import { emit } from "../fire.js";
import { HAS_NEGATE } from "../parts.js";
import { watchDomReady } from "../readiness.js";
import { select, selectorOutcome } from "../selectors/select.js";

/** How many triggers have not matched yet. The page is observed only while there are some. */
let waiting = 0;
/** @type {MutationObserver | undefined} */
let observer;

/** @type {TriggerType} */
export const elementExists = (trigger) => {
  if (HAS_NEGATE && trigger.negate) {
    watchDomReady();
    return (event) =>
      event.kind == "domReady" && selectorOutcome(select(trigger.value, document).length, trigger);
  }
  let found = false;
  waiting++;
  return () => {
    if (found) return false;
    found = select(trigger.value, document).length > 0;
    if (found) {
      if (!--waiting) observer?.disconnect();
    } else if (!observer) {
      observer = new MutationObserver(() => emit({ kind: "mutate" }));
      observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    }
    return found;
  };
};
