// Words the admin's messages in the console's language, by their codes. The Chinese is in the files beside this one.

import type { Coded } from "../api/types";
import { language } from "../preferences";
import { PLACEHOLDER, recogniser } from "./recognise";

/** The Chinese. A sentence that can be stored, as in a tag's `pauseReason`, has its English before that. */
type Entry = string | [english: string, chinese: string];

const files = import.meta.glob<Record<string, Entry>>(["./*.ts", "!./{index,recognise,pauseReason}.ts"], {
  eager: true,
  import: "default",
});
const entries = Object.values(files).flatMap((file) => Object.entries(file));
const texts = new Map(entries.map(([code, entry]) => [code, typeof entry == "string" ? entry : entry[1]]));
const recognise = recogniser(
  entries.flatMap(([code, entry]) => (typeof entry == "string" ? [] : [{ code, english: entry[0] }])),
);

/** Undefined if its code, or that of a message within it, is unknown. */
function byCode({ code, values = {} }: Coded): string | undefined {
  if (code == "verbatim") return byEnglish(`${values.text}`) ?? `${values.text}`;
  let isWhole = true;
  const text = texts.get(code)?.replace(PLACEHOLDER, (_, name) => {
    const value = values[name];
    const words = typeof value == "object" ? byCode(value) : value;
    isWhole &&= words !== undefined;
    return `${words}`;
  });
  return isWhole ? text : undefined;
}

function byEnglish(english: string) {
  const coded = recognise(english);
  return coded && byCode(coded);
}

/** `english` is the admin's own text, which stays if a code is unknown. A component that calls this follows the language. */
export const messageText = ({ code, values }: Partial<Coded> = {}, english: string) =>
  (language.value != "en" && code && byCode({ code, values })) || english;

/** For text that was stored without its code. Undefined in English, and if it is no sentence of the admin's. */
export const storedText = (english: string) => (language.value == "en" ? undefined : byEnglish(english));
