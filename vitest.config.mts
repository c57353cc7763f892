import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { bindImports } from "./test/support/bind-imports.mts";

const testsIn = (folder: string, name = "*") => [`${folder}/**/${name}.test.{ts,tsx}`];
const PANE_TESTS = testsIn("test/browser", "pane-*");

const shared = {
  hookTimeout: 120_000,
  expect: { poll: { timeout: 20_000 } },
  // A worker keeps its packages and its browser from one file to the next.
  isolate: false,
  // The workers fill every core, so compiling and collecting in the background take their time from the tests.
  execArgv: [
    "--max-inlined-bytecode-size-cumulative=300",
    "--min-semi-space-size=64",
    "--max-semi-space-size=64",
    "--single-threaded-gc",
  ],
};
const inNode = { ...shared, testTimeout: 180_000, setupFiles: ["test/support/fresh-modules.ts"] };
const inBrowser = { ...shared, testTimeout: 300_000 };

export default defineConfig({
  test: {
    // Vitest would leave one core of two idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      // These two need no build: `npx vitest --project unit --project pane`.
      {
        plugins: [bindImports],
        test: { ...inNode, name: "unit", include: testsIn("test"), exclude: ["test/{built,browser}/**"] },
      },
      { test: { ...inBrowser, name: "pane", include: PANE_TESTS } },
      { plugins: [bindImports], test: { ...inNode, name: "built", include: testsIn("test/built") } },
      { test: { ...inBrowser, name: "browser", include: testsIn("test/browser"), exclude: PANE_TESTS } },
    ],
  },
});
