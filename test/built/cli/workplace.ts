import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { distPath } from "../../support/dist";
import { temporaryFolder } from "../../support/temporary-folder";
import { runInProcess } from "./in-process";

type Files = Record<string, string | Uint8Array>;

/** A folder that holds these files, and the built program to launch in it. */
export function launchingWorkplace(files: Files = {}) {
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

/** The same, but only a command that asks for threads is launched. The others run in this process, which is quicker. */
export function workplace(files: Files = {}) {
  const { folder, path, opq: launch } = launchingWorkplace(files);
  const opq = (words: string, input: string | Uint8Array = "") =>
    /--workers [2-9]/.test(words)
      ? launch(words, input)
      : runInProcess(words.split(" ").filter(Boolean), input, folder);
  return { folder, path, opq };
}
