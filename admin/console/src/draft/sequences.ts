// Setup and cleanup tags: which tags lead to which.

import type { Tag } from "../api/types";

export const STEPS = ["setup", "cleanup"] as const;
export type Step = (typeof STEPS)[number];

type Sequenced = Pick<Tag, "name" | Step>;

export const stepNames = (tag: Sequenced) => STEPS.flatMap((step) => tag[step]?.tag ?? []);

/** The tags whose setup tag it is, and those whose cleanup tag it is. */
export function tagUses(tags: Sequenced[], name?: string) {
  const users = (step: Step) => tags.filter((tag) => tag[step] && tag[step].tag === name);
  return { before: users("setup").map((tag) => tag.name), after: users("cleanup").map((tag) => tag.name) };
}

/** The tag, and all whose sequences reach it. Any of them as its step would make a cycle. */
export function leadingTo(tags: Sequenced[], name?: string) {
  const found = new Set(name === undefined ? [] : [name]);
  for (const each of found) {
    const { before, after } = tagUses(tags, each);
    for (const user of [...before, ...after]) found.add(user);
  }
  return found;
}

/** A step is dropped if `change` gives no name for its tag. */
export function withSteps<T extends Sequenced>(tag: T, change: (name: string) => string | undefined): T {
  const changed = STEPS.filter((step) => tag[step]).map((step) => {
    const name = change(tag[step]!.tag);
    return [step, name === undefined ? undefined : { ...tag[step], tag: name }];
  });
  return { ...tag, ...Object.fromEntries(changed) };
}
