// Installs what is missing, and builds unless the build is of these very sources. --force builds in any case.
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { installMissingPackages } = require("./install-packages");
const { DIST, ROOT } = require("./paths");
const { fail, runTool, say } = require("./run");

const SOURCE_FOLDERS = ["src", "taskpane", "playground", "scripts"];
const SOURCE_FILES = [
  "manifest.xml",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.library.json",
  "webpack.config.js",
];
const STAMP = path.join(DIST, ".sources");

function filesIn(folder) {
  return fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(path.join(ROOT, file)).isFile());
}

/** By content, because a checkout or a copy changes the files' times. */
function fingerprintOfSources() {
  const hash = createHash("sha256");
  for (const file of [...SOURCE_FILES, ...SOURCE_FOLDERS.flatMap(filesIn)].sort()) {
    hash.update(file).update(fs.readFileSync(path.join(ROOT, file)));
  }
  return hash.digest("hex");
}

function build({ force = false } = {}) {
  installMissingPackages();
  // The manual takes a moment, so it is always built, and an edit to it rebuilds nothing else. It needs a package.
  require("./build-manual").buildManual();
  const fingerprint = fingerprintOfSources();
  if (!force && fs.existsSync(STAMP) && fs.readFileSync(STAMP, "utf8") === fingerprint) return;
  say("Building OPQ.");
  fs.rmSync(STAMP, { force: true });
  const declarations = ["--project", "tsconfig.library.json", "--outDir", path.join(DIST, "lib")];
  if (!runTool("webpack/bin/webpack.js", []) || !runTool("typescript/bin/tsc", declarations))
    fail("The build failed. The cause is above.");
  fs.chmodSync(path.join(DIST, "bin/opq.js"), 0o755);
  fs.writeFileSync(STAMP, fingerprint);
}

if (require.main === module) build({ force: process.argv.includes("--force") });

module.exports = { build, fingerprintOfSources };
