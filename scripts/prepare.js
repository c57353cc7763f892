// npm runs this before it packs the project, and when it installs it from git.
const fs = require("node:fs");
const path = require("node:path");
const { name } = require("../package.json");
const { build } = require("./build");
const { ROOT } = require("./paths");

/**
 * During `npm install --global GIT_URL`, npm turns the package's folder into a link to its temporary clone, unpacks the
 * package through that link, and deletes the clone: it reports success and leaves nothing. This gives the folder back.
 */
function mendGlobalLink() {
  const { npm_config_global_prefix: prefix, npm_config_cache: cache } = process.env;
  if (!prefix || !cache || !fs.existsSync(cache) || !ROOT.startsWith(fs.realpathSync(cache) + path.sep)) return;
  const folder = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!fs.existsSync(folder) || fs.realpathSync(folder) !== ROOT) return;
  fs.unlinkSync(folder);
  fs.mkdirSync(folder);
}

mendGlobalLink();
build();
