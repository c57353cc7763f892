const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { devDependencies, engines } = require("../package.json");
const { ROOT } = require("./paths");
const { fail, runShell, say } = require("./run");

// The last three undo what an outer `npm install --global` or `npm pack --dry-run` hands down to its scripts.
const INSTALL = [
  "npm install --include=dev --ignore-scripts --no-save --no-audit --no-fund --loglevel=error",
  "--global=false --location=project --dry-run=false",
].join(" ");

function isInstalled([name, version]) {
  const file = path.join(ROOT, "node_modules", name, "package.json");
  return existsSync(file) && JSON.parse(readFileSync(file, "utf8")).version === version;
}

function installMissingPackages() {
  const oldestNode = engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(oldestNode, "en", { numeric: true }) < 0) {
    fail(`OPQ needs Node ${oldestNode} or later, and this is ${process.versions.node}.`);
  }
  if (Object.entries(devDependencies).every(isInstalled)) return;
  say("Installing packages. The first time, this takes a minute or two.");
  if (!runShell(INSTALL)) fail("The packages could not be installed. The cause is above.");
}

module.exports = { installMissingPackages };
