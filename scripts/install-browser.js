const { existsSync, readFileSync } = require("node:fs");
const { findBrowser } = require("./find-program");
const { fail, runShell, runTool, say } = require("./run");

const OS_RELEASE = "/etc/os-release";

/** Debian's own Chromium where we may install it (Ubuntu's is only a stub for a snap), and else Playwright's. */
function installMissingBrowser() {
  if (findBrowser()) return;
  say("The tests need Chrome, Edge or Chromium, and none was found. Installing Chromium.");
  const isRoot = process.getuid?.() === 0;
  if (isRoot && existsSync(OS_RELEASE) && /^ID=debian$/m.test(readFileSync(OS_RELEASE, "utf8"))) {
    runShell("apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium");
  }
  if (!findBrowser()) {
    runTool("playwright-core/cli.js", ["install", "chromium", "--no-shell", ...(isRoot ? ["--with-deps"] : [])]);
  }
  if (!findBrowser()) {
    fail("No browser could be installed. Install Chrome, Edge or Chromium, or set OPQ_BROWSER to its program.");
  }
}

module.exports = { installMissingBrowser };
