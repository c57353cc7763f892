import { expect, test } from "vitest";
import { evaluatorFor } from "../../../src/engine/evaluate/evaluator-for";
import { finish } from "../../../src/engine/numerics/work";
import { House } from "../../../src/engine/season/house";
import { Shoppers } from "../../../src/engine/season/shoppers";
import { Simulation } from "../../../src/engine/season/simulation";
import type { TableMarket } from "../../../src/pricing/inputs";
import { marketNamed } from "../../../src/pricing/market-key";
import type { Settings } from "../../../src/pricing/options";
import { resolveRun } from "../../../src/pricing/resolve-settings";
import { inputsOf, studyIn } from "../../../src/pricing/run";
import { seasonsOf } from "../../../src/pricing/seasons";
import { closedPlan, drawSeasons, playSeasons, sum } from "../../support/literal-season";
import { ANSWERS } from "../../support/planned-runs";
import { marketsOf, stayHotel } from "../../support/stay-hotels";

function simulationOf(markets: TableMarket[], settings: Settings) {
  const run = resolveRun({ markets, settings: { ...ANSWERS, ...settings } });
  const studied = markets.map((market) => ({ market, study: studyIn(run, inputsOf(run, market)) }));
  const [{ season }] = seasonsOf(run, studied);
  const simulation = new Simulation(new Shoppers(new House(season)), "report");
  return { season, earned: (plan) => finish(simulation.earned(plan)) };
}

/** At a recapture rate of 75% these are 30 shoppers. A period counts a part of a shopper as still to come at its end. */
const ROOMS = [
  ["Standard", 100, 7, 9.5, 10],
  ["Twin", 100, 5, 7.5, 14],
  ["Superior", 125, 9, 3, 14],
  ["Deluxe", 150, 6, 2.5, 30],
] as const;
const typesOf = (forecast: number, row: number) => [
  { name: "Business", seesOpaque: false, settings: { salesLost: 0.1 }, forecast: forecast * [0.3, 0.2, 0.5, 0.6][row] },
  { name: "Leisure", seesOpaque: true, settings: {}, forecast: forecast * [0.7, 0.8, 0.5, 0.4][row] },
];
const nightsOf = (times = 1, hasTypes = false): TableMarket[] =>
  [0, 1, 2, 3].map((night) => ({
    ...marketNamed({ date: 20_820 + night }),
    settings: {},
    products: ROOMS.map(([name, price, stock, forecast, cost], row) => ({
      ...{ name, label: name, row, price, cost, capacity: times * stock, forecast: times * forecast },
      ...(hasTypes && { types: typesOf(times * forecast, row) }),
    })),
  }));

test.for<[Settings, number?, boolean?]>([
  [{ upgrades: false }],
  [{}],
  [{ k: 2, commission: 0.1 }],
  [{ flexible: 0.4, opaqueCost: 12 }],
  [{ flexible: 0.2 }, 3, true],
  [{}, 5000],
])("with stays of one night the figures are those of the selling period: %j", ([settings, times, hasTypes]) => {
  const { season, earned } = simulationOf(nightsOf(times, hasTypes), { ...settings, recapture: 0.75 });
  const [{ study }] = season.nights;
  const evaluator = evaluatorFor({ ...study, sampling: { samples: 2_000_000, seed: 5 } });
  const today = { prices: study.catalog.listPrices, offered: [true, true, true, true], opaque: null };
  const opaque = { pool: [true, false, true, true], price: 85 };
  const moved = { prices: [105, 95, 125, 140], offered: [true, false, true, true], opaque };
  for (const offer of [today, { ...today, opaque }, moved]) {
    const period = finish(evaluator.outcome(offer));
    const { profit, filled } = earned(season.nights.map(() => ({ offer })));
    const perShopper = (amount: number) => amount / 4 / study.demand.shoppers;
    // The season's standard error is under 0.1%. A huge house is played in lots, whose noise spreads its fills a little.
    expect(Math.abs(perShopper(sum(profit)) / period.profit - 1)).toBeLessThan(0.003);
    period.stock.filled.forEach((share, room) =>
      expect(Math.abs(perShopper(sum([...filled].filter((_, cell) => cell % 4 === room))) - share)).toBeLessThan(
        times > 100 ? 0.012 : 0.002,
      ),
    );
  }
});

test.for([
  { seed: 3, meanStay: 2 },
  { seed: 5, meanStay: 4 },
  { seed: 9, lengths: [0.5, 0, 0, 0, 0, 0, 0.5] },
])("a plan earns what it does in the literal season, night by night: %j", ({ seed, ...stays }) => {
  const made = stayHotel(seed, { nights: 14, ...stays });
  // A forecast by night cannot tell which arrivals want which room, so here all want the same mix.
  const mix = made.arrivals[0].map((units) => units / sum(made.arrivals[0]));
  const hotel = { ...made, arrivals: made.arrivals.map((units) => mix.map((share) => share * sum(units))) };
  const { season, earned } = simulationOf(marketsOf(hotel), {
    averageStay: hotel.meanStay,
    stayLengths: stays.lengths?.map(String),
    commission: hotel.commission,
  });
  const pool = [hotel.roomTypes.length - 2, hotel.roomTypes.length - 1];
  const listPrices = hotel.prices.map((prices, night) => prices.map((price) => price + (night > 9 ? 8 : 0)));
  const plan = {
    pool,
    listPrices,
    prices: listPrices.map((prices, night) => (night === 6 ? null : Math.round(0.8 * prices[pool[0]]))),
    allotments: listPrices.map((_, night) => (night === 2 ? 2 : 999)),
  };
  const draws = drawSeasons(hotel, 1200, seed);
  const [literal, literalToday] = [plan, closedPlan(hotel)].map((each) => playSeasons(hotel, each, draws));

  const offered = hotel.roomTypes.map(() => true);
  const own = earned(
    plan.prices.map((price, night) => ({
      offer: {
        prices: listPrices[night],
        offered,
        opaque: price && { price, pool: offered.map((_, at) => pool.includes(at)) },
      },
      allotment: plan.allotments[night],
    })),
  );
  const today = earned(
    season.nights.map(({ study }) => ({ offer: { prices: study.catalog.listPrices, offered, opaque: null } })),
  );
  // Each bound is about four standard errors of the difference.
  own.profit.forEach((profit, night) =>
    expect(Math.abs(profit / literal.profitByNight[night] - 1)).toBeLessThan(0.015),
  );
  const gainOf = (planned: number, before: number) => planned / before - 1;
  expect(gainOf(sum(own.profit), sum(today.profit))).toBeCloseTo(gainOf(literal.profit, literalToday.profit), 2.5);
  own.details.orders.forEach((orders, night) =>
    expect(Math.abs(sum(orders) / orders.length - literal.opaqueByNight[night])).toBeLessThan(
      0.3 + 0.03 * literal.opaqueByNight[night],
    ),
  );
  expect(Math.max(...own.details.orders[2])).toBe(2);
});
