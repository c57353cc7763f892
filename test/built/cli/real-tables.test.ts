// Small tables with known faults, and whole exports, from the folder of outside data.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { RESORT_ROOMS, resortCsv } from "../../support/resort";
import { hasShared, sharedPath } from "../../support/shared-data";
import { roomsCsv } from "../../support/simulated-hotel";
import { workplace } from "./workplace";

const ANSWERS = "--sales-lost 20% --recapture 70%";
const MARCH = "--first-date 2027-03-01 --last-date 2027-03-31";

function bytesOf(name: string) {
  const bytes = readFileSync(sharedPath(name));
  return name.endsWith(".gz") ? gunzipSync(bytes) : bytes;
}

describe.skipIf(!hasShared("cases"))("small cases", () => {
  const run = (command: string) => {
    const [verb, file, ...flags] = command.split(" ");
    return workplace().opq([verb, "-", ...flags].join(" "), bytesOf(`cases/${file}`));
  };

  test.for<[string, number, RegExp?]>([
    ["high-season.csv", 25, /within each day/],
    ["high-season.csv --covariates Season", 25],
    ["busy-day-cure-refused.csv --buy-rate 0.2 --covariates Busy", 25.3],
    ["available-column.csv", 19.93, /not on sale/],
    ["sold-out-days.csv", 20, /sold out/],
    ["zero-rows-missing.csv", 32.26, /no row has 0 sold/],
    ["zero-rows-kept.csv", 25.17],
    ["sales-in-money.csv --buy-rate 0.4", 15.14],
    ["reservation-list.csv --buy-rate 0.2", 21.72],
    ["wide-choices.csv --buy-rate 0.2", 21.72],
    ["rate-grid.csv --buy-rate 0.2", 21.72],
    ["search-log-headers.csv --buy-rate 0.2", 21.72],
    ["year-and-month.csv --buy-rate 0.4", 2.004],
    ["filtered-to-airport.xlsx --hidden-rows skip", 20],
  ])("fit %s", async ([command, scale, warning = /^/]) => {
    const fit = JSON.parse((await run(`fit ${command} --json`)).stdout);
    expect(Math.abs(fit.scale / scale - 1)).toBeLessThan(0.002);
    expect(fit.warnings.join()).toMatch(warning);
  });

  test.for<[string, RegExp]>([
    ["fit weekly-totals-tiny-errors.csv", /Scale +0\.4615 +0\.06/],
    ["fit no-choice-row.csv", /Double +89\.79 .*\nSuite +124\.90 /],
    ["fit history-with-opaque-rows.csv", /'Run of House' looks like an opaque product.*pilot/],
    ["fit one-stay-total-among-rates.csv", /^opq: C9: /],
    ["fit filtered-to-airport.xlsx", /12 hidden rows/],
    ["read total-with-average-rate.csv", /^3 products/],
    ["optimize markets-named-like-totals.csv --scale 20", /3 of 3 solved/],
    ["optimize one-date-two-spellings.csv --scale 20", /2 of 2 solved/],
    ["optimize unit-costs.csv --scale 20 --decide pool", /^Not worth it[^]*Profit +6\.17/],
    ["optimize last-period-sales.csv --scale 20 --shoppers 1000", /Today +16,220/],
    ["optimize last-period-sales.csv", /Units are not valuations/],
  ])("%s", async ([command, expected]) => {
    const { stdout, stderr } = await run(command);
    expect(stdout + stderr).toMatch(expected);
  });
});

