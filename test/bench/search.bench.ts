import { hardMarket, hotelLikeMarket, listOf, paperMarket, seeded, withCosts } from "../support/markets";
import { formulaOn, reported } from "./formulas";
import { formatRatio, formatTime, heading, median, report, timeOnce, timeWarm } from "./measure";
import { inGrayOrder, paperOptimum, termByTerm } from "./paper-method";

const plan = (market, ...options) => formulaOn("PLAN", market, { options });
const everyOther = (market) => market.prices.map((_, product) => [product % 2]);

const VARIANTS = {
  plain: (market) => plan(market),
  "with costs": (market) => plan(withCosts(seeded(1), market)),
  "k = 2": (market) => plan(market, "k", 2),
  "min_pool 2": (market) => plan(market, "min_pool", 2),
  "half outside the pool": (market) => plan(market, "min_pool", 2, "pool", everyOther(market)),
  "for the pool": (market) => plan(market, "decide", "pool"),
  "for the pool, with costs": (market) => plan(withCosts(seeded(1), market), "decide", "pool"),
  "for the pool, k = 2": (market) => plan(market, "decide", "pool", "k", 2),
};

export async function run(): Promise<void> {
  await againstThePaper();

  heading("OPQ.PLAN on 15 hard markets of 30, 40 and 50 products (target: all proven, each in about a second)");
  const hard = listOf(15, (seed) => hardMarket(seeded(seed), 30 + 10 * (seed % 3)));
  for (const [name, formula] of Object.entries(VARIANTS)) await prove(name, hard.map(formula));

  heading("OPQ.PLAN on large markets, 5 of each");
  const five = (draw, size) => listOf(5, (seed) => draw(seeded(seed), size));
  for (const size of [100, 1000, 2000])
    await prove(`paper's, n = ${size}`, five(paperMarket, size).map(VARIANTS.plain));
  for (const [name, formula] of Object.entries(VARIANTS))
    await prove(`hotel-like, n = 100, ${name}`, five(hotelLikeMarket, 100).map(formula));

  heading("OPQ.NRV");
  report("paper's, n = 1,000", formatTime(await timeWarm(formulaOn("NRV", paperMarket(seeded(0), 1000)))), "seconds");

  heading("OPQ.PLAN where a proof is hardest, 3 markets of each");
  const three = (draw, size) => five(draw, size).slice(0, 3);
  await prove(
    "hard, n = 50, k = 5",
    three(hardMarket, 50).map((market) => plan(market, "k", 5)),
  );
  await prove(
    "hard, n = 50, pool of at least 15",
    three(hardMarket, 50).map((market) => plan(market, "decide", "pool", "min_pool", 15)),
  );
  await prove("hard, n = 2,000, for the pool", three(hardMarket, 2000).map(VARIANTS["for the pool"]));
  await prove(
    "paper's, n = 2,000, pool, with costs",
    three(paperMarket, 2000).map(VARIANTS["for the pool, with costs"]),
  );
}

async function againstThePaper() {
  heading("A proven OPQ.ASSORTMENT of 14 products against the paper's method (target: 3,000 times; aim 10,000)");
  for (const [kind, draw] of [
    ["paper's", paperMarket],
    ["overpriced", hardMarket],
  ] as const) {
    const markets = listOf(20, (seed) => draw(seeded(seed), 14));
    const formulas = markets.map((market) => formulaOn("ASSORTMENT", market));
    const allOnce = async () => {
      for (const formula of formulas) await formula();
    };
    const ours = (await timeWarm(allOnce, 4000)) / markets.length;
    report(`${kind} markets, mean of 20`, formatTime(ours));

    // The paper's method takes about as long for any market of a size, so one market times it.
    const revenue = reported(await plan(markets[0])(), "Revenue") as number;
    for (const [name, sum] of [
      ["term by term", termByTerm],
      ["in Gray-code order", inGrayOrder],
    ] as const) {
      paperOptimum(draw(seeded(0), 10), sum);
      let theirs = 0;
      const time = await timeOnce(() => (theirs = paperOptimum(markets[0], sum)));
      if (Math.abs(theirs - revenue) > 1e-8)
        throw new Error(`The paper's method earns ${theirs}, and the search ${revenue}.`);
      report(`  the paper's sum ${name}`, `${formatTime(time)}, ${formatRatio(time / ours)} times as long`);
    }
  }
}

async function prove(name, formulas) {
  const [times, gaps]: number[][] = [[], []];
  for (const formula of formulas) {
    let result;
    times.push(await timeOnce(async () => (result = await formula())));
    const gap = (reported(result, "Upper bound") as number) / (reported(result, "Profit") as number) - 1;
    if (!reported(result, "Proven best")) gaps.push(gap);
  }
  const open = gaps.length > 0 ? `; widest gap ${(100 * Math.max(...gaps)).toPrecision(2)}%` : "";
  const proven = `${formulas.length - gaps.length} of ${formulas.length} proven`;
  report(name, `${proven}; median ${formatTime(median(times))}, slowest ${formatTime(Math.max(...times))}${open}`);
}
