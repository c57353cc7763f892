import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const SOURCE = ["{src,taskpane,playground}/**/*.{ts,tsx}"];
const IMPURE_GLOBALS = [
  ...["Date", "performance", "setTimeout", "setInterval", "console", "fetch", "crypto"],
  ...["window", "document", "self", "globalThis", "process", "Buffer", "Office", "Excel", "CustomFunctions"],
];

export default defineConfig(
  { ignores: ["dist/"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ["**/*.{js,cjs}"],
    languageOptions: { sourceType: "commonjs", globals: { __dirname: "readonly", process: "readonly" } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: SOURCE,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      eqeqeq: "error",
    },
  },
  { files: ["{taskpane,playground}/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ["src/engine/**"],
    rules: {
      "no-restricted-globals": ["error", ...IMPURE_GLOBALS],
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: "Pass a seed in." }],
    },
  },
  {
    files: SOURCE,
    ignores: ["src/engine/**", "src/workbook/**"],
    rules: { "no-restricted-globals": ["error", { name: "Excel", message: "Go through the Workbook port." }] },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
);
