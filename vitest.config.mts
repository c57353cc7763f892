import { defineConfig } from "vitest/config";

const testsIn = (folder: string) => [`${folder}/**/*.test.{ts,tsx}`];

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000 } },
    projects: [
      // These need no build: `npx vitest --project unit`.
      { extends: true, test: { name: "unit", include: testsIn("test"), exclude: ["test/{built,browser}/**"] } },
      { extends: true, test: { name: "built", include: testsIn("test/built") } },
      // A browser keeps two cores busy, so these run last, one file at a time.
      {
        extends: true,
        test: {
          name: "browser",
          include: testsIn("test/browser"),
          fileParallelism: false,
          testTimeout: 180_000,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
