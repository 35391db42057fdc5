// What the admin says of a template: its form, its permissions and its code.

import { signal } from "@preact/signals";

import { request } from "../api/client";
import type { Coded, Template } from "../api/types";
import { type Field, type Wording, readFields } from "../parameters/fields";
import { plainText } from "../parameters/wording";
import { useLoad } from "../ui/hooks";

export interface Permission {
  name: string;
  settings?: Record<string, unknown>;
}

export interface Description {
  kind: "tag" | "variable";
  displayName: Wording;
  description: Wording;
  fields: Field[];
  permissions: Permission[];
  apis: string[];
  code: string;
  /** What would stop a publish. */
  problems: (Coded & { message: string; line?: number; column?: number })[];
  /** The hunks of unified diffs, if it was described beside an earlier source. */
  changes?: { code?: string; permissions?: string };
}

export interface NamedDescription extends Description {
  name: string;
}

const withFields = <T extends Description>(sent: T): T => ({ ...sent, fields: readFields(sent.fields) });

/** Asks once for each key, unless that fails. */
function once<T>(answers: Map<string, Promise<T>>, key: string, ask: () => Promise<T>) {
  if (!answers.has(key)) {
    const answer = ask();
    answers.set(key, answer);
    answer.catch(() => answers.delete(key));
  }
  return answers.get(key)!;
}

const lists = new Map<string, Promise<NamedDescription[]>>();
const described = new Map<string, Promise<Description>>();
const builtIns = signal<NamedDescription[]>([]);

export const readBuiltIns = () =>
  once(lists, "", async () => {
    const { items } = await request<{ items: NamedDescription[] }>("GET", "/templates");
    return (builtIns.value = items.map(withFields));
  });

export const describeUpdate = (source: string, previous?: string) =>
  request<Description>("POST", "/templates/describe", { body: { source, previous } }).then(withFields);

export const describe = (source: string) => once(described, source, () => describeUpdate(source));

/** The container's own template of that name, or else the built-in one. Null if there is neither. */
export async function descriptionOf(name: string | undefined, own: Template[]): Promise<Description | null> {
  const template = own.find((each) => each.name == name);
  if (template) return describe(template.source);
  return (await readBuiltIns()).find((each) => each.name == name) ?? null;
}

export const useDescription = (name: string | undefined, own: Template[]) =>
  useLoad(() => descriptionOf(name, own), [name, own.find((each) => each.name == name)?.source]);

/** Every template of that kind. One of the container's that cannot be read is not among them. */
export async function readChoices(kind: Description["kind"], own: Template[]) {
  const [builtIn, ...readings] = await Promise.all([
    readBuiltIns(),
    ...own.map(({ name, source }) =>
      describe(source).then(
        (description): NamedDescription[] => [{ ...description, name }],
        (error) => (error.status == 400 ? [] : Promise.reject(error)),
      ),
    ),
  ]);
  return {
    own: readings.flat().filter((each) => each.kind == kind),
    builtIn: builtIn.filter((each) => each.kind == kind && !own.some(({ name }) => name == each.name)),
  };
}

/** A built-in template's title, once `readBuiltIns` has it. The container's own go by their names. */
export function templateTitle(name = "", own: Template[] = []) {
  const builtIn = builtIns.value.find((each) => each.name == name);
  return (!own.some((each) => each.name == name) && plainText(builtIn?.displayName)) || name;
}
