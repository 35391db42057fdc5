// Why a tag is paused, in the console's language. An import stores it in English, a sentence to a line.

import { storedText } from ".";

/** An import writes fewer. */
const MOST_LINES = 30;

/** A line that is no sentence of ours stays as it is. */
export const pauseReasonText = (reason: string) =>
  reason
    .split("\n")
    .map((line, at) => (at < MOST_LINES && storedText(line)) || line)
    .join("\n");

/** The `lang` of the element that shows it: none if it is in the console's own language. */
export const pauseReasonLang = (reason: string) =>
  /\p{Script=Han}/u.test(pauseReasonText(reason)) ? undefined : "en";
