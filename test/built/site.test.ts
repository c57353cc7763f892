import { readdirSync, readFileSync, statSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { distPath, readDist } from "../support/dist";
import { parseManifest } from "../support/manifest";

const NAMED = parseManifest(readFileSync("manifest.xml", "utf8")).urls.map((url) => new URL(url).pathname);
const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";

const linksOf = (page: string) => [...readDist(page).matchAll(/(?:src|href)="([^"?]+)/g)].map(([, link]) => link);
const scriptsIn = (folder: string) => readdirSync(distPath(folder)).filter((name) => name.endsWith(".js"));

test("every file that the manifest names is built", () => {
  expect(NAMED).toEqual(expect.arrayContaining(["/taskpane.html", "/functions.js", "/functions.json"]));
  for (const file of NAMED) expect(statSync(distPath(file)).size, file).toBeGreaterThan(0);
});

test.each([16, 32, 64, 80])("the icon of %i pixels is a PNG of that size", (size) => {
  const png = readFileSync(distPath(`assets/icon-${size}.png`));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", size, size]);
});

test("the Excel page loads Microsoft's library, then the functions, then the pane", () => {
  expect(linksOf("taskpane.html").filter((link) => link.endsWith(".js"))).toEqual([
    OFFICE_JS,
    "functions.js",
    "taskpane.js",
  ]);
});

test.each([
  ["", "taskpane.html"],
  ["playground/", "index.html"],
])("%s%s links to built files by relative paths, so it works under any path", (folder, page) => {
  const links = linksOf(folder + page).filter((link) => link !== OFFICE_JS && !link.startsWith("data:"));
  expect(links).not.toEqual([]);
  for (const link of links) {
    expect(link).not.toMatch(/^(\/|\w+:)/);
    expect(statSync(distPath(folder + link)).isFile()).toBe(true);
  }
});

test("the grid is in the playground, and in nothing that Excel loads", () => {
  const holdsGrid = (file: string) => /univer(?!s)/i.test(readDist(file));
  expect(holdsGrid("playground/playground.js")).toBe(true);
  expect(scriptsIn(".")).toEqual(expect.arrayContaining(["functions.js", "taskpane.js", "worker.js"]));
  expect(scriptsIn(".").filter(holdsGrid)).toEqual([]);
});

test("the page asks for the functions of its own build, and a worker serves no page of another", () => {
  const [, build] = /src="functions\.js\?build=(\w{12})"/.exec(readDist("taskpane.html")) ?? [];
  for (const page of ["taskpane.js", "playground/playground.js"])
    expect(readDist(page).includes(build), page).toBe(true);
  function listenersFor(query: string) {
    const heard: string[] = [];
    const location = { href: `https://example.com/worker.js${query}` };
    const self = { location, addEventListener: (type: string) => heard.push(type) };
    runInNewContext(readDist("worker.js"), { self, URL, setTimeout, performance });
    return heard;
  }
  expect(listenersFor(`?build=${build}`)).toEqual(["message"]);
  expect(() => listenersFor("?build=0123456789ab")).toThrow("another build");
});
