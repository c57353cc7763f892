import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** An empty folder that lasts until the end of the current test. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "opq-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
