// Holds the console's Chinese against every `message!` in the Rust source. It needs no browser and no program.

import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import ts from "typescript";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const CRATES = ["common/src", "admin/src", "admin/compiler/src"];
const FOLDER = path.join(ROOT, "admin/console/src/messages");
const CALL = /\bmessage!\(\s*(?:(\w+),\s*"((?:[^"\\]|\\[^])*)")?/g;

/** Each call outside tests and comments, as `{code, text, file}`. */
async function readRust(crate) {
  const files = await readdir(path.join(ROOT, crate), { recursive: true });
  const calls = files
    .filter((file) => file.endsWith(".rs") && !/\btests\b/.test(file))
    .map(async (file) => {
      const source = await readFile(path.join(ROOT, crate, file), "utf8");
      const code = source
        .split(/^#\[cfg\(test\)\]\nmod \w+ \{/m)[0]
        .replace(/^\s*\/\/.*|\$crate::message!/gm, "");
      return [...code.matchAll(CALL)].map(([, code, literal]) => {
        assert.ok(code, `a message! in ${crate}/${file} does not start with a code and a plain string`);
        const text = literal.replace(/\\\n\s*/g, "").replace(/\\(["\\])/g, "$1");
        return { code, text, file: `${crate}/${file}` };
      });
    });
  return (await Promise.all(calls)).flat();
}

async function load(file) {
  const source = await readFile(path.join(FOLDER, file), "utf8");
  const script = ts.transpile(source, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ESNext });
  return import(`data:text/javascript,${encodeURIComponent(script)}`);
}

async function readEntries(file) {
  if (!/^export default/m.test(await readFile(path.join(FOLDER, file), "utf8"))) return [];
  return Object.entries((await load(file)).default).map(([code, entry]) =>
    typeof entry == "string"
      ? { code, chinese: entry, file }
      : { code, english: entry[0], chinese: entry[1], file },
  );
}

// A library's words are passed on as they are.
const calls = (await Promise.all(CRATES.map(readRust))).flat().filter(({ code }) => code != "verbatim");
const entries = (await Promise.all((await readdir(FOLDER)).map(readEntries))).flat();
const stored = entries.filter(({ english }) => english);
const textOf = new Map(calls.map(({ code, text }) => [code, text]));
const { recogniser } = await load("recognise.ts");
const recognise = recogniser(stored);

const placeholders = (text) =>
  [...new Set(text.replace(/\{\{|\}\}/g, "").match(/\{\w+\}/g))].sort().join(" ");
const places = (all) => all.map(({ code, file }) => `${code} in ${file}`);

test("a code stands for one English text", () => {
  assert.ok(textOf.size > 200, `only ${textOf.size} codes were found`);
  assert.deepEqual(places(calls.filter(({ code, text }) => text != textOf.get(code))), []);
});

test("every code has Chinese, once, and no Chinese is left without a code", () => {
  const first = (code) => entries.find((entry) => entry.code == code);
  assert.deepEqual(places(calls.filter(({ code }) => !first(code))), [], "these have no Chinese");
  assert.deepEqual(
    places(entries.filter(({ code }) => !textOf.has(code))),
    [],
    "these are not in the Rust source",
  );
  assert.deepEqual(
    places(entries.filter((entry) => entry != first(entry.code))),
    [],
    "these are there twice",
  );
});

test("the Chinese has the placeholders of the English", () => {
  const differs = ({ code, chinese }) =>
    textOf.has(code) && placeholders(chinese) != placeholders(textOf.get(code));
  assert.deepEqual(places(entries.filter(differs)), []);
});

test("the English by which a stored sentence is recognised is the admin's", () => {
  const differs = ({ code, english }) => english != textOf.get(code)?.replace(/([{}])\1/g, "$1");
  assert.deepEqual(places(stored.filter(differs)), []);
});

test("a stored sentence gives back its code and values, whatever the names in it", () => {
  let state = 7;
  const pick = (items) => items[(state = (state * 48271) % 2147483647) % items.length];
  const PIECES = [
    "Sale",
    " ",
    '"',
    "\\",
    ": ",
    "; ",
    "茶",
    "{name}",
    "$&",
    "it needs the variable ",
    " (line 3)",
  ];
  const name = () => Array.from({ length: pick([0, 1, 3, 6]) }, () => pick(PIECES)).join("");
  const KINDS = ["variable", "trigger", "template"].map((code) => ({ code, values: {} }));
  const CAUSES = [
    () => ({ code: "typeUnsupported", values: { word: name() } }),
    () => ({ code: "consentTagLost", values: { tag: name() } }),
    () => ({ code: "refersToItself", values: {} }),
  ];
  const reason = (depth) =>
    depth == 0
      ? pick(CAUSES)()
      : { code: "needsItem", values: { kind: pick(KINDS), name: name(), reason: reason(depth - 1) } };
  const english = ({ code, values }) =>
    textOf
      .get(code)
      .replace(/\{(\w+)\}/g, (_, key) =>
        values[key].code ? english(values[key]) : JSON.stringify(values[key]),
      );
  for (let turn = 0; turn < 300; turn++) {
    const message = {
      code: "heldToo",
      values: { reason: reason(turn % 5), trigger: "Held since the import" },
    };
    assert.deepEqual(recognise(english(message)), message);
  }
});

test("a user's own words are not taken for the admin's", () => {
  for (const words of [
    "template",
    "waiting for legal; ask Li Na",
    'tag "Sale" broke the checkout',
    "it was paused in Google Tag Manager by mistake",
    'it needs the manager "Li Na": she decides',
    "a; ".repeat(700),
  ]) {
    assert.equal(recognise(words), undefined, words);
  }
});
