import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["bindings/npm/playground/**"], languageOptions: { globals: { WORKER_SOURCE: "readonly" } } },
  { files: ["xtask/**"], languageOptions: { globals: globals.node } },
];
