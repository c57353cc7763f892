import { readFileSync, writeFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { live } from "../../../src/cells/blocks";
import { openWorkbook } from "../../../src/files/read-file";
import { writeXlsx } from "../../../src/files/xlsx/write-workbook";
import { forecastRows, NIGHTS } from "../../support/morning-forecast";
import { workplace } from "./workplace";

const PLAN = "plan - --sales-lost 30% --recapture 60% --upgrades no --average-stay 1 --workers 1";
const AGAIN = `${PLAN} --previous load.csv --out load.csv`;
const forecast = (nights = NIGHTS.slice(0, 4), full = -1) =>
  Papa.unparse(forecastRows(nights, (row, night) => (night === full ? row.with(3, 0) : row)));
const records = (text: string) =>
  Papa.parse<any>(text.replace(/^\ufeff/, ""), { header: true, skipEmptyLines: true }).data;

async function start(flags = "") {
  const place = workplace();
  await place.opq(`${PLAN} ${flags} --out load.csv`, forecast());
  const load = () => records(readFileSync(place.path("load.csv"), "utf8"));
  const edit = (change: (row: any, night: number) => object, delimiter = ",") =>
    writeFileSync(
      place.path("load.csv"),
      Papa.unparse(
        load().map((row, night) => ({ ...row, ...change(row, night) })),
        { delimiter },
      ),
    );
  return { ...place, load, edit };
}

test("her edits and her column outlast two runs into the same file, and enter the figures", async () => {
  const { opq, load, edit } = await start();
  edit((_, night) => ({
    Note: night === 0 ? "=Fair" : "",
    ...[{ Status: "Closed" }, { Price: 141 }, { Allotment: 2 }][night],
  }));
  const first = JSON.parse((await opq(`${AGAIN} --json`, forecast())).stdout).markets;
  expect(first.map(({ changed }) => changed?.split(":")[0] ?? null)).toEqual([
    "Closed",
    expect.stringMatching(/^Price is 141/),
    "Allotment is 2",
    null,
  ]);
  const second = JSON.parse((await opq(`${AGAIN} --json`, forecast())).stdout).markets;
  expect(second).toMatchObject([{ status: "Closed", changed: null }, { opaquePrice: 141 }, { allotment: 2 }, {}]);
  expect(second[2].opaqueUnits).toBeLessThan(2);
  expect(load()).toMatchObject([
    { Status: "Closed", Note: "'=Fair", Changed: first[0].changed },
    { Price: "141" },
    { Allotment: "2" },
    { Changed: "" },
  ]);

  await opq(`${AGAIN} --loaded`, forecast());
  expect(load().map(({ Changed }) => Changed)).toEqual(["", "", "", ""]);
});

test("a spreadsheet's own way of saving dates and numbers is no edit", async () => {
  const { opq, edit } = await start();
  edit(
    ({ Price, Discount }, night) => ({
      Market: `${night + 1}/2/2027`,
      Price: `${Price},00`,
      Discount: Discount.replace(".", ","),
    }),
    ";",
  );
  const { markets } = JSON.parse((await opq(`${AGAIN} --json`, forecast(undefined, 3))).stdout);
  expect(markets.map(({ changed }) => changed)).toEqual([
    null,
    null,
    null,
    expect.stringMatching(/^Closed: Superior \w+ picked up 35/),
  ]);
  expect(markets.map(({ verdict }) => verdict)).not.toContain("overruled");
});

test.each([
  [{ Price: 14 }, "D3"],
  [{ Allotment: 500 }, "F3"],
])("%o is a question about its cell, and the file stays until it is answered", async (typed, cell) => {
  const { opq, edit, load } = await start();
  edit((_, night) => (night === 1 ? typed : {}));
  const before = load();
  expect(await opq(AGAIN, forecast())).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(`${cell}: Is the .*--accept-edits`),
  });
  expect(load()).toEqual(before);
  expect((await opq(`${AGAIN} --accept-edits`, forecast())).status).toBe(0);
  expect((await opq(AGAIN, forecast())).status).toBe(0);
});

test("a decision by flag stays on the sheet, and a later flag replaces it", async () => {
  const { opq, load } = await start("--overrule 2027-02-02=closed");
  await opq(AGAIN, forecast(NIGHTS.slice(1, 5)));
  expect(load()).toMatchObject([{ Market: "2027-02-02", Status: "Closed" }, {}, {}, { Changed: "New" }]);
  await opq(`${AGAIN} --overrule 2027-02-02=139`, forecast(NIGHTS.slice(1, 5)));
  expect(load()[0]).toMatchObject({ Status: "Open", Price: "139" });
});

test("ranges of like dates, whole or only what is still to be loaded, never replace the load sheet", async () => {
  const { opq, edit, load } = await start();
  edit((_, night) => (night < 3 ? { Price: 140, Allotment: 5 } : {}));
  await opq(`${AGAIN} --loaded`, forecast());
  await opq(`${AGAIN} --loaded`, forecast(undefined, 3));
  const ranges = async (flags: string) =>
    (await opq(`${PLAN} --previous load.csv --rows range --out - ${flags}`, forecast(undefined, 3))).stdout
      .trim()
      .split("\r\n");
  const [header, closed] = [
    "From,To,Days,Rate code,Status,Price,Discount,Allotment",
    "2027-02-04,2027-02-04,Thu,Opaque,Closed,,,0",
  ];
  expect(await ranges("")).toEqual([header, "2027-02-01,2027-02-03,Mon Tue Wed,Opaque,Open,140,0.0667,5", closed]);
  expect(await ranges("--changes")).toEqual([header, closed]);
  expect((await opq(`${AGAIN} --rows range`, forecast())).status).toBe(2);
  expect(load()).toHaveLength(4);
});

test("a workbook that is written again keeps her edit, her formula and her other sheet", async () => {
  const { opq, path } = workplace();
  await opq(`${PLAN} --out load.xlsx`, forecast());
  const opened = async () => (await openWorkbook(readFileSync(path("load.xlsx")), "")).sheets;
  const [load, ...others] = await opened();
  const rows = load.rows.map((row, at) => [
    ...(at === 1 ? row.with(2, "Closed") : row),
    at === 0 ? "Net" : live(`D${at + 1}*0.9`),
  ]);
  writeFileSync(path("load.xlsx"), await writeXlsx([{ ...load, rows }, ...others, { name: "Mine", rows: [["Keep"]] }]));
  const { stdout, stderr } = await opq(`${PLAN} --previous load.xlsx --out load.xlsx --json`, forecast());
  expect(stdout, stderr).toContain('"verdict":"overruled"');
  const sheets = await opened();
  expect(sheets.map(({ name }) => name)).toEqual(["OPQ load sheet", "OPQ details", "OPQ summary", "Mine"]);
  expect(sheets[0].rows[2].at(-1)).toMatchObject({ formula: "=D3*0.9" });
});

test("on a file of release 9701199, which has no checks, a Closed beside a price is hers", async () => {
  const stored = (name: string) => readFileSync(`test/fixtures/release-9701199/${name}`, "utf8");
  const { opq } = workplace({ "load.csv": stored("load.csv").replace("05,Opaque,Open", "05,Opaque,Closed") });
  const { markets } = JSON.parse((await opq(`${AGAIN} --json`, stored("hotel-week.csv"))).stdout);
  expect(markets.map(({ verdict }) => verdict === "overruled").slice(0, 3)).toEqual([false, true, false]);
});
