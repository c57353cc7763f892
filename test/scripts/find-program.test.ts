import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { findBrowser } from "../../scripts/find-program";
import { temporaryFolder } from "../support/temporary-folder";

afterEach(() => void vi.unstubAllEnvs());

function emptyProgram(folder: string, name: string) {
  const file = join(folder, process.platform === "win32" ? `${name}.exe` : name);
  writeFileSync(file, "");
  return file;
}

test("a browser is found on PATH, unless OPQ_BROWSER names another", () => {
  const folder = temporaryFolder();
  const [edge, named] = [emptyProgram(folder, "microsoft-edge"), emptyProgram(folder, "my-browser")];
  vi.stubEnv("PATH", folder);
  vi.stubEnv("OPQ_BROWSER", "");
  expect(findBrowser()).toBe(edge);
  vi.stubEnv("OPQ_BROWSER", named);
  expect(findBrowser()).toBe(named);
});

test("a browser that is named but missing is an error", () => {
  vi.stubEnv("OPQ_BROWSER", join(temporaryFolder(), "missing"));
  expect(findBrowser).toThrow(/OPQ_BROWSER names .*missing, which does not exist/);
});
