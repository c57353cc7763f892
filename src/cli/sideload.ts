// Registers a manifest with the desktop Excel of this user, in the places that Microsoft's own tools use.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join, win32 } from "node:path";
import { InputError } from "../cells/input-error";

export interface Computer {
  readonly platform: NodeJS.Platform;
  readonly home: string;
  /** Throws if the program fails. */
  run(program: string, args: readonly string[]): void;
}

const THIS_COMPUTER: Computer = {
  platform: process.platform,
  home: homedir(),
  run: (program, args) => void execFileSync(program, args, { stdio: "pipe", windowsHide: true }),
};

const DEVELOPER_KEY = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";
const MAC_CONTAINER = "Library/Containers/com.microsoft.Excel";
const BY_HAND = "Run opq serve without --sideload, and follow the steps that it prints.";

function refusal(problem: string, cure = BY_HAND): InputError {
  return new InputError({ code: "cannotSideload", place: "--sideload", problem, cure });
}

/** Refuses a computer with no desktop Excel, before anything is written. */
export function requireDesktopExcel({ platform, home }: Computer = THIS_COMPUTER): void {
  if (platform !== "win32" && platform !== "darwin") {
    throw refusal("This is for Excel on Windows or a Mac. Excel on the web takes an upload.");
  }
  if (platform === "darwin" && !existsSync(join(home, MAC_CONTAINER))) {
    throw refusal(`There is no folder ~/${MAC_CONTAINER}.`, "Install Excel and open it once, then try again.");
  }
}

/** Returns what to tell the user: what was changed, and how to take it back. */
export function sideload(manifestFile: string, computer: Computer = THIS_COMPUTER): string {
  requireDesktopExcel(computer);
  const id = idIn(manifestFile);
  try {
    return computer.platform === "win32"
      ? register(manifestFile, id, computer)
      : copyToExcel(manifestFile, id, computer);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal(`Excel's settings could not be changed (${(error as Error).message.trim()}).`);
  }
}

function idIn(manifestFile: string): string {
  return /<Id>([^<]+)<\/Id>/.exec(readFileSync(manifestFile, "utf8"))?.[1] ?? "";
}

function register(manifestFile: string, id: string, computer: Computer): string {
  // By its full path, since Windows would look in the current folder first.
  const reg = win32.join(process.env.SystemRoot ?? "C:\\Windows", "System32", "reg.exe");
  computer.run(reg, ["add", DEVELOPER_KEY, "/v", id, "/t", "REG_SZ", "/d", manifestFile, "/f"]);
  return `OPQ is sideloaded, by one value in your part of the registry. To take it back:
  reg delete ${DEVELOPER_KEY} /v ${id} /f
`;
}

function copyToExcel(manifestFile: string, id: string, { home }: Computer): string {
  const folder = join(home, MAC_CONTAINER, "Data/Documents/wef");
  const copy = join(folder, basename(manifestFile));
  if (existsSync(copy) && idIn(copy) !== id) {
    throw refusal(`${copy} is not OPQ's manifest.`, "Rename or remove that file, then try again.");
  }
  mkdirSync(folder, { recursive: true });
  copyFileSync(manifestFile, copy);
  return `OPQ is sideloaded, by one file in Excel's folder. To take it back:
  rm "${copy}"
`;
}
