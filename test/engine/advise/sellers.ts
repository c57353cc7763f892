// Made-up sellers whose truth is known. Their sales and their true gains come from the literal simulation alone.
import { reviewOf } from "../../../src/engine/advise/pilot/review";
import { reportPlan } from "../../../src/engine/advise/plan-report";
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
const NAMES = ["A", "B", "C", "D", "Opaque"];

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

function* openSellers(count: number, bookings: number) {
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

/** A pilot that is open on every other date. Each date's demand is off by 20%, and each product's on all dates by 8%. */
export function pilotOf(seller: Seller, seed: number, length: number, outside?: Outside) {
  const random = seeded(5e6 + seed);
  const shopAt = truthOf(seller, random, outside, 0.08);
  let truth = 0;
  const dates = listOf(length, (day) => {
    const shop = shopAt(Math.exp(0.2 * normal(random)));
    const offer = day % 2 ? seller.report.offer : { ...seller.report.offer, opaque: null };
    const { sold, orders } = playLiterally(shop, shopOfferOf(offer), drawShoppers(shop, 1, 6e6 + 1000 * seed + day));
    if (offer.opaque) truth += trueGain(shop, shopOfferOf(offer), 20_000, 4e6 + 1000 * seed + day);
    return { study: seller.study, offer, names: NAMES, sold: [...sold, ...orders] };
  });
  return { dates, truth };
}

export function reviewedPilots(sellers: number, bookings: number, length: number, outside?: Outside) {
  return [...openSellers(sellers, bookings)].map(({ seller, seed }) => {
    const { dates, truth } = pilotOf(seller, seed, length, outside);
    const { outcome, low, high, doubt, uplift } = finish(reviewOf(dates));
    const before = (length / 2) * seller.report.uplift;
    return {
      holds: low <= truth && truth <= high,
      isCalled: outcome !== "keepRunning",
      isWrong: outcome === (truth > 0 ? "failed" : "worked"),
      isUnexplained: doubt?.kind === "unexplained",
      errors: [Math.abs(before - truth), Math.abs(uplift - truth)],
    };
  });
}

export const shareOf = <Item>(items: Item[], amount: (item: Item) => number | boolean) =>
  items.reduce((sum, item) => sum + Number(amount(item)), 0) / items.length;
