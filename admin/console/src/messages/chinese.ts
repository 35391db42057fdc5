// Gathers the Chinese of the files beside this one, and fills in a message's values.

import type { Coded } from "../api/types";
import { PLACEHOLDER, recogniser } from "./recognise";

/** The Chinese. A sentence that can be stored, as in a tag's `pauseReason`, has its English before that. */
type Entry = string | [english: string, chinese: string];

const files = import.meta.glob<Record<string, Entry>>(
  ["./*.ts", "!./{index,chinese,recognise,pauseReason}.ts"],
  { eager: true, import: "default" },
);
const entries = Object.values(files).flatMap((file) => Object.entries(file));
const texts = new Map(entries.map(([code, entry]) => [code, typeof entry == "string" ? entry : entry[1]]));
const recognise = recogniser(
  entries.flatMap(([code, entry]) => (typeof entry == "string" ? [] : [{ code, english: entry[0] }])),
);

/** Undefined if its code, or that of a message within it, is unknown. */
export function byCode({ code, values = {} }: Coded): string | undefined {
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

export function byEnglish(english: string) {
  const coded = recognise(english);
  return coded && byCode(coded);
}
