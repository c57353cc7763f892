import { mkdirSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { serveSite } from "../../src/cli/site";
import { temporaryFolder } from "../support/temporary-folder";

const BUILD = ["functions.json", "functions.js", "taskpane.html", "assets/icon-16.png", "playground/index.html"];

/** Each file holds its own name. Two of them lie beside the build. */
async function openSite() {
  const folder = temporaryFolder();
  for (const name of [...BUILD.map((file) => `dist/${file}`), "notes.txt", "dist-old/notes.txt"]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), name);
  }
  const site = await serveSite({ root: join(folder, "dist"), port: 0 });
  onTestFinished(site.close);
  return site.url;
}

test.each([
  ["functions.json", "application/json"],
  ["functions.js", "text/javascript"],
  ["taskpane.html?_host_Info=Excel$Win32$16.01$en-US", "text/html;charset=utf-8"],
  ["assets/icon-16.png", "image/png"],
])("%s is %s, open to any origin", async (path, type) => {
  const { headers } = await fetch((await openSite()) + path);
  expect([headers.get("content-type"), headers.get("access-control-allow-origin")]).toEqual([type, "*"]);
});

test("icons may be cached, and scripts are checked each time", async () => {
  const url = await openSite();
  expect((await fetch(`${url}assets/icon-16.png`)).headers.get("cache-control")).toMatch(/^public, max-age=[1-9]/);
  expect((await fetch(`${url}functions.js`)).headers.get("cache-control")).toBe("no-cache");
});

test.each(["", "playground", "playground/"])("/%s leads to the playground's folder", async (path) => {
  const url = await openSite();
  const response = await fetch(url + path);
  expect([response.url, await response.text()]).toEqual([`${url}playground/`, "dist/playground/index.html"]);
});

test.each([
  ...["/../notes.txt", "/%2e%2e/notes.txt", "/..%2fnotes.txt", "/..%5cnotes.txt", "/assets/../../dist-old/notes.txt"],
  ...["/assets/", "/missing.js", "/%", "/%00"],
])("%s is not found", async (path) => {
  const { port } = new URL(await openSite());
  // Unlike fetch, this sends the path as it is written.
  const status = await new Promise((resolve) =>
    get({ host: "127.0.0.1", port, path }, (reply) => resolve(reply.statusCode)),
  );
  expect(status).toBe(404);
});

test("a preflight passes, a write is refused, and a backward range gets the whole file", async () => {
  const url = `${await openSite()}functions.json`;
  expect((await fetch(url, { method: "OPTIONS" })).status).toBe(204);
  expect((await fetch(url, { method: "PUT", body: "{}" })).status).toBe(405);
  expect(await (await fetch(url, { headers: { Range: "bytes=9-2" } })).text()).toBe("dist/functions.json");
});
