// Cuts a selector at its commas and around its pseudo-classes.

/** An escape, a quoted string, the start of a pseudo-class, or any other character. */
const SELECTOR_TOKEN = /\\.|"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|:[\w-]+\(?|./gs;

/**
 * `a:eq(1) b, c` gives `[["a", ":eq(1)", " b"], [" c"]]`. Brackets and quotes stay whole.
 * @param {string} selector
 */
export const splitSelector = (selector) => {
  let pieces = [""];
  let depth = 0;
  const alternatives = [pieces];
  for (const token of selector.match(SELECTOR_TOKEN) || []) {
    if (!depth && token == ",") {
      alternatives.push((pieces = [""]));
    } else {
      if (!depth && (token[0] == ":" || pieces[pieces.length - 1][0] == ":")) pieces.push("");
      pieces[pieces.length - 1] += token;
      if (/^(:.*)?[([]$/.test(token)) depth++;
      if (token == ")" || token == "]") depth--;
    }
  }
  return alternatives;
};
