// What depends on each of the draft's items.

import { type Content, LISTS, type ListKind } from "../draft/content";
import { type Role, referencesOf } from "../draft/uses";

export interface User {
  kind: ListKind;
  name: string;
  /** One for each of its references to the item. */
  roles: Role[];
}

export interface Uses {
  /** The other items that name it: tags, then triggers, then variables. */
  usedBy(kind: ListKind, name: string): User[];
  /** No tag reaches it, directly or through others. A paused tag counts too. */
  isUnused(kind: ListKind, name: string): boolean;
}

const keyOf = ({ kind, name }: { kind: ListKind; name: string }) => `${kind}/${name}`;

function index(content: Content): Uses {
  const users = new Map<string, User[]>();
  const needs = new Map<string, string[]>();
  for (const kind of LISTS) {
    for (const item of content[kind]) {
      const [own, roles] = [keyOf({ kind, name: item.name }), new Map<string, Role[]>()];
      for (const reference of referencesOf(content, kind, item))
        append(roles, keyOf(reference), reference.role);
      roles.delete(own);
      needs.set(own, [...roles.keys()]);
      for (const [used, ways] of roles) append(users, used, { kind, name: item.name, roles: ways });
    }
  }
  const reached = new Set(content.tags.map(({ name }) => keyOf({ kind: "tags", name })));
  for (const key of reached) needs.get(key)?.forEach((needed) => reached.add(needed));
  return {
    usedBy: (kind, name) => users.get(keyOf({ kind, name })) ?? [],
    isUnused: (kind, name) => !reached.has(keyOf({ kind, name })),
  };
}

function append<T>(lists: Map<string, T[]>, key: string, value: T) {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

const known = new WeakMap<Content, Uses>();

/** It is worked out once for each content, which is never changed in place. */
export function usesOf(content: Content): Uses {
  if (!known.has(content)) known.set(content, index(content));
  return known.get(content)!;
}
