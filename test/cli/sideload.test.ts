import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { manifestFor } from "../../src/cli/manifest-command";
import { sideload } from "../../src/cli/sideload";
import { temporaryFolder } from "../support/temporary-folder";

const ID = "146b45d1-d00c-4fea-88ea-2bb338a861ee";

function computerOn(platform: NodeJS.Platform) {
  const manifest = join(temporaryFolder(), "opq-manifest.xml");
  writeFileSync(manifest, manifestFor("https://localhost:3000/"));
  const computer = { platform, home: temporaryFolder(), run: vi.fn() };
  const container = join(computer.home, "Library/Containers/com.microsoft.Excel");
  return { manifest, computer, container, wef: join(container, "Data/Documents/wef") };
}

describe("on Windows", () => {
  const KEY = String.raw`HKCU\SOFTWARE\Microsoft\Office\16.0\Wef\Developer`;

  test("sets one registry value, and tells how to remove it", () => {
    const { manifest, computer } = computerOn("win32");
    expect(sideload(manifest, computer)).toContain(`reg delete ${KEY} /v ${ID} /f`);
    expect(computer.run.mock.calls).toEqual([
      [expect.stringMatching(/System32\\reg\.exe$/), ["add", KEY, "/v", ID, "/t", "REG_SZ", "/d", manifest, "/f"]],
    ]);
    expect(readdirSync(computer.home)).toEqual([]);
  });

  test("leads to the steps by hand where the registry is locked", () => {
    const { manifest, computer } = computerOn("win32");
    computer.run.mockImplementation(() => {
      throw new Error("Access is denied.");
    });
    expect(() => sideload(manifest, computer)).toThrow(/Access is denied.*without --sideload/);
  });
});

describe("on a Mac", () => {
  test("copies the manifest to Excel's folder, and brings that up to date for a new port", () => {
    const { manifest, computer, container, wef } = computerOn("darwin");
    mkdirSync(container, { recursive: true });
    sideload(manifest, computer);
    writeFileSync(manifest, manifestFor("https://localhost:4000/"));
    expect(sideload(manifest, computer)).toContain(`rm "${join(wef, "opq-manifest.xml")}"`);
    expect(readdirSync(wef)).toEqual(["opq-manifest.xml"]);
    expect(readFileSync(join(wef, "opq-manifest.xml"), "utf8")).toContain("https://localhost:4000/taskpane.html");
  });

  test("leaves another add-in's file of that name alone", () => {
    const { manifest, computer, wef } = computerOn("darwin");
    mkdirSync(wef, { recursive: true });
    writeFileSync(join(wef, "opq-manifest.xml"), "<Id>other</Id>");
    expect(() => sideload(manifest, computer)).toThrow(/not OPQ's manifest/);
    expect(readFileSync(join(wef, "opq-manifest.xml"), "utf8")).toBe("<Id>other</Id>");
  });
});

test.each([
  ["darwin", /Install Excel and open it once/],
  ["linux", /Excel on the web takes an upload/],
] as const)("changes nothing on %s without Excel", (platform, message) => {
  const { manifest, computer } = computerOn(platform);
  expect(() => sideload(manifest, computer)).toThrow(message);
  expect([readdirSync(computer.home), computer.run.mock.calls]).toEqual([[], []]);
});
