// The made-up workbook that release 9701199's playground saved as a file, and kept in its store.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { openWorkbook } from "../../../src/files/read-file";
import type { Pane } from "./pane";
import type { WorkbookPage } from "./workbook-page";

export const storedSheets = async () =>
  (await openWorkbook(readFileSync("test/fixtures/release-9701199/workbook.xlsx"), "Stored")).sheets;

/** The rows below a header row, each by its headers. */
export const recordsOf = ([header, ...rows]: any[][]): Record<string, any>[] =>
  rows.map((row) => Object.fromEntries(header.flatMap((name, at) => (name ? [[name, row[at] ?? null]] : []))));

/** Plans the reservations again, which takes her column choices, her join and her dates. */
export async function expectHerLoadSheetKept(book: WorkbookPage, pane: Pane) {
  const sheets = await book.sheetNames();
  // The changelog's step that keeps that release's defaults, under which her pool is still allowed.
  const defaults = ["undercut", "upgrades"].map((name) => ["Setting", name, name === "undercut" ? "yes" : "no"]);
  await book.write(`A${(await book.cells("OPQ inputs")).length + 1}`, defaults, "OPQ inputs");
  await book.select("A1", "Bookings");
  await pane.reads("Bookings");
  await pane.optimize("Bookings load");
  expect(await book.sheetNames()).toEqual([...sheets, "Bookings record"]);

  const load = recordsOf(await book.cells("Bookings load"));
  expect(load).toMatchObject([
    // Her two decisions in the pane, and a column of her own.
    { Market: "2027-03-01", Status: "Closed", "Loaded by": "Ana" },
    { Market: "2027-03-02", Status: "Open", Price: 111, Pool: "Double, Deluxe", "Loaded by": "Ben" },
    // The three cells that she typed over.
    { Market: "2027-03-03", Allotment: 2 },
    { Market: "2027-03-04", Price: 99 },
    { Market: "2027-03-05", Status: "Closed" },
    { Market: "2027-03-06", "Rate code": "ROH" },
  ]);
  return load;
}
