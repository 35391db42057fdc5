// A table whose keys are regular expressions. The first that matches decides.

/**
 * @param {{ input: unknown, rows: [unknown, unknown][], fullMatch: boolean, ignoreCase: boolean,
 *   replaceAfterMatch: boolean }} variable
 */
({ input, rows, fullMatch, ignoreCase, replaceAfterMatch }) => {
  for (const [key, value] of rows) {
    const pattern = RegExp(fullMatch ? "^" + key + "$" : String(key), ignoreCase ? "i" : "");
    if (pattern.test(String(input))) {
      return replaceAfterMatch && typeof value == "string" ? String(input).replace(pattern, value) : value;
    }
  }
};
