// `npm test`: gets all that the tests need, then runs them. Further arguments go to Vitest.
const { build } = require("./build");
const { findLibreOffice } = require("./find-program");
const { installMissingBrowser } = require("./install-browser");
const { runTool, say } = require("./run");

build();
installMissingBrowser();
const passed = runTool("vitest/vitest.mjs", ["run", ...process.argv.slice(2)], "inherit");

if (!findLibreOffice()) {
  say("WARNING: LibreOffice was not found, so the tests that open workbooks in it DID NOT RUN.");
  say("Install it, or set OPQ_LIBREOFFICE to its program.");
}
process.exitCode = passed ? 0 : 1;
