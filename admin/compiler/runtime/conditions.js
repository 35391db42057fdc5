// The conditions on a trigger.

import { attempt } from "./attempt.js";
import { compare, outcome } from "./compare.js";
import { variableValue } from "./variables/value.js";

/**
 * A variable with no value compares as empty text.
 * @param {Condition} condition
 * @param {Occasion} occasion
 */
export const conditionHolds = (condition, occasion) =>
  attempt(() =>
    outcome(compare(String(variableValue(condition.variable, occasion) ?? ""), condition), condition),
  );
