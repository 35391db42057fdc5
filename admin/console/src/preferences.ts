// The language and the theme, which this browser remembers.

import { effect, signal } from "@preact/signals";

import { attempt } from "./storage";

export type Language = "en" | "zh-CN";
export type Theme = "system" | "light" | "dark";

/** Without storage, a choice lasts until the page is left. */
function remembered<T extends string>(key: string, choices: T[], otherwise: T) {
  const choice = signal(otherwise);
  attempt(() => {
    choice.value = choices.find((each) => each == localStorage.getItem(key)) ?? otherwise;
    choice.subscribe((value) =>
      value == otherwise ? localStorage.removeItem(key) : localStorage.setItem(key, value),
    );
  });
  return choice;
}

export const language = remembered<Language>(
  "scriptstore:language",
  ["en", "zh-CN"],
  navigator.language.startsWith("zh") ? "zh-CN" : "en",
);
export const theme = remembered<Theme>("scriptstore:theme", ["light", "dark"], "system");

effect(() => {
  document.documentElement.lang = language.value;
  document.documentElement.dataset.theme = theme.value;
});
