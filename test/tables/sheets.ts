// Sheets that are written as CSV with "|" between their rows, and what OPQ reads in them.
import { readFileSync } from "node:fs";
import { labelOf } from "../../src/cells/cell";
import { dayOf } from "../../src/engine/numerics/days";
import { finish } from "../../src/engine/numerics/work";
import { parseCsv } from "../../src/files/csv";
import { caveatText } from "../../src/pricing/wording/outlook-words";
import { readTables } from "../../src/tables/read-tables";
import { remarksOn } from "../../src/tables/table-checks";
import { marketRows, understood } from "../../src/tables/understood";

export const sheet = (name: string, text: string) => ({ ...finish(parseCsv(text.replaceAll("|", "\n"))), sheet: name });

/** Some of the made-up tables among the fixtures, by their names. */
export const house = (names: string): Record<string, string> =>
  Object.fromEntries(
    names
      .split(" ")
      .map((name) => [name, readFileSync(`test/fixtures/house/${name}.csv`, "utf8").replace(/^\ufeff/, "")]),
  );

export function read(
  sheets: Record<string, string>,
  { columns = {}, filters = [], aim = "to read", today = "2026-12-31", ...settings }: any = {},
) {
  const grids = Object.entries(sheets).map(([name, text]) => sheet(name, text));
  const choices = { columns: new Map(Object.entries<string>(columns)), filters, settings };
  const search = aim === "to fit" ? { aim: "to read", kinds: ["history"] } : { aim };
  const reading = finish(readTables(grids, choices, { ...search, today: dayOf(today), areJoined: grids.length > 1 }));
  const remarks = remarksOn(reading).map(({ place, text }) => `${place}: ${text}`);
  return {
    reading,
    /** Of an outlook, up to its Capacity. */
    rows: finish(understood(reading))
      .rows.slice(1)
      .map((cells) => (reading.outlook ? cells.toSpliced(5, 3) : cells).map(labelOf).join(" ").trim()),
    remarks: [...remarks, ...reading.warnings.map(caveatText)].join("\n"),
    /** A column's total for each market. */
    totals(header: string) {
      const [headers, ...rows] = marketRows(reading);
      const sums: Record<string, number> = {};
      for (const row of rows)
        sums[labelOf(row[0])] = (sums[labelOf(row[0])] ?? 0) + Number(row[headers.indexOf(header)]);
      return sums;
    },
  };
}
