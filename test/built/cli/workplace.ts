import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { distPath } from "../../support/dist";
import { temporaryFolder } from "../../support/temporary-folder";

/** A folder that holds these files, and the built program to run in it. */
export function workplace(files: Record<string, string | Uint8Array> = {}) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  const start = (words: string, nodeFlags: string[] = []) =>
    spawn(process.execPath, [...nodeFlags, distPath("bin/opq.js"), ...words.split(" ").filter(Boolean)], {
      cwd: folder,
    });

  async function opq(words: string, input: string | Uint8Array = "", nodeFlags: string[] = []) {
    const child = start(words, nodeFlags);
    // The program may end before it has read its input.
    child.stdin.on("error", () => undefined).end(input);
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
    return { status, stdout, stderr };
  }

  return { folder, path: (name: string) => join(folder, name), start, opq };
}
