import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { labelOf } from "../../../src/cells/cell";
import { readGrids } from "../../../src/files/read-file";
import { beside } from "../../support/sheets";
import { workplace } from "./workplace";

// Made-up nights. The second has no Club room left, so its best pool differs from the others'.

const ANSWERS =
  "--average-stay 1 --sales-lost 20% --recapture 70% --flexible 20% --upgrades no --undercut yes --step none --forecast-range 1.2";
const nights = (pickup = 7) =>
  [
    "Stay Date,Room Type,BAR,Rooms Left,Forecast Pickup",
    ...["2027-02-01", "2027-02-02", "2027-02-03"].flatMap((date, night) => [
      `${date},Standard,120,20,45`,
      `${date},Superior,145,35,14`,
      `${date},Deluxe,165,25,${night === 2 ? pickup : 7}`,
      `${date},Club,175,${night === 1 ? 0 : 30},5`,
    ]),
  ].join("\n");

async function plan(flags = "") {
  const { stdout, stderr, status } = await workplace().opq(`plan - --json ${ANSWERS} ${flags}`.trim(), nights());
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("only the dates between the first and the last are planned", async () => {
  const { markets } = await plan("--first-date 2027-02-02 --last-date 2027-02-02");
  expect(markets.map(({ market }) => market)).toEqual(["2027-02-02"]);
});

test("one pool for all dates is the same on each, and earns no more than pools that vary", async () => {
  const [free, same] = [await plan("--same-pool no --honest-pool no"), await plan("--honest-pool no")];
  const poolsOf = ({ markets }) =>
    new Set(markets.filter(({ status }) => status === "Open").map(({ pool }) => `${pool}`));
  expect(poolsOf(free).size).toBeGreaterThan(1);
  expect(poolsOf(same).size).toBe(1);
  expect(same.total.uplift).toSatisfy((uplift) => uplift > 0 && uplift < free.total.uplift);
});

test("a date that she closes or prices says what that costs, and the others stay as they were", async () => {
  const free = (await plan()).markets;
  const [closed, other, priced] = (await plan("--overrule 2027-02-01=closed --overrule 2027-02-03=99")).markets;
  const costIn = ({ advice }) => Number(/about ([\d,.]+) less than/.exec(advice)?.[1].replaceAll(",", ""));
  expect([closed.status, closed.profit, priced.opaquePrice]).toEqual(["Closed", closed.today, 99]);
  expect(costIn(closed)).toBeCloseTo(free[0].profit - closed.profit, 1);
  expect(costIn(priced)).toBeCloseTo(free[2].profit - priced.profit, 1);
  expect(other).toEqual(free[1]);
});

test("with stations, a date can be closed at all of them, and the sheets tell the stations apart", async () => {
  const [header, ...rows] = nights().split("\n");
  const table = [
    `Station,${header}`,
    ...["Port", "Town"].flatMap((place) => rows.map((row) => `${place},${row}`)),
  ].join("\n");
  const { opq, path } = workplace();
  await opq(`plan - ${ANSWERS} --overrule 2027-02-01=closed --out plan.xlsx`, table);
  const [[names, ...load], , summary] = (await readGrids(readFileSync(path("plan.xlsx")))).map(({ rows }) => rows);
  const closed = load.filter((row) => row[names.indexOf("Status")] === "Closed");
  expect(closed.map((row) => ["Place", "Date"].map((name) => labelOf(row[names.indexOf(name)])))).toEqual([
    ["Port", "2027-02-01"],
    ["Town", "2027-02-01"],
  ]);
  expect(beside(summary, "Open")).toEqual(["Port: 2–3 Feb 2027. Town: 2–3 Feb 2027"]);
  expect(beside(summary, "By place")[0]).toMatch(/^Port [\d,]+ more \(open on 2 of 3 dates\), Town /);
});

test("against yesterday's load sheet, only the date whose forecast moved is marked", async () => {
  const place = workplace();
  const answers = "--average-stay 1 --sales-lost 20% --recapture 70% --flexible 20%";
  await place.opq(`plan - ${answers} --out load.csv`, nights());
  const { stdout, stderr } = await place.opq(`plan - ${answers} --previous load.csv --out -`, nights(200));
  const { data } = Papa.parse<any>(stdout, { header: true, skipEmptyLines: true });
  expect(
    data.map(({ Changed }) => Changed),
    stderr,
  ).toEqual(["", "", expect.stringMatching(/^Closed: Deluxe forecast went from 7 to 200\. Worth /)]);
});
