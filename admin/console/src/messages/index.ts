// Words the admin's messages in the console's language, by their codes.

import { effect, signal } from "@preact/signals";

import type { Coded } from "../api/types";
import { language } from "../preferences";

const chinese = signal<typeof import("./chinese")>();

// Readers of English never download it. Until it has come, or if it does not, messages are in English.
effect(() => {
  if (language.value == "en") return;
  import("./chinese").then(
    (loaded) => (chinese.value = loaded),
    () => {},
  );
});

const translator = () => (language.value == "en" ? undefined : chinese.value);

/** `english` is the admin's own text, which stays if a code is unknown. A component that calls this follows the language. */
export function messageText({ code, values }: Partial<Coded> = {}, english: string) {
  return (code && translator()?.byCode({ code, values })) || english;
}

/** For text that was stored without its code. Undefined in English, and if it is no sentence of the admin's. */
export const storedText = (english: string) => translator()?.byEnglish(english);
