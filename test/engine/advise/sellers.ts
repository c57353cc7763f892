// Made-up sellers whose truth is known. Their sales and their true gains come from the literal simulation alone.
import { type ReviewedDate, reviewOf } from "../../../src/engine/advise/pilot/review";
import { reportPlan } from "../../../src/engine/advise/plan-report";
import type { Study } from "../../../src/engine/advise/reports";
import type { Offer } from "../../../src/engine/model/problem";
import { finish } from "../../../src/engine/numerics/work";
import { shoppersFor } from "../../support/by-hand";
import { drawShoppers, NO_OFFER, playLiterally, type Shop, type ShopOffer } from "../../support/literal-period";
import { between, listOf, seeded } from "../../support/markets";
import { sellersStudy } from "../../support/sellers-study";
import { shopOfferOf } from "../shops";

type Random = ReturnType<typeof seeded>;
export type Outside = Pick<Shop, "nest" | "expectsAverage">;

const normal = (random: Random) =>
  Math.sqrt(-2 * Math.log(random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
const NAMES = ["A", "B", "C", "D", "E"];

/** Four products, the cheaper ones short of stock and the dearer ones long, with a forecast of about `bookings`. */
export function sellerOf(seed: number, bookings: number) {
  const random = seeded(seed);
  const prices = [100, between(random, 105, 125), between(random, 125, 145), between(random, 145, 190)].map(Math.round);
  const forecast = [0.45, 0.28, 0.17, 0.1].map((share) => bookings * share * between(random, 0.8, 1.2));
  const stock = [
    [0.6, 1.3],
    [0.9, 2],
    [1.3, 3],
    [1.3, 3],
  ].map(([low, high], at) => Math.round(forecast[at] * between(random, low, high)));
  const answers = {
    salesLost: between(random, 0.15, 0.3),
    recapture: between(random, 0.5, 0.75),
    flexible: seed % 2 ? between(random, 0.1, 0.3) : undefined,
  };
  const products = prices.map((price, row) => ({
    name: NAMES[row],
    label: NAMES[row],
    row,
    price,
    forecast: forecast[row],
    capacity: stock[row],
  }));
  const study = sellersStudy({ products, settings: answers });
  return { prices, forecast, stock, answers, study, report: finish(reportPlan(study)) };
}

type Seller = ReturnType<typeof sellerOf>;

/** A truth from the default ranges. It gives the shop of a date whose demand is `level` times the truth's own. */
export function truthOf(
  { prices, forecast, stock, answers }: Seller,
  random: Random,
  outside: Outside = {},
  mixError = 0,
) {
  const timesOrOver = (factor: number) => factor ** (normal(random) / 1.645);
  const withOdds = (share: number, odds = (timesOrOver(2) * share) / (1 - share)) => odds / (1 + odds);
  const [salesLost, recapture, overall] = [withOdds(answers.salesLost), withOdds(answers.recapture), timesOrOver(1.2)];
  // A nest keeps its own share of a missing product's buyers, so the same recapture means a lower buy rate.
  const buyRate = Math.max(0.05, 1 - (1 - recapture) / (outside.nest ?? 1));
  const wanted = forecast.map((units) => units * Math.exp(mixError * normal(random)));
  const { valuations, scale, shoppers } = shoppersFor(prices, wanted, salesLost, buyRate);
  const rest = {
    k: random.uniform() < 0.5 ? 1 : 2,
    // As the seller's defaults say.
    upgrades: true,
    flexible: answers.flexible && 2 * random.uniform() * answers.flexible,
    ...outside,
  };
  return (level = 1): Shop => ({
    prices,
    valuations,
    scale,
    stock,
    shoppers: Math.round(shoppers * overall * level),
    ...rest,
  });
}

function trueGain(shop: Shop, offer: ShopOffer, shoppers: number, seed: number): number {
  const draws = drawShoppers(shop, shoppers, seed);
  return playLiterally(shop, offer, draws).profit - playLiterally(shop, NO_OFFER, draws).profit;
}

export function* openSellers(count: number, bookings: number) {
  for (let [seed, found] = [0, 0]; found < count; seed++) {
    const seller = sellerOf(seed, bookings);
    if (!seller.report.offer.opaque) continue;
    yield { seller, seed };
    found++;
  }
}

/** For each of several truths of each seller whose plan is open: what OPQ said, and whether the plan gains. */
export function statedChances(sellers: number, truths: number, judgedOn: number, outside?: Outside) {
  return [...openSellers(sellers, 70)].flatMap(({ seller, seed }) => {
    const [{ offer, risk, verdict }, random] = [seller.report, seeded(1e6 + seed)];
    const gains = listOf(truths, (at) =>
      trueGain(truthOf(seller, random, outside)(), shopOfferOf(offer), judgedOn, seed * truths + at),
    );
    return gains.map((gain) => ({
      chance: risk.ofOpaque.chance,
      isGoAhead: verdict.kind === "goAhead",
      gains: gain > 0,
    }));
  });
}

/** What the sales of a pilot come from. */
export type Truth = Outside & {
  /** No guest is new: the opaque buyers would all have bought, from the pool alone or from every product. */
  switchFrom?: "pool" | "all";
  /** Beside those who switch, so many come that the gain is this many standard errors of the comparison. */
  errors?: number;
};

/** A date as the review takes it, from its units sold. The last is the opaque product's. */
export function soldDate(study: Study, offer: Offer, units: number[]): ReviewedDate {
  const [sold, orders, price] = [units.slice(0, -1), units.at(-1), offer.opaque?.price ?? 0];
  const lowest = Math.min(...offer.prices.filter((_, at) => offer.opaque?.pool[at]));
  return {
    isOpen: offer.opaque !== null,
    offered: { study, offer },
    names: NAMES.slice(0, sold.length),
    sold,
    opaqueSold: orders,
    opaque: {
      units: orders,
      revenue: orders * price,
      discount: orders && orders * (lowest - price),
      commission: 0,
      cost: 0,
    },
    profit: sold.reduce((sum, each, at) => sum + each * offer.prices[at], orders * price),
  };
}

export const reviewOfDates = (dates: ReviewedDate[]) =>
  finish(reviewOf({ dates, seasons: [], hasAnswers: true, isTyped: true }));

/** A pilot that is open on every other date. Each date's demand is off by 20%, and each product's on all dates by 8%. */
export function pilotOf(seller: Seller, seed: number, length: number, { switchFrom, errors, ...outside }: Truth = {}) {
  const random = seeded(5e6 + seed);
  const shopAt = truthOf(seller, random, outside, 0.08);
  const { offer: open, opaque: promised, products } = seller.report;
  const [{ pool, price }, closed] = [open.opaque, { ...open, opaque: null }];
  const play = (offer: Offer, stream: number) => {
    const shop = shopAt(Math.exp(0.2 * normal(random)));
    return { shop, ...playLiterally(shop, shopOfferOf(offer), drawShoppers(shop, 1, 6e6 + 1000 * seed + stream)) };
  };
  const maySwitch = (product: number) => switchFrom === "all" || pool[product];
  const rate = Math.min(
    0.8,
    promised.units / shareOf(products, ({ today }, at) => (maySwitch(at) ? today.units : 0)) / products.length,
  );
  const spread = errors ? spreadOf(listOf(200, (at) => play(closed, 500 + at).profit)) : 0;
  const wanted = (errors ?? 0) * spread * Math.sqrt(4 / length);

  let truth = 0;
  const dates = listOf(length, (day) => {
    const offer = day % 2 ? open : closed;
    const { shop, sold, orders } = play(switchFrom ? closed : offer, day);
    if (offer === closed) return soldDate(seller.study, offer, [...sold, 0]);
    if (!switchFrom) {
      truth += trueGain(shop, shopOfferOf(offer), 20_000, 4e6 + 1000 * seed + day);
      return soldDate(seller.study, offer, [...sold, ...orders]);
    }
    const switched = sold.map((units, at) =>
      maySwitch(at) ? listOf(units, () => random.uniform() < rate).filter(Boolean).length : 0,
    );
    const change = switched.reduce((sum, units, at) => sum + units * (price - open.prices[at]), 0);
    const added = errors ? Math.max(0, Math.floor((wanted - change) / price + random.uniform())) : 0;
    truth += change + added * price;
    const taken = switched.reduce((sum, units) => sum + units, added);
    return soldDate(seller.study, offer, [...sold.map((units, at) => units - switched[at]), taken]);
  });
  return { dates, truth };
}

export function reviewedPilots(sellers: number, bookings: number, length: number, kind?: Truth, each = 1) {
  return [...openSellers(sellers, bookings)].flatMap(({ seller, seed }) =>
    listOf(each, (at) => {
      const { dates, truth } = pilotOf(seller, seed + 10_000 * at, length, kind);
      const { outcome, low, high, doubt, uplift } = reviewOfDates(dates);
      return {
        truth,
        outcome,
        doubt,
        holds: low <= truth && truth <= high,
        isWrong: outcome === (truth > 0 ? "failed" : "worked"),
        low,
        errors: [Math.abs((length / 2) * seller.report.uplift - truth), Math.abs(uplift - truth)],
      };
    }),
  );
}

function spreadOf(amounts: number[]): number {
  const mean = shareOf(amounts, (amount) => amount);
  return Math.sqrt(shareOf(amounts, (amount) => (amount - mean) ** 2));
}

export const shareOf = <Item>(items: Item[], amount: (item: Item, at: number) => number | boolean) =>
  items.reduce((sum, item, at) => sum + Number(amount(item, at)), 0) / items.length;
