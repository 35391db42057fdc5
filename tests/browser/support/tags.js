// Writes triggers, tags and containers briefly.

export const [EQUALS, CONTAINS, STARTS_WITH, ENDS_WITH, SELECTOR] = [1, 2, 3, 4, 5];

export const always = { ruleType: 0, op: 0, value: "" };
export const url = (op, value) => ({ ruleType: 1, op, value });
export const referrer = (op, value) => ({ ruleType: 2, op, value });
export const element = (value) => ({ ruleType: 3, op: SELECTOR, value });
export const cookie = (op, value) => ({ ruleType: 4, op, value });
export const click = (value) => ({ ruleType: 5, op: SELECTOR, value });
export const linkClick = (op, value) => ({ ruleType: 5, op, value });

/** A script that adds `name` to the page's list of fired tags. */
export const report = (name) => `(window.fired ??= []).push(${JSON.stringify(name)});`;

/**
 * Each entry is a tag's name and either its trigger, a list of triggers, or the tag's fields with
 * such a list as `triggers`. Unless it has a `script`, a tag reports its name.
 */
export function container(entries) {
  const triggers = [];
  const tags = Object.entries(entries).map(([name, entry]) => {
    const fields = entry.triggers ? entry : { triggers: [entry].flat() };
    const indexes = fields.triggers.map(
      (rule) => triggers.push({ name: `Trigger ${triggers.length}`, ...rule }) - 1,
    );
    return { name, script: report(name), ...fields, triggers: indexes };
  });
  return { triggers, tags };
}
