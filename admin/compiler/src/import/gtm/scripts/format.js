// A variable's default, and GTM's "Format Value".

/**
 * @param {{ value: unknown, letterCase?: string, ifMissing?: unknown, ifTrue?: unknown,
 *   ifFalse?: unknown }} variable
 */
({ value, letterCase, ifMissing, ifTrue = true, ifFalse = false }) => {
  if (letterCase && typeof value == "string") {
    return letterCase == "lowercase" ? value.toLowerCase() : value.toUpperCase();
  }
  return value === true ? ifTrue : value === false ? ifFalse : (value ?? ifMissing);
};
