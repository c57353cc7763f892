import { describe, expect, test } from "vitest";
import * as amounts from "../../src/pricing/wording/amounts";
import type { PlanReport, Warning } from "../../src/engine/advise/reports";
import type { FitWarning } from "../../src/engine/estimate/fit-result";
import { proofSentence, verdictSentence } from "../../src/pricing/wording/verdict-sentences";
import { warningSentence, warningsText } from "../../src/pricing/wording/warning-sentences";

const NAMES = ["Twin", "King", "Suite"];

test.each([
  ["formatMoney", 264.2149, "264.21"],
  ["formatMoney", -20_972.94, "−20,973"],
  ["formatMoney", 0.00271, "0.0027"],
  ["formatMoney", -1e-9, "0.00"],
  ["formatMoneyChange", 8.68, "+8.68"],
  ["formatMoneyChange", 1e-9, "0.00"],
  ["formatUnits", 7.54, "7.5"],
  ["formatUnits", 1204.4, "1,204"],
  ["formatRoughly", 197.2, "197"],
  ["formatRoughly", 4.13, "4.1"],
  ["formatPercent", 0.2, "20%"],
  ["formatPercent", 0.000013, "0.001%"],
  ["formatPercentChange", 0.0432, "+4.3%"],
  ["formatPercentChange", -0.035, "−3.5%"],
] as const)("%s(%d) is %s", (format, amount, text) => {
  expect(amounts[format](amount)).toBe(text);
});

test("amounts that stand together have the same decimals", () => {
  expect([9450, 17_680].map((amount) => amounts.formatMoney(amount, 37_810))).toEqual(["9,450", "17,680"]);
  expect(amounts.formatMoneyChange(0.1604, 46.94)).toBe("+0.16");
});

test("a gap is in money where a percentage of its baseline would mislead", () => {
  expect([200, 0, -200, 1e-9].map((baseline) => amounts.formatGap(-5, baseline))).toEqual([
    "2.5%",
    "5.00",
    "5.00",
    "5.00",
  ]);
});

describe("the verdict", () => {
  const prices = [200, 300, 500];
  const earning = (profit: number) => ({ profit, revenue: profit });
  const report = (change: Partial<PlanReport>) =>
    ({
      verdict: { kind: "goAhead" },
      offer: { prices, offered: [true, true, true], opaque: { pool: [false, true, true], price: 264.21 } },
      profit: 210,
      uplift: 10,
      warnings: [],
      repriced: [],
      today: earning(200),
      bestWithoutOpaque: earning(200),
      ...change,
    }) as PlanReport;
  const noOpaque = { prices, offered: [false, true, true], opaque: null };
  const worst = (uplift: number) =>
    ({
      kind: "testFirst",
      worstCase: { name: "limitedStock", uplift, profit: 100 + uplift, profitWithoutOpaque: 100 },
    }) as const;

  test.each<[Partial<PlanReport>, string]>([
    [
      {},
      "Go ahead: an opaque product at 264.21 (12% off) from King and Suite should earn 5% more than today, and gains in every case tried.",
    ],
    [
      { verdict: worst(-3.5) },
      "Test first: an opaque product at 264.21 (12% off) from King and Suite should earn 5% more than today, but would lose 3.5% if products can sell out.",
    ],
    [{ verdict: worst(0) }, "but would gain nothing if products can sell out."],
    [
      { offer: { ...noOpaque, opaque: { pool: [false, true, true], price: 9 } }, today: earning(150) },
      "from King and Suite, with Twin closed, should earn 5% more than the best plan without one (40% more than today),",
    ],
    [{ today: earning(280) }, "5% more than the best plan without one (25% less than today), and gains"],
    [
      { verdict: { kind: "notWorthIt", reason: "noGain" }, offer: noOpaque, uplift: 0, today: earning(160) },
      "Not worth it: no opaque product within your rules adds to profit; closing Twin should earn 25% more than today.",
    ],
    [
      { verdict: { kind: "notWorthIt", reason: "tinyGain" }, uplift: 0.04 },
      "Not worth it: the best opaque product found adds only 0.02%.",
    ],
    [{ verdict: { kind: "notWorthIt", reason: "noneFound" }, uplift: 0 }, "it did not try them all."],
  ])("case %#", (change, sentence) => {
    expect(verdictSentence(report(change), NAMES)).toContain(sentence);
  });

  test("a formula counts the products that it cannot name", () => {
    expect(verdictSentence(report({}))).toContain("at 264.21 (12% off) from 2 products should");
  });

  test("a proof is about the figures, and a search that stopped says how much it may have missed", () => {
    expect(proofSentence(report({ stopReason: "proven" }))).toMatch(/on these figures, but .* estimates/);
    expect(proofSentence(report({ stopReason: "cancelled", upperBound: 231 }))).toMatch(/cancelled.* up to 10% more/);
  });
});

test.each<[Warning | FitWarning, RegExp, RegExp?]>([
  [{ code: "scaleMissing" }, /scale was left out/],
  [{ code: "freeOpaque" }, /opaque price is 0/],
  [{ code: "poolOfOne", product: 2 }, /only Suite, .*price cut/, /only one product/],
  [
    { code: "overCapacity", product: 1, otherProducts: 2, needed: 7.5, left: 5 },
    /7.5 units of King .* 5, .* 2 other products/,
    /of one product/,
  ],
  [{ code: "poolOverCapacity", needed: 12, left: 4 }, /need 12 units.* capacity for 4/],
  [
    { code: "dearerMember", product: 2, cost: 90, assumedCost: 40 },
    /40.00 assumes that Suite, which costs 90.00/,
    /a dearer pool member/,
  ],
  [
    { code: "repricing", markup: 30, hasCosts: true, profit: 110, offerProfit: 100 },
    /cost plus 30.00, would earn 10% more/,
  ],
  [{ code: "repricing", markup: 30, hasCosts: false, profit: 110, offerProfit: 100 }, /every product at 30.00/],
  [{ code: "looseScale", scale: 67.33, low: 40.6, high: 197.2 }, /67 fits best.* between about 41 and 197/],
  [{ code: "looseScale", scale: 67.33, low: 20, high: null }, /from about 20 up/],
  [{ code: "buyRateGap", buyRate: 0.2, todayBuyRate: 0.59 }, /59% of shoppers .* 20%/],
  [{ code: "buyRateUnused", buyRate: 0.31 }, /not used.* 31% bought/],
])("%j is one short sentence, with a cure where stock is short", (warning, named, unnamed = named) => {
  expect(warningSentence(warning, NAMES)).toMatch(named);
  expect(warningSentence(warning)).toMatch(unnamed);
  const cure = /capacity/i.test(warning.code) ? ' For a plan that fits, set stock to "plan".' : "";
  const sentence = warningSentence(warning);
  expect(sentence.endsWith(cure)).toBe(true);
  expect(sentence.replace(cure, "")).toMatch(/^(?!.*\. )[ -~]{1,130}\.$/);
});

test("no warnings are an empty cell", () => {
  expect(warningsText([])).toBe("");
});
