import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { labelOf } from "../../../src/cells/cell";
import { readGrids } from "../../../src/files/read-file";
import { shoppersFor } from "../../support/by-hand";
import { drawShoppers, NO_OFFER, playLiterally } from "../../support/literal-period";
import { listOf } from "../../support/markets";
import { trialHotel } from "../../support/trial-hotel";
import { workplace } from "./workplace";

// A made-up counter, and made-up weeks of it.
const [NAMES, PRICES, FORECAST, STOCK] = [
  ["Small", "Medium", "Large"],
  [50, 60, 70],
  [400, 200, 100],
  [900, 900, 700],
];
const TABLE = [
  "Product,Price,Forecast,Stock",
  ...NAMES.map((name, at) => [name, PRICES[at], FORECAST[at], STOCK[at]].join()),
].join("\n");
const ANSWERS = "--sales-lost 20% --recapture 70%";
const OFFER = { pool: [1, 2], price: 45 };

function weeks(salesLost: number, recapture: number, k: number) {
  const truth = shoppersFor(PRICES, FORECAST, salesLost, recapture);
  const shop = { ...truth, shoppers: Math.round(truth.shoppers), prices: PRICES, stock: STOCK, k };
  const rows = listOf(8, (week) => {
    const { sold, orders } = playLiterally(shop, week % 2 ? OFFER : NO_OFFER, drawShoppers(shop, 1, week));
    return [
      ...NAMES.map((name, at) => `W${week},${name},${PRICES[at]},${sold[at]},${week % 2 && at > 0 ? "yes" : ""}`),
      ...(week % 2 ? [`W${week},Mystery,45,${orders[0]},`] : []),
    ];
  });
  const draws = drawShoppers(shop, 300_000, 99);
  const gain = 4 * (playLiterally(shop, OFFER, draws).profit - playLiterally(shop, NO_OFFER, draws).profit);
  return { actuals: ["Market,Product,Price,Sold,In pool", ...rows.flat()].join("\n"), gain };
}

const review = (actuals: string, flags = "--opaque-name Mystery --json") =>
  workplace({ "f.csv": TABLE, "a.csv": actuals }).opq(`review f.csv --actuals a.csv ${ANSWERS} ${flags}`);

test.each([
  ["worked", 0.35, 0.55, 1, "20%"],
  ["failed", 0.08, 0.8, 2, "12%"],
])("an offer that %s is found out, with about its true gain", async (outcome, salesLost, recapture, k, guess) => {
  const { actuals, gain } = weeks(salesLost, recapture, k);
  const found = JSON.parse((await review(actuals, `--opaque-name Mystery --json --sales-lost ${guess}`)).stdout);
  expect(found).toMatchObject({ outcome, learnt: { flexible: 0, k: expect.any(Number) } });
  // Twice the 80% range is about 99%.
  expect(Math.abs(found.uplift - gain)).toBeLessThan(found.upliftHigh - found.upliftLow);
  expect(Math.sign(found.chanceOfGain - 0.5)).toBe(Math.sign(gain));
  const guessed = parseInt(guess) / 100;
  expect(Math.sign(found.learnt.salesLost - guessed)).toBe(Math.sign(salesLost - guessed));
});

