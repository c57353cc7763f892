// The manual as it is built into the site, and the help links that lead to it.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect, onTestFinished, test } from "vitest";
import { serveSite } from "../../../src/cli/site";
import { distPath } from "../../support/dist";
import { temporaryFolder } from "../../support/temporary-folder";
import { PAGES } from "./manual";

type Metadata = { functions: { id: string; helpUrl: string }[] };

const elementsOf = (html: string) => DomUtils.findAll(() => true, parseDocument(html).children);
const targetOf = ({ hash }: URL, html: string) =>
  elementsOf(html).filter(({ attribs }) => attribs.id === decodeURIComponent(hash.slice(1)));

test.each(PAGES)("%s is built, and its links, anchors and pictures lead somewhere", (source) => {
  const page = distPath(`manual/${source === "README.md" ? "index" : basename(source, ".md")}.html`);
  const links = elementsOf(readFileSync(page, "utf8")).flatMap(({ attribs }) => attribs.href ?? attribs.src ?? []);
  const broken = links.filter((link) => {
    if (/^https?:/.test(link)) return false;
    const url = new URL(link, pathToFileURL(page));
    const file = fileURLToPath(url);
    if (link.startsWith("/") || !existsSync(file)) return true;
    return url.hash !== "" && targetOf(url, readFileSync(file, "utf8")).length !== 1;
  });
  expect([links.length > 0, broken]).toEqual([true, []]);
});

test("each function's help is its own section, at the address that the site is served from", async () => {
  const site = await serveSite({ root: distPath(), port: 0 });
  onTestFinished(site.close);
  const { functions }: Metadata = await (await fetch(`${site.url}functions.json`)).json();
  expect(functions.length).toBeGreaterThan(18);
  for (const { id, helpUrl } of functions) {
    expect(helpUrl.slice(0, site.url.length), id).toBe(site.url);
    const headings = targetOf(new URL(helpUrl), await (await fetch(helpUrl)).text());
    expect(headings.map((heading) => DomUtils.textContent(heading))).toEqual([id]);
  }
});

test("opq manifest --site moves the help of a copy to its host, again and again, and changes nothing else", () => {
  const folder = temporaryFolder();
  const file = join(folder, "functions.json");
  const command = (url: string) => [distPath("bin/opq.js"), "manifest", "--url", url, "--site", folder];
  const refusal = spawnSync(process.execPath, command("https://example.com/"), { encoding: "utf8" });
  expect([refusal.stdout, refusal.stderr]).toEqual(["", expect.stringMatching(/--site.*functions\.json/s)]);

  copyFileSync(distPath("functions.json"), file);
  const built: Metadata = JSON.parse(readFileSync(file, "utf8"));
  for (const url of ["https://example.com/manual/R&D/$&/", "https://example.org:8443/"]) {
    execFileSync(process.execPath, command(url));
    const functions = built.functions.map((each) => ({
      ...each,
      helpUrl: `${url}manual/functions.html#${each.id.toLowerCase()}`,
    }));
    expect(JSON.parse(readFileSync(file, "utf8"))).toEqual({ ...built, functions });
  }
});
