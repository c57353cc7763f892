// What the second morning of a season says, held against the first. The hotel is made up.
import { expect, test } from "vitest";
import { finish } from "../../src/engine/numerics/work";
import { seasonAfterCancel } from "../../src/engine/season/plan-season";
import { startingFrom } from "../../src/pricing/previous-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { codeOfName } from "../../src/pricing/row-basis";
import { inputsOf, studyIn } from "../../src/pricing/run";
import { seasonsOf } from "../../src/pricing/seasons";
import { causeOf } from "../../src/pricing/wording/change-causes";
import { readLastLoad } from "../../src/sheets/last-load";
import { withEdits } from "../../src/sheets/row-edits";
import { listOf } from "../support/markets";
import { ANSWERS, planMorning } from "../support/mornings";
import { tableFrom } from "../tables/support";

const SHORT_OF_STANDARD = ["Standard,100,30,10", "King,130,10,60", "Twin,130,10,60"];

function hotelOf(nights: number, roomsOn: (night: number) => string[] = () => SHORT_OF_STANDARD) {
  const rows = listOf(nights, (night) => roomsOn(night).map((room) => `2027-01-${10 + night},${room}`));
  return tableFrom({ Table: ["Date,Room type,Rate,Forecast,Stock", ...rows.flat()].join("|") });
}

test("a row that changes beside her decision says so, and one far from it does not", async () => {
  const flags = { averageStay: 2 };
  const { sheet } = await planMorning(hotelOf(8), flags);
  const edited = withEdits(sheet, [{ row: 1, column: sheet.rows[0].indexOf("Status"), values: [["Closed"]] }]);
  const busy = ["Standard,100,30,10", "King,130,150,60", "Twin,130,150,60"];
  const next = hotelOf(8, (night) => ([2, 7].includes(night) ? busy : SHORT_OF_STANDARD));
  const { changes } = (await planMorning(next, flags, edited)).since;
  expect(changes.get("2027-01-12")).toMatch(/: to suit your decision on a date nearby, and \w+ forecast went from 10/);
  expect(changes.get("2027-01-17")).toMatch(/: \w+ forecast went from 10/);
});

test("the load sheet remembers a run that was to be tested first, while the answers stay", async () => {
  const hotel = hotelOf(3);
  const remembered = async (given, later = {}) => {
    const flags = { ...ANSWERS, averageStay: 2, ...given };
    const { sheet, reports } = await planMorning(hotel, flags);
    const run = resolveRun(hotel, { flags: { ...flags, ...later } });
    const [market]: any[] = startingFrom(run, readLastLoad(sheet).rows).markets;
    return [reports[0].verdict.kind, market.loaded.wasUnsure];
  };
  expect(await remembered({ salesLost: 0.4, recapture: 0.4 })).toEqual(["goAhead", false]);
  expect(await remembered({})).toEqual(["testFirst", true]);
  expect(await remembered({}, { salesLost: 0.25 })).toEqual(["testFirst", false]);
});

test("new list prices far from every open night are not credited to the opaque product", () => {
  const run = resolveRun(hotelOf(12), { flags: { ...ANSWERS, averageStay: 1.5, maxPriceChange: 0.1 } });
  const studied = run.markets.map((market: any) => ({ market, study: studyIn(run, inputsOf(run, market)) }));
  const today = { prices: [100, 130, 130], offered: [true, true, true], opaque: null };
  const usual = listOf(12, () => ({ offer: today }));
  const plan = usual.with(0, { offer: { ...today, opaque: { pool: [false, true, true], price: 110 } } });
  // A rise of 10% loses 20% of the sales, so the baseline earns hundreds less on its last night.
  const baseline = usual.with(11, { offer: { ...today, prices: [110, 143, 143] } });
  const reports = finish(seasonAfterCancel(seasonsOf(run, studied)[0].season, { pool: [1, 2], plan, baseline }));
  expect(reports[0].offer.opaque).not.toBeNull();
  expect(Math.abs(reports[11].uplift)).toBeLessThan(1);
});

// The search's prices without an opaque product are the better baseline in the first, and the rows' own in the second.
test.for([
  [16, 0],
  [40, 0.3],
])(
  "beside new list prices, the opaque product's credit is about the same on a second run",
  async ([left, flexible]) => {
    const hotel = hotelOf(8, (night) => [
      `Standard,100,${28 + ((7 * night) % 9)},${left}`,
      `King,130,${8 + ((5 * night) % 7)},30`,
      `Twin,170,${5 + (night % 4)},20`,
    ]);
    const flags = { averageStay: 2, maxPriceChange: 0.1, flexible, minChance: 0, minGain: 0 };
    const first = await planMorning(hotel, flags);
    // Other draws give the search other list prices than the rows have.
    const second = await planMorning(hotel, { ...flags, seed: 7 }, first.sheet);
    const [before, after] = [first, second].map(({ reports }) => reports.reduce((sum, { uplift }) => sum + uplift, 0));
    expect(second.since.changes.size).toBe(0);
    expect(before).toBeGreaterThan(0);
    expect(Math.abs(after - before)).toBeLessThan(0.05 * first.gain);
  },
);

test("a change is put down to the rate that can have caused it, or to the rule that it is named for", () => {
  const causeAt = (deluxe: number, reason: string) => {
    const then = { Deluxe: 169, Suite: 244 };
    const products = new Map(Object.entries(then).map(([name, price]) => [codeOfName(name), { price, advised: [] }]));
    return causeOf({
      products: [
        { name: "Suite", price: 243 },
        { name: "Deluxe", price: deluxe },
      ],
      pool: ["Deluxe", "Suite"],
      price: 160,
      basis: { products },
      reason,
      hasSameRules: false,
    } as any);
  };
  expect(causeAt(169, "rule")).toBe("your rules no longer allow the old row");
  expect(causeAt(162, "rule")).toBe("Deluxe went from 169 to 162, so the old price breaks your rules");
  expect(causeAt(162, "gain")).toBe("Deluxe went from 169 to 162");
  expect(causeAt(162, "misleads")).toMatch(/part of the pool would now hardly ever be given/);
});
