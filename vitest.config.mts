import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const testsIn = (folder: string, name = "*") => [`${folder}/**/${name}.test.{ts,tsx}`];
const PANE_TESTS = testsIn("test/browser", "pane-*");

const inNode = { setupFiles: ["test/support/fresh-modules.ts"] };
const inBrowser = { testTimeout: 180_000 };

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000 } },
    // Vitest would leave one core of two idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // A worker keeps its packages and its browser from one file to the next.
    isolate: false,
    projects: [
      // These two need no build: `npx vitest --project unit --project pane`.
      {
        extends: true,
        test: { ...inNode, name: "unit", include: testsIn("test"), exclude: ["test/{built,browser}/**"] },
      },
      { extends: true, test: { ...inBrowser, name: "pane", include: PANE_TESTS } },
      { extends: true, test: { ...inNode, name: "built", include: testsIn("test/built") } },
      { extends: true, test: { ...inBrowser, name: "browser", include: testsIn("test/browser"), exclude: PANE_TESTS } },
    ],
  },
});
