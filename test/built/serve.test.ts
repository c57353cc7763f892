import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { localCertificate } from "../../src/cli/certificate";
import { distPath } from "../support/dist";
import { parseManifest } from "../support/manifest";
import { temporaryFolder } from "../support/temporary-folder";

/** Runs `opq` in a home of its own, until it is serving or has ended. */
async function opq(args: string[], { home = temporaryFolder(), PORT = "0" } = {}) {
  const env = { ...process.env, HOME: home, USERPROFILE: home, PORT };
  const child = spawn(process.execPath, [distPath("bin/opq.js"), ...args], { cwd: home, env });
  onTestFinished(() => void child.kill());
  let [stdout, stderr] = ["", ""];
  child.stderr.on("data", (data) => (stderr += data));
  const serving = new Promise((resolve) =>
    child.stdout.on("data", (data) => (stdout += data).includes("Ctrl-C") && resolve(0)),
  );
  await Promise.race([serving, once(child, "close")]);
  return { home, stdout, stderr, status: child.exitCode, url: /https?:\/\/localhost:\d+\//.exec(stdout)?.[0] ?? "" };
}

async function metadataOverHttps(url: string, authorityFile: string): Promise<any> {
  const [response] = await once(get(`${url}functions.json`, { ca: readFileSync(authorityFile) }), "response");
  return json(response);
}

describe("opq serve", () => {
  test("serves over HTTPS, and tells how to trust it and how to sideload", async () => {
    const { home, stdout, url } = await opq(["serve"]);
    const authorityFile = join(home, ".opq", "certificates", "authority.crt");
    const manifestFile = join(home, ".opq", "sideload", "opq-manifest.xml");
    for (const words of [authorityFile, manifestFile, "Upload My Add-in", "Trusted Add-in Catalogs", "Documents/wef"]) {
      expect(stdout).toContain(words);
    }
    expect((await metadataOverHttps(url, authorityFile)).functions).toContainEqual(
      expect.objectContaining({ id: "REVENUE" }),
    );
    expect(parseManifest(readFileSync(manifestFile, "utf8")).urls).toContain(`${url}taskpane.html`);
    expect(readdirSync(home)).toEqual([".opq"]);
  });

  test("takes a certificate of the user's", async () => {
    const own = temporaryFolder();
    const { authorityFile } = await localCertificate(own);
    const { url, stdout } = await opq([
      "serve",
      "--cert",
      join(own, "localhost.crt"),
      "--key",
      join(own, "localhost.key"),
    ]);
    expect(await metadataOverHttps(url, authorityFile)).toHaveProperty("functions");
    expect(stdout).not.toContain("certutil");
  });

  test("with --http, leads to the playground on loopback, and writes nothing", async () => {
    const { home, url, stdout } = await opq(["serve", "--http"]);
    expect(stdout).toContain("Listening on 127.0.0.1.");
    expect(await (await fetch(url)).text()).toContain("playground.js");
    expect(readdirSync(home)).toEqual([]);
  });

  // On Windows it would change the real registry.
  test.skipIf(process.platform === "win32")("with --sideload and no Excel, refuses and writes nothing", async () => {
    const { home, status, stderr } = await opq(["serve", "--sideload"]);
    expect([status, stderr, readdirSync(home)]).toEqual([2, expect.stringMatching(/^opq: --sideload: .*Excel/), []]);
  });

  test("says what to do when the port is in use", async () => {
    const { port } = new URL((await opq(["serve", "--http"])).url);
    const stderr = `opq: Port ${port} is in use. Choose another with --port, or with the variable PORT.\n`;
    expect(await opq(["serve", "--http"], { PORT: port })).toMatchObject({ status: 2, stdout: "", stderr });
  });

  test.each([
    [["--port", "80a"], /whole number from 0 to 65535/],
    [["--port", "65536"], /whole number from 0 to 65535/],
    [["--host", ""], /Give an address/],
    [["--cert", "mine.crt"], /One of them is missing/],
    [["--cert", "none.crt", "--key", "none.key"], /cannot be used.*none\.crt/],
    [["--http", "--cert", "mine.crt"], /cannot be used with/],
    [["--http", "--sideload"], /cannot be used with/],
  ])("refuses %j", async (flags, message) => {
    expect(await opq(["serve", ...flags])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe("opq manifest", () => {
  const MANIFEST = ["manifest", "--url", "https://example.com/opq"];

  test("prints the manifest", async () => {
    const { status, stdout } = await opq(MANIFEST);
    expect(status).toBe(0);
    expect(parseManifest(stdout).urls).toContain("https://example.com/opq/functions.json");
  });

  test("replaces a file only when told to", async () => {
    const home = temporaryFolder();
    const file = join(home, "opq.xml");
    writeFileSync(file, "mine");
    expect((await opq([...MANIFEST, "--out", file], { home })).status).toBe(2);
    expect(readFileSync(file, "utf8")).toBe("mine");
    await opq([...MANIFEST, "--out", file, "--force"], { home });
    expect(readFileSync(file, "utf8")).toContain("https://example.com/opq/taskpane.html");
  });
});
