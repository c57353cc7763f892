import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readGrids } from "../../../src/files/read-file";
import { shoppersFor } from "../../support/by-hand";
import { drawShoppers, NO_OFFER, playLiterally } from "../../support/literal-period";
import { listOf } from "../../support/markets";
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
  expect(await adviceOn(third)).toMatch(/\. It sold only \d+ where OPQ expects about [\d,]+\.$/);
  expect(await adviceOn(actuals)).not.toContain("It sold only");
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
    "10 opaque sales on 2 open dates",
  );
});
