// Finds the code and the values of a sentence of the admin's, of which only the English was kept.

import type { Coded } from "../api/types";

export const PLACEHOLDER = /\{(\w+)\}/g;

/** The placeholders that hold a message of ours. If theirs is not recognised, neither is the whole. */
const OURS = ["kind", "fault", "first", "rest", "construct", "step", "part", "place", "message"];
/** Those that hold a message of ours, a library's words, a list, or text that was cut short. */
const ANY = ["reason", "words", "found", "expected"];
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;

/** Anyone can write a `pauseReason`, so the work on one is bounded. An import writes no longer one. */
const LONGEST = 2100;
const MOST_PARTS = 200;
/** What is shorter is part of a sentence, such as "tag", and may as well be a user's own words. */
const FEWEST_WORDS = 3;

function pattern(english: string) {
  const source = english.split(PLACEHOLDER).map((part, at) => {
    if (at % 2 == 0) return part.replace(/[^\w ]/g, "\\$&");
    // A kind is one word, so that the name after it is never looked for further on.
    const isLong = part != "kind" && [...OURS, ...ANY].includes(part);
    return `(?<${part}>${isLong ? ".+?" : `${QUOTED}|\\S+?`})`;
  });
  return new RegExp(`^${source.join("")}$`);
}

const unquoted = (text: string) =>
  new RegExp(`^${QUOTED}$`).test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, "$1") : text;

export function recogniser(sentences: { code: string; english: string }[]) {
  const fixedLength = (english: string) => english.replace(PLACEHOLDER, "").length;
  // The most specific comes first.
  const patterns = sentences
    .toSorted((one, other) => fixedLength(other.english) - fixedLength(one.english))
    .map(({ code, english }) => ({ code, pattern: pattern(english) }));

  return (sentence: string) => {
    let partsLeft = MOST_PARTS;
    function read(text: string): Coded | undefined {
      if (partsLeft-- <= 0) return;
      for (const { code, pattern } of patterns) {
        const match = pattern.exec(text);
        if (!match) continue;
        const values = Object.entries(match.groups ?? {}).map(([name, part]) => {
          if (OURS.includes(name)) return [name, read(part)];
          return [name, ANY.includes(name) ? (read(part) ?? part) : unquoted(part)];
        });
        if (values.every(([, value]) => value !== undefined))
          return { code, values: Object.fromEntries(values) };
      }
    }
    const isSentence = sentence.length <= LONGEST && sentence.split(" ").length >= FEWEST_WORDS;
    return isSentence ? read(sentence) : undefined;
  };
}
