// Puts into words, for a preview's journal, why each tag did or did not fire.

import { attempt } from "../attempt.js";
import { bundle } from "../bundle.js";
import { compared, urlMatches } from "../compare.js";
import { conditionHolds } from "../conditions.js";
import { missingConsent } from "../consent.js";
import { isOffSchedule, isSpent } from "../fire-limits.js";
import { variableValue } from "../variables/value.js";
import { journal } from "./journal.js";

/** @import { JournalEntry, Verdict } from "./journal.js" */

const MOST_ENTRIES = 200;
const OP_WORDS = [
  "match",
  "equal",
  "contain",
  "start with",
  "end with",
  "match",
  "match the pattern",
  "be less than",
  "be at most",
  "be greater than",
  "be at least",
];
const EVENT_LABELS = {
  load: "Page load",
  navigate: "Navigation",
  mutate: "Element appeared",
  click: "Click",
  domReady: "DOM ready",
  windowLoaded: "Window loaded",
  dataLayer: "dataLayer event",
  submit: "Form submit",
  visible: "Element visible",
  scroll: "Scroll",
  timer: "Timer",
  error: "Script error",
};
/** By rule type: what it compares, and what it waits for. `*` stands for its value. */
const TRIGGER_WORDS = [
  ["", "fires only at page load"],
  ["the page URL", "fires only at page load, or on navigation to another path"],
  ["the referrer", "fires only at page load"],
  ["", "fires once, when * appears"],
  ["the cookie", "needs the cookie * at page load"],
  ["the link", "waits for a click on *"],
  ["", "fires only when the DOM is ready"],
  ["", "fires only when the window has loaded"],
  ["the event", "waits for the dataLayer event *"],
  ["the page URL", "waits for a history change"],
  ["", "waits for a form * to be submitted"],
  ["", "fires once, when * becomes visible"],
  ["", "fires once per page, at a scroll depth of * percent"],
  ["", "fires once, after * ms"],
  ["the error", "waits for a script error"],
];

/** @type {WeakMap<PageEvent, JournalEntry>} */
const entryOfEvent = new WeakMap();
/** @type {(string | undefined)[]} What each trigger compared for the current event. */
const seenByTrigger = [];

/** @param {unknown} value */
const shown = (value) => (attempt(() => JSON.stringify(value)) ?? String(value)).slice(0, 300);

/**
 * @param {string} subject
 * @param {unknown} seen
 * @param {Comparison} comparison
 */
const mismatch = (subject, seen, { op, value, negate }) =>
  `${subject} is ${shown(seen)}, and must ${negate ? "not " : ""}${OP_WORDS[op]} ${shown(value)}`;

/**
 * @param {Test} test
 * @param {number} index
 * @param {PageEvent} event
 */
export const observedTest = (test, index, event) => {
  compared.length = 0;
  const matches = test(event);
  seenByTrigger[index] = compared[0];
  return matches;
};

/**
 * @param {Trigger} trigger
 * @param {Occasion} occasion
 */
const unmetConditions = (trigger, occasion) =>
  (trigger.conditions || [])
    .filter((condition) => !conditionHolds(condition, occasion))
    .map((each) =>
      mismatch(`${bundle.variables[each.variable].name}`, variableValue(each.variable, occasion), each),
    );

/** @param {number} index Of a trigger that did not match. */
const whyUnmatched = (index) => {
  const [trigger, seen] = [bundle.triggers[index], seenByTrigger[index]];
  const [subject, waiting] = TRIGGER_WORDS[trigger.type];
  // A URL trigger that still matches does not fire again on the same path.
  if (seen == undefined || (trigger.type == 1 && attempt(() => urlMatches(seen, trigger)))) {
    return waiting.replace("*", () => (trigger.negate ? "other than " : "") + shown(trigger.value));
  }
  const value = trigger.type == 4 ? trigger.value.replace(/^[^=]*=/, "") : trigger.value;
  return mismatch(subject, seen, { ...trigger, value });
};

/**
 * @param {Occasion} occasion
 * @param {unknown[]} matched
 */
const whyNotDue = (occasion, matched) => {
  const { paused, triggers, blockTriggers = [] } = occasion.tag;
  if (!triggers.length) return [paused ? "It is paused." : "It has no trigger."];
  /** @param {number} index */
  const faults = (index) =>
    matched[index] ? unmetConditions(bundle.triggers[index], occasion) : [whyUnmatched(index)];
  /** @param {number} index */
  const nameOf = (index) => shown(bundle.triggers[index].name);
  return triggers.every((index) => faults(index).length)
    ? triggers.flatMap((index) => faults(index).map((fault) => `Trigger ${nameOf(index)}: ${fault}.`))
    : blockTriggers.filter((index) => !faults(index).length).map((index) => `Blocked by ${nameOf(index)}.`);
};

/** @param {PageEvent} event */
const labelOf = ({ kind, text, path }) => {
  const target = path?.[0];
  const detail = kind == "navigate" ? location.href : (text ?? target?.localName);
  const id = target?.getAttribute?.("id");
  return EVENT_LABELS[kind] + (detail ? `: ${detail.slice(0, 200)}${id ? `#${id}` : ""}` : "");
};

/**
 * @param {PageEvent} event
 * @param {unknown[]} matched By trigger.
 * @param {Tag[]} due
 */
export const explainEvent = (event, matched, due) => {
  const isNoise = event.kind == "mutate" || event.kind == "scroll";
  if (isNoise && !matched.some((matches, index) => matches && !bundle.triggers[index].blocks)) return;
  /** @type {JournalEntry} */
  const entry = { label: labelOf(event), at: performance.now(), revision: 0, verdicts: new Map() };
  for (const tag of bundle.tags) {
    entry.verdicts.set(tag, {
      state: "skipped",
      reasons: due.includes(tag) ? [] : whyNotDue({ event, tag }, matched),
    });
  }
  entryOfEvent.set(event, entry);
  if (journal.entries.push(entry) > MOST_ENTRIES) journal.entries.shift();
  journal.onChange();
};

/**
 * @param {Occasion} occasion
 * @param {Verdict["state"]} state
 * @param {string[]} reasons
 */
const settle = ({ event, tag }, state, ...reasons) => {
  const entry = entryOfEvent.get(event);
  if (!entry) return;
  entry.verdicts.set(tag, { state, reasons });
  entry.revision++;
  attempt(journal.onChange);
};

/** @param {Occasion} occasion Of a tag that was due, but held back. */
export const explainHindrance = (occasion) => {
  const { tag } = occasion;
  /** @param {number | undefined} time */
  const when = (time) => new Date(time ?? 0).toLocaleString();
  if (isOffSchedule(tag)) {
    const isEarly = Date.now() < (tag.startsAt ?? 0);
    settle(
      occasion,
      "skipped",
      isEarly ? `It starts at ${when(tag.startsAt)}.` : `It ended at ${when(tag.endsAt)}.`,
    );
  } else if (isSpent(tag)) {
    settle(occasion, "skipped", `It fires once per ${tag.sessionKey ? "session" : "page"}, and has fired.`);
  } else {
    settle(occasion, "waiting", `It lacks consent: ${missingConsent(tag).join(", ")}.`);
  }
};

/**
 * @param {Occasion} occasion
 * @param {string} [error]
 */
export const explainRun = (occasion, error) =>
  error ? settle(occasion, "threw", error) : settle(occasion, "fired");