test.each<[string, (actuals: string) => string, RegExp]>([
  [
    "an unknown name",
    (actuals) => actuals.replaceAll("Mystery", "ROH"),
    /a\.csv'?!B8: .*no product 'ROH'.*name of the opaque product/,
  ],
  ["no pool", (actuals) => actuals.replaceAll("yes", ""), /B8: .*no pool/],
  ["a missing product", (actuals) => actuals.replace(/W0,Large.*\n/, ""), /A2: .*no row for 'Large'/],
  ["a blank among sales", (actuals) => actuals.replace(/(W0,Large,70),\d+/, "$1,"), /D4: .*Enter them, or 0/],
  ["no open week", (actuals) => actuals.replace(/\n.*Mystery.*/g, ""), /None of these sales/],
  ["no pool column", (actuals) => actuals.replace("In pool", "Note"), /no column called In pool/],
])("sales with %s are refused with the cell and the cure", async (_, spoil, message) => {
  expect(await review(spoil(weeks(0.2, 0.7, 1).actuals))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test("opq pilot writes the offers and a sheet that opq review knows", async () => {
  const { opq, path } = workplace({ "f.csv": TABLE });
  expect((await opq(`pilot f.csv ${ANSWERS} --length 4 --out p.xlsx`)).stdout).toContain(
    "open in 2 periods and closed in 2",
  );
  const [offers, actuals] = await readGrids(readFileSync(path("p.xlsx")));
  expect(offers.rows.filter((row) => row[3] === "Open")).toHaveLength(2);
  expect(actuals.rows).toHaveLength(1 + 4 * 3 + 2);
  expect((await opq("review f.csv --actuals p.xlsx")).stderr).toContain("No sales are filled in yet");
});

test("an offer that sold far less than was expected says so beside its verdict", async () => {
  const { actuals } = weeks(0.2, 0.7, 1);
  const adviceOn = async (sales: string) => JSON.parse((await review(sales)).stdout).advice;
  const third = actuals.replace(/(?<=Mystery,45,)\d+/g, (sold) => String(Math.round(Number(sold) / 3)));
  expect(await adviceOn(third)).toMatch(/it sold \d+ where about [\d,]+ were promised\./);
  expect(await adviceOn(actuals)).not.toContain("were promised");
});

test("an offer that nobody bought has failed, and gained nothing", async () => {
  const { stdout } = await review(weeks(0.2, 0.7, 1).actuals.replace(/(Mystery,45),\d+/g, "$1,0"));
  expect(JSON.parse(stdout)).toMatchObject({
    outcome: "failed",
    uplift: 0,
    advice: expect.stringContaining("hardly anyone bought"),
  });
});

test("no offer is said to have worked where its weeks sold far less than the others", async () => {
  const halved = weeks(0.35, 0.55, 1).actuals.replace(
    /^(W[1357],\w+,\d+),(\d+)/gm,
    (_, start, units) => `${start},${Math.round(units / 2)}`,
  );
  expect(JSON.parse((await review(halved)).stdout).outcome).not.toBe("worked");
});

test("dates that read in two ways are matched to the forecast", async () => {
  const days = [1, 2];
  const files = {
    "f.csv": [
      "Date,Product,Price,Forecast",
      ...days.flatMap((day) => [`2027-03-0${day},A,50,20`, `2027-03-0${day},B,60,20`]),
    ].join("\n"),
    "a.csv": [
      "Date,Product,Price,Sold,In pool",
      ...days.flatMap((day) => ["A,50,18,x", "B,60,17,x", "Opaque,40,5,"].map((row) => `0${day}/03/2027,${row}`)),
    ].join("\n"),
  };
  expect((await workplace(files).opq(`review f.csv --actuals a.csv ${ANSWERS}`)).stdout).toContain(
    "sold 10 units for 400 on 2 open dates",
  );
});

test.each(["0", "-"])("periods that hold %s are still to come", async (mark) => {
  const { actuals } = weeks(0.08, 0.8, 2);
  const later = /^(W[4-7],\w+,\d+),\d+/gm;
  const [marked, blank] = await Promise.all([mark, ""].map((cell) => review(actuals.replace(later, `$1,${cell}`))));
  expect(JSON.parse(marked.stdout)).toEqual(JSON.parse(blank.stdout));
  const begun = actuals.replace(later, "$1,0").replace(/^(W4,Small,\d+),0/m, "$1,390");
  expect(JSON.parse((await review(begun)).stdout)).toEqual(JSON.parse(blank.stdout));
  const untouched = await review(actuals.replace(/^(W\d,\w+,\d+),\d+/gm, "$1,0"));
  expect(JSON.parse(untouched.stdout)).toMatchObject({ outcome: "keepRunning", onTrack: null });
});

test("with only control periods filled in, the pilot keeps running", async () => {
  const { stdout } = await review(weeks(0.2, 0.7, 1).actuals.replace(/^(W[1357],\w+,\d+),\d+/gm, "$1,"));
  expect(JSON.parse(stdout)).toMatchObject({ outcome: "keepRunning", advice: expect.stringContaining("Keep running") });
});

test("the sheet of actuals keeps the commission that the pilot was planned with", async () => {
  const { opq, path } = workplace({ "f.csv": TABLE });
  const flags = "--sales-lost 35% --recapture 55% --commission 18%";
  await opq(`pilot f.csv ${flags} --length 4 --workers 2 --out a.csv`);
  writeFileSync(path("a.csv"), readFileSync(path("a.csv"), "utf8").replace(/^(Period \d,[^,]+,[\d.]+),/gm, "$1,200"));
  const [kept, flagged] = await Promise.all(
    ["", flags].map((words) => opq(`review f.csv --actuals a.csv --workers 2 --json ${words}`)),
  );
  const found = JSON.parse(kept.stdout);
  expect(found).toEqual(JSON.parse(flagged.stdout));
  expect(found.commission).toBeCloseTo(0.18 * found.opaqueRevenue, 6);
});

test("answers that OPQ distrusts are not offered", async () => {
  const halved = weeks(0.35, 0.55, 1).actuals.replace(
    /^(W[1357],\w+,\d+),(\d+)/gm,
    (_, start, units) => `${start},${Math.round(units / 2)}`,
  );
  expect(JSON.parse((await review(halved)).stdout)).toMatchObject({
    trusted: false,
    learnt: { salesLost: 0.2, recapture: 0.7 },
  });
  const { stdout } = await review(halved, "--opaque-name Mystery");
  expect([stdout.includes("Pause it"), stdout.includes("plan again")]).toEqual([true, false]);
});

test("a workbook's record outlasts a second morning, and gives the statement its promise", async () => {
  const hotel = trialHotel({ weeks: 2, isOpen: () => true });
  const { opq, path } = workplace({
    ...hotel.files,
    "rooms.csv": "Room type,Rooms\nStandard,40\nSuperior,60\nDeluxe,50",
  });
  const files = "list.csv rooms.csv rates.csv --first-date 2027-01-04 --last-date 2027-01-17";
  const plan = (more: string) =>
    opq(`plan ${files} --sales-lost 35% --recapture 55% --commission 2% --out load.xlsx --json ${more}`);
  const { markets, total } = JSON.parse((await plan("--as-of 2026-12-14")).stdout);
  expect(total.breakEvenShare).toBeGreaterThan(0);
  await plan("--as-of 2026-12-20 --previous load.xlsx --overrule 2027-01-09=closed");
  const record = (await readGrids(readFileSync(path("load.xlsx")))).find(({ sheet }) => sheet === "OPQ record");
  expect(record.rows.map((row) => row.slice(0, 3).map(labelOf))).toContainEqual(["2027-01-09", "2026-12-20", "Closed"]);

  const found = JSON.parse((await opq(`review ${files} --previous load.xlsx --json --out statement.xlsx`)).stdout);
  const open = markets.filter(({ status }) => status === "Open");
  expect(open).toHaveLength(14);
  expect(found).toMatchObject({
    opaqueUnits: hotel.truth.units,
    opaqueRevenue: 110 * hotel.truth.units,
    commission: expect.closeTo(0.02 * 110 * hotel.truth.units, 6),
    weeks: { length: 2 },
  });
  // The night that she closed keeps its promise only for what was booked in the six days that it was open.
  const booked = hotel.bookedFor("2027-01-09").filter((day) => day >= "2026-12-14");
  const whileClosed = booked.filter((day) => day >= "2026-12-20").length / booked.length;
  const { uplift } = markets.find(({ market }) => market === "2027-01-09");
  expect(found.promisedGain).toBeCloseTo(total.uplift - whileClosed * uplift, 0);
  expect((await readGrids(readFileSync(path("statement.xlsx"))))[0].rows[0][0]).toBe("OPQ statement");
});
