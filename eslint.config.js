import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv/", "site/", "dist/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["static/**", "benchmarks/**", "tests/browser/**"], languageOptions: { globals: globals.browser } },
  { files: ["tests/js/**", "tests/formats/**", "nof_web/**", "**/*.mjs"], languageOptions: { globals: globals.node } },
];
