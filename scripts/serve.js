// `npm start` and `npm run excel`: builds if need be, then runs `opq serve` with the flags given.
const path = require("node:path");
const { build } = require("./build");
const { installMissingPackages } = require("./install-packages");
const { DIST } = require("./paths");
const { fail } = require("./run");

/** Read ahead of the build, so that a slip in PORT does not cost a minute's wait. */
function portFlags() {
  // office-addin-cli imports office-addin-usage-data without declaring it, so package.json does. It is an empty stub.
  const { parseNumber } = require("office-addin-cli");
  try {
    const port = parseNumber(process.env.PORT || undefined, "PORT should be a number, such as 3000.");
    return port === undefined ? [] : ["--port", String(port)];
  } catch (error) {
    return fail(error.message);
  }
}

installMissingPackages();
const flags = [...portFlags(), ...process.argv.slice(2)];
build();

// In this process, so that stopping the script stops the server.
const program = path.join(DIST, "bin/opq.js");
process.argv = [process.execPath, program, "serve", ...flags];
require(program);
