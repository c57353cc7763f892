// Installs OPQ outside the checkout as a user would, and uses it: from a tarball, or with --git from the last commit.
/* global fetch */
const assert = require("node:assert/strict");
const { execFileSync, execSync, spawn } = require("node:child_process");
const fs = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { createInterface } = require("node:readline");
const { pathToFileURL } = require("node:url");
const { ROOT } = require("./paths");
const { runTool, say } = require("./run");

const project = fs.mkdtempSync(path.join(tmpdir(), "opq-install-"));
const installed = path.join(project, "node_modules/opq");
// The package is made of dist, wherever OPQ_DIST sends other builds.
const inProject = { cwd: project, encoding: "utf8", env: { ...process.env, OPQ_DIST: "" } };

const write = (name, text) => fs.writeFileSync(path.join(project, name), text);

function install() {
  write("package.json", "{}");
  const source = process.argv.includes("--git")
    ? `git+${pathToFileURL(ROOT)}`
    : `./${execSync(`npm pack --silent "${ROOT}"`, inProject).trim()}`;
  execSync(`npm install --no-audit --no-fund "${source}"`, inProject);
  const packages = fs.readdirSync(path.join(project, "node_modules")).filter((name) => !name.startsWith("."));
  assert.deepEqual(packages, ["opq"]);
}

function checkOptimize() {
  const optimize = (flags) =>
    JSON.parse(execSync(`npx --no opq optimize node_modules/opq/examples/${flags} --json`, inProject)).markets;
  const [hotel] = optimize("hotel.csv --scale 67.33 --decide pool");
  assert.deepEqual([hotel.pool, hotel.opaquePrice.toFixed(1)], [["King Room 4", "Suite 2"], "264.2"]);
  assert.ok(optimize("markets.csv").length > 1);
  const plan = "npx --no opq plan node_modules/opq/examples/forecast.csv --sales-lost 0.2 --recapture 0.7 --json";
  assert.equal(JSON.parse(execSync(plan, inProject)).markets[0].status, "Open");
}

async function checkServe() {
  const env = { ...process.env, PORT: "0" };
  const server = spawn(process.execPath, [path.join(installed, "dist/bin/opq.js"), "serve", "--http"], { env });
  try {
    const { value: firstLine } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const [site] = /http:\/\/localhost:\d+\//.exec(firstLine) ?? assert.fail("opq serve did not start.");
    const manifest = execSync("npx --no opq manifest --url https://example.com", inProject);
    const files = [...manifest.matchAll(/"https:\/\/example\.com\/([^"]+)"/g)].map(([, file]) => file);
    assert.ok(files.includes("functions.json"));
    for (const file of [...files, "taskpane.js", "worker.js", "manual/guide.html", "playground/playground.js"]) {
      assert.equal((await fetch(site + file, { method: "HEAD" })).status, 200, file);
    }
  } finally {
    server.kill();
  }
}

/** The same TypeScript, compiled once as an ES module and once as CommonJS. */
function checkLibrary() {
  const files = ["use.mts", "use.cts"];
  for (const file of files) write(file, fs.readFileSync(path.join(ROOT, "test/fixtures/library-user.ts")));
  write("tsconfig.json", JSON.stringify({ files, compilerOptions: { strict: true, module: "node16", types: [] } }));
  assert.ok(runTool("typescript/bin/tsc", ["--project", project]), "The library's types do not compile.");
  for (const file of ["use.mjs", "use.cjs"]) assert.equal(execFileSync(process.execPath, [file], inProject), "1.5\n");
}

async function checkInstall() {
  try {
    for (const step of [install, checkOptimize, checkServe, checkLibrary]) await step();
    say(
      "The installed package works: opq plan, optimize, serve and manifest, and the library by import and by require.",
    );
  } finally {
    fs.rmSync(project, { recursive: true, force: true });
  }
}

checkInstall();
