import { readFileSync } from "node:fs";
import js from "@eslint/js";

// The scripts that tsconfig.json leaves out are older than these checks.
const { exclude } = JSON.parse(readFileSync(new URL("tsconfig.json", import.meta.url), "utf8"));

export default [
  { ignores: [".venv", ...exclude] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    // The scripts are joined into one scope, so it is tsc that knows which names exist.
    files: ["pages/**/*.js", "tests/**/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] },
  },
  { files: ["pages/views/**/*.js", "**/screen.js"], languageOptions: { sourceType: "module" } },
  { files: ["*.mjs"], languageOptions: { globals: { URL: "readonly" } } },
];
