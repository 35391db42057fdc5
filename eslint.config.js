// Lints all JavaScript and TypeScript in the repository.

import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["target", ".cache", "scriptstore-data", "admin/console/dist", "tests/fixtures"]),
  js.configs.recommended,
  { files: ["**/*.{ts,tsx}"], extends: [typescript.configs.recommended] },
  { rules: { "no-eval": "error", "no-new-func": "error", "no-var": "error", "prefer-const": "error" } },
  {
    // The shell imports every screen, so a screen that imported it back would make a cycle.
    files: ["admin/console/src/*/*.{ts,tsx}"],
    rules: { "no-restricted-imports": ["error", { patterns: ["../shell/*"] }] },
  },
  {
    // These run on other people's pages, in their visitors' browsers.
    files: ["admin/compiler/runtime/**/*.js", "edge/src/routes/*.js", "src/demo/**/*.js"],
    languageOptions: {
      ecmaVersion: 2020,
      globals: {
        ...globals.browser,
        SCRIPTSTORE_BUNDLE: "readonly",
        SCRIPTSTORE_NOTICE: "readonly",
        SCRIPTSTORE_TEMPLATES: "readonly",
      },
    },
  },
  {
    // Pages have globals of their own under these names. `runtime/page/globals.js` has what to use instead.
    files: ["admin/compiler/runtime/**/*.js"],
    rules: {
      "no-restricted-globals": [
        "error",
        ...[
          "Map",
          "Set",
          "WeakMap",
          "WeakSet",
          "Symbol",
          "Promise",
          "Proxy",
          "Reflect",
          "URL",
          "URLSearchParams",
        ],
        ...["Image", "Text", "Comment", "Node", "Element", "Event", "performance", "addEventListener"],
      ],
    },
  },
  {
    // Tests, benchmarks and scripts run in Node and hand functions to the browser.
    files: [
      "tests/**/*.js",
      "benches/*.js",
      "scripts/**/*.js",
      "scripts/{measure-import,screenshot-console,test-template}",
    ],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
);
