// Paths are relative to the repository's root, where `npm run lint` starts eslint so that it covers tests/ too.
import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

export default defineConfig(
  globalIgnores(["ui/dist", "ui/src/bindings"]),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { rules: { eqeqeq: "error", "svelte/no-at-html-tags": "error" } },
  { files: ["ui/src/**"], languageOptions: { globals: globals.browser } },
  { files: ["**/*.svelte", "**/*.svelte.ts"], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ["ui/*", "scripts/*.mjs"], languageOptions: { globals: globals.node } },
  // A test runs in Node, and hands some of its functions to a page.
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
);
