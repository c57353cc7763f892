import { spawn } from "node:child_process";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: "explorer", darwin: "open" };

/** A courtesy to someone at a terminal. The address is printed as well, so a failure needs no word. */
export function openBrowser(url: string): void {
  if (!process.stdout.isTTY) return;
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}