describe.skipIf(!hasShared("exports"))("exports", () => {
  const folderWith = (names: string[], more = {}) =>
    workplace({
      ...Object.fromEntries(names.map((name) => [name.replace(".gz", ""), bytesOf(`exports/${name}`)])),
      ...more,
    });

  test("a resort's reservations reach a load sheet as of a past morning, by the flags that the refusal gives", async () => {
    const { opq } = folderWith([], {
      "whole.csv": resortCsv(),
      "then.csv": resortCsv("2017-06-15"),
      "rooms.csv": roomsCsv(RESORT_ROOMS),
    });
    const [, flags] = (await opq("plan whole.csv")).stderr.trim().replaceAll('"', "").split("Or try ");
    const outlook = (await opq(`read whole.csv rooms.csv ${flags} --as-of 2017-06-15 --out -`)).stdout;
    expect((await opq(`read then.csv rooms.csv ${flags} --out -`)).stdout).toBe(outlook);
    const rows = outlook.split("\r\n").map((line) => line.split(","));
    const total = (date: string, column: number) =>
      rows.reduce((sum, row) => sum + (row[0] === date ? Number(row[column]) : 0), 0);
    expect(["2017-06-15", "2017-07-15", "2017-08-13"].map((date) => total(date, 5))).toEqual([177, 140, 155]);

    const { markets, total: run } = JSON.parse(
      (await opq(`plan then.csv rooms.csv ${flags} --last-date 2017-08-13 ${ANSWERS} --json`)).stdout,
    );
    expect(markets).toHaveLength(60);
    // What came for these nights was worth 333,056.
    expect(Math.abs(run.today / 333_056 - 1)).toBeLessThan(0.35);
    expect(markets.filter(({ market, allotment }) => allotment > total(market, 4))).toEqual([]);
  });

  test("reservations with fixed supplements cannot tell the scale, and are planned on her answers", async () => {
    const rooms =
      "Room Type,Physical Rooms\nSTD King,60\nSTD Twin,50\nDLX King,30\nDLX Twin,20\nClub King,14\nJr Suite,6";
    const { opq } = folderWith(["hotel-reservations.csv.gz", "hotel-rate-grid.csv"], { "rooms.csv": rooms });
    const plan = `plan hotel-reservations.csv hotel-rate-grid.csv rooms.csv ${MARCH}`;
    expect((await opq(plan)).stderr).toMatch(/prices all move together[^]*--sales-lost: This is needed first/);
    const { markets } = JSON.parse((await opq(`${plan} ${ANSWERS} --json`)).stdout);
    expect(markets).toHaveLength(31);
    expect(
      Object.values<number>(markets[0].prices)
        .map((price) => price - markets[0].prices["STD King"])
        .sort((a, b) => a - b),
    ).toEqual([0, 0, 30, 30, 70, 140]);
  });

  test.for<[string, string, RegExp]>([
    ["bookings-long.csv.gz", "fit --buy-rate 0.2", /Scale +67\.33/],
    ["bookings-wide.csv.gz", "read", /10 products on 1,100 occasions/],
    ["sugar.csv.gz", "read --column occasion=time+retID", /11 products on 720 occasions/],
    ["sugar.csv.gz", "read --where retID=2760", /on 36 occasions/],
  ])("%s: %s", async ([name, command, expected]) => {
    expect((await folderWith([name]).opq(`${command} ${name.replace(".gz", "")}`)).stdout).toMatch(expected);
  });
});

describe("--column and --where", () => {
  const SALES = "Article,Avg Price,Total Volume,Region\nA,5,10,North\nB,6,20,North\nA,4,30,South";

  test("a refusal gives flags that work", async () => {
    const { opq } = workplace();
    expect((await opq("read -", SALES)).stderr).toContain(
      '--column "product=Article" --column "price=Avg Price" --column "sold=Total Volume"',
    );
    const flags = "--column product=Article --column price=avg_price --column sold=total_volume --where Region!=South";
    expect((await opq(`read - ${flags} --out -`, SALES.replaceAll(" ", "_"))).stdout).toBe(
      "Product,Price,Forecast\r\nA,5,10\r\nB,6,20\r\n",
    );
  });

  test.for([
    ["--column colour=Article", /role is one of product, price/],
    ["--column product=Articel", /Did you mean 'Article'/],
    ["--where Region", /as in Station=Airport/],
  ] as const)("%s is refused", async ([flags, cure]) => {
    expect(await workplace().opq(`read - ${flags}`, SALES)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cure),
    });
  });
});
