// Test files share a process and its modules, so the engine is loaded and optimized once. This keeps them apart.
import { readFileSync } from "node:fs";
import { afterAll, expect, vi } from "vitest";

// A mock reaches only the modules that are loaded after it, and stays in them.
const hasMocks = readFileSync(expect.getState().testPath as string, "utf8").includes("vi.mock(");
if (hasMocks) vi.resetModules();

afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
  if (hasMocks) vi.resetModules();
});
