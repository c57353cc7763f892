const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { ROOT } = require("./paths");

/** Standard output is left to the command that was asked for: `npm pack` prints its file name there. */
function say(message) {
  process.stderr.write(`${message}\n`);
}

function fail(message) {
  say(message);
  process.exit(1);
}

/** Runs a fixed command line in the project's folder, and tells whether it went well. */
function runShell(commandLine) {
  return spawnSync(commandLine, { cwd: ROOT, shell: true, stdio: ["inherit", process.stderr, "inherit"] }).status === 0;
}

/** Runs a script of an installed package, with no shell to reread its arguments, and tells whether it went well. */
function runTool(script, args, stdout = process.stderr) {
  const file = path.join(ROOT, "node_modules", script);
  return (
    spawnSync(process.execPath, [file, ...args], { cwd: ROOT, stdio: ["inherit", stdout, "inherit"] }).status === 0
  );
}

module.exports = { say, fail, runShell, runTool };
