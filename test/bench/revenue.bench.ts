import { allOf } from "../../src/engine/model/choice-model";
import { literalShares } from "../support/literal-simulation";
import { hardMarket, listOf, paperMarket, seeded } from "../support/markets";
import { formulaOn } from "./formulas";
import { formatRatio, formatTime, heading, report, timeWarm } from "./measure";

const opaquePriceIn = (market) => 0.5 * market.prices.reduce((lowest, price) => Math.min(lowest, price));
const revenueOf = (market, ...options) => formulaOn("REVENUE", market, { rho: opaquePriceIn(market), options });

export async function run(): Promise<void> {
  await exactRevenue();
  await simulation();
  await sheetOfFormulas();
}

async function exactRevenue() {
  heading("One exact OPQ.REVENUE, reading its arguments included");
  const manyExps = () => {
    let sum = 0;
    for (let call = 0; call < 100_000; call++) sum += Math.exp(call * -1e-4);
    return sum;
  };
  const oneExp = (await timeWarm(manyExps)) / 100_000;
  report("One call of Math.exp", `${(oneExp * 1e6).toPrecision(2)} ns`);
  for (const [size, target] of [
    [20, "2,000; aim 500"],
    [1000, "60,000; aim 20,000"],
  ] as const) {
    for (const [kind, draw] of [
      ["paper's", paperMarket],
      ["overpriced", hardMarket],
    ] as const) {
      const time = await timeWarm(revenueOf(draw(seeded(1), size)), 1500);
      report(`n = ${size}, ${kind}`, `${formatTime(time)}, ${formatRatio(time / oneExp)} calls of Math.exp`, target);
    }
  }
  let before = 0;
  for (const size of [100, 1000, 10_000, 100_000]) {
    const time = await timeWarm(revenueOf(hardMarket(seeded(1), size), "method", "exact"));
    if (before)
      report(`n = ${size} against a tenth of that`, `${formatTime(time)}, ${formatRatio(time / before)} times`, "15");
    before = time;
  }
}

async function simulation() {
  heading("Monte Carlo");
  for (const size of [20, 1000]) {
    const market = hardMarket(seeded(1), size);
    const offer = { offered: allOf(market), pool: allOf(market), opaquePrice: opaquePriceIn(market) };
    const ours = await timeWarm(revenueOf(market, "method", "montecarlo", "samples", 20_000));
    const literal = await timeWarm(() => literalShares(market, offer, 20_000, 0));
    report(
      `n = ${size}, against a literal simulation`,
      `${formatTime(ours)}, ${formatRatio(literal / ours)} times faster`,
    );
  }
  let before = 0;
  for (const samples of [1e5, 1e6, 1e7]) {
    const time = await timeWarm(revenueOf(hardMarket(seeded(1), 20), "method", "montecarlo", "samples", samples));
    const memory = await heldWhile(revenueOf(hardMarket(seeded(1), 20), "method", "montecarlo", "samples", samples));
    const growth = before ? `, ${formatRatio(time / before)} times a tenth of them` : "";
    report(
      `${formatRatio(samples)} samples`,
      `${formatTime(time)}${growth}; the process holds ${memory.toFixed(1)} MB`,
    );
    before = time;
  }
}

/** The most megabytes in use after a collection, looking between the slices of a run and at its end. */
async function heldWhile(run) {
  let most = 0;
  const look = () => {
    globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    most = Math.max(most, (heapUsed + arrayBuffers) / 1e6);
  };
  const timer = setInterval(look, 50);
  await run();
  clearInterval(timer);
  look();
  return most;
}

async function sheetOfFormulas() {
  heading("A sheet of 1,000 OPQ.OPTRHO formulas, each on 10 products of its own");
  for (const [kind, draw] of [
    ["paper's", paperMarket],
    ["overpriced", hardMarket],
  ] as const) {
    const formulas = listOf(1000, (seed) => formulaOn("OPTRHO", draw(seeded(seed), 10)));
    report(kind, formatTime(await timeWarm(() => Promise.all(formulas.map((formula) => formula())))));
  }
}
