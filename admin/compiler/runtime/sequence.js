// Fires a tag between its setup and cleanup tags.

import { bundle } from "./bundle.js";
import { beginWork } from "./completion.js";
import { isSpent } from "./fire-limits.js";
import { execute, isHindered } from "./fire.js";
import { isBlocked } from "./holds.js";
import { HAS_BLOCKING, HAS_FIRE_LIMITS, HAS_GTM, HAS_PREVIEW } from "./parts.js";
import { explainSequence } from "./preview/explain.js";

/** @type {Runs} Of the tags that run only once. */
const pageRuns = [];

/**
 * A tag runs once for each event, however many others name it. Those that come later share its outcome.
 * @param {Occasion} occasion
 * @param {Outcome} [then]
 */
export const fireInSequence = (occasion, then) => {
  const { event, tag } = occasion;
  const { setup, cleanup } = tag;
  const runs = tag.once ? pageRuns : event.runs || (event.runs = []);
  const index = bundle.tags.indexOf(tag);
  const join = runs[index];
  if (join) {
    if (HAS_PREVIEW && tag.once) explainSequence(occasion, "spent");
    return join(then);
  }
  if (isHindered(occasion)) return then?.(HAS_FIRE_LIMITS && isSpent(tag));

  const waiting = [then];
  // The setup tag may be running for an earlier event.
  const endWork = beginWork(event);
  /** @type {(succeeded: unknown, hasRun?: boolean) => void} */
  const settle = (succeeded, hasRun) => {
    runs[index] = hasRun && ((late) => late?.(succeeded));
    if (cleanup && hasRun && (succeeded || !cleanup.stop)) fireStep(cleanup);
    else if (HAS_PREVIEW && cleanup && hasRun)
      explainSequence({ event, tag: bundle.tags[cleanup.tag] }, "stopped", tag);
    waiting.forEach((each) => each?.(succeeded));
    endWork();
  };
  /** @type {(step: Step, then?: Outcome) => void} */
  const fireStep = (step, then) => {
    const other = { event, tag: bundle.tags[step.tag] };
    // In GTM no exception stops a step. The blocking triggers that describe the page are ours, and do.
    if (!(HAS_BLOCKING && isBlocked(HAS_GTM ? { ...event, matched: [] } : event, other.tag)))
      return fireInSequence(other, then);
    if (HAS_PREVIEW) explainSequence(other, "blocked");
    then?.(false);
  };
  const run = () =>
    execute(occasion, () =>
      settle(HAS_GTM ? !occasion.error || occasion.hasOnlyThrown : !occasion.error, true),
    );

  runs[index] = (other) => waiting.push(other);
  if (!setup) return run();
  if (HAS_PREVIEW) explainSequence(occasion, "waiting", bundle.tags[setup.tag]);
  fireStep(setup, (succeeded) => {
    if (HAS_PREVIEW && setup.stop && !succeeded) explainSequence(occasion, "stopped", bundle.tags[setup.tag]);
    // Consent may have been withdrawn meanwhile.
    if ((setup.stop && !succeeded) || isHindered(occasion)) settle(false);
    else run();
  });
};
