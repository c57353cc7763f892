import { costOf, indexesOf, type Market, type MarketOffer, membersOf, rankIn } from "../model/market";
import { requireWithin } from "../model/model-error";
import { exactOutcome } from "../model/outcome";
import { Random } from "../numerics/random";
import { stage, type Work } from "../numerics/work";
import type { Sampling } from "./monte-carlo";

interface SellingPeriod {
  readonly shoppers: number;
  readonly capacity?: readonly (number | null)[];
  readonly sampling: Sampling;
}

/** A larger market is simulated as one of this size with stock in proportion, which differs by about 0.1%. */
const MOST_SHOPPERS = 1_000_000;
const DRAWS_BETWEEN_YIELDS = 10_000;

/**
 * The profit per shopper of each offer when products can sell out. The selling period is played over until `samples`
 * shoppers have come, and every offer meets the same ones. Each is also played with no limit on stock, where the
 * answer is known exactly, and that control takes out most of the noise: all of it, if nothing sells out.
 */
export function* sellOutProfits(
  market: Market,
  offers: readonly MarketOffer[],
  options: SellingPeriod,
): Work<number[]> {
  const { samples, seed } = options.sampling;
  requireWithin("samples", samples);
  const { shoppers, stock } = periodOf(market, options);
  const unlimited = stock.map(() => Infinity);
  const trials = offers.map((offer) => ({
    shop: new Shop(market, offer, stock),
    control: new Shop(market, offer, unlimited),
    mean: new ControlledMean(),
  }));
  const shops = trials.flatMap(({ shop, control }) => [shop, control]);
  const serveShoppers = shopperSource(market, seed, shops);

  const total = Math.ceil(samples / shoppers) * shoppers;
  const batch = Math.ceil(DRAWS_BETWEEN_YIELDS / (stock.length + 1));
  for (let served = 0; served < total;) {
    const count = Math.min(batch - (served % batch), shoppers - (served % shoppers));
    serveShoppers(count);
    served += count;
    if (served % shoppers === 0) {
      for (const { shop, control, mean } of trials) mean.add(shop.profit / shoppers, control.profit / shoppers);
      for (const shop of shops) shop.restock();
    }
    if (served % batch === 0) yield { fraction: served / total };
  }

  const profits: number[] = [];
  for (const [index, { mean }] of trials.entries()) {
    profits.push(mean.estimate((yield* stage(exactOutcome(market, offers[index]), 1, 1)).profit));
  }
  return profits;
}

/** The selling period in whole shoppers and whole units. */
function periodOf(market: Market, { shoppers, capacity }: SellingPeriod): { shoppers: number; stock: Float64Array } {
  const proportion = Math.min(1, MOST_SHOPPERS / shoppers);
  const unitsOf = (product: number): number => Math.floor(capacity?.[product] ?? Infinity);
  return {
    shoppers: Math.max(1, Math.round(proportion * shoppers)),
    stock: Float64Array.from(market.prices, (_, product) => Math.round(proportion * unitsOf(product))),
  };
}

/** Returns a function that sends so many more shoppers through all of the shops. */
function shopperSource({ valuations, scale }: Market, seed: number, shops: readonly Shop[]): (count: number) => void {
  const random = new Random(seed);
  const values = new Float64Array(valuations.length);
  return (count) => {
    for (let shopper = 0; shopper < count; shopper++) {
      for (let product = 0; product < values.length; product++) {
        values[product] = valuations[product] + scale * random.gumbel();
      }
      const valueOfLeaving = scale * random.gumbel();
      for (const shop of shops) shop.serve(values, valueOfLeaving);
    }
  };
}

const NOTHING = -1;

/** One offer with its stock, serving shoppers one by one. */
export class Shop {
  profit = 0;
  private readonly left: Float64Array;
  private readonly onSale: number[];
  /** The cheapest first, so that it wins where two have as much left. */
  private readonly members: number[];

  /** `stock` has whole units for each product, or Infinity. */
  constructor(
    private readonly market: Market,
    private readonly offer: MarketOffer,
    private readonly stock: Float64Array,
  ) {
    this.left = stock.slice();
    this.onSale = indexesOf(offer.offered);
    this.members = membersOf(offer).sort((a, b) => costOf(market, a) - costOf(market, b));
  }

  restock(): void {
    this.left.set(this.stock);
    this.profit = 0;
  }

  /** Serves a shopper to whom the products, and leaving, are worth these amounts. */
  serve(values: Float64Array, valueOfLeaving: number): void {
    const { market, left } = this;
    let surplus = valueOfLeaving;
    let choice = NOTHING;
    for (const product of this.onSale) {
      if (left[product] === 0 || values[product] - market.prices[product] <= surplus) continue;
      surplus = values[product] - market.prices[product];
      choice = product;
    }
    const { opaquePrice } = this.offer;
    if (opaquePrice !== null && this.prefersOpaque(values, opaquePrice, surplus)) {
      const member = this.fullestMember();
      this.sell(member, opaquePrice - (market.opaqueCost ?? costOf(market, member)));
    } else if (choice !== NOTHING) {
      this.sell(choice, market.prices[choice] - costOf(market, choice));
    }
  }

  /** The pool is its open members. With one left there is no mystery, unless it never had more. */
  private prefersOpaque(values: Float64Array, opaquePrice: number, surplus: number): boolean {
    let open = 0;
    let failures = 0;
    for (const member of this.members) {
      if (this.left[member] === 0) continue;
      open++;
      if (values[member] - opaquePrice < surplus) failures++;
    }
    return open >= Math.min(2, this.members.length) && failures < rankIn(this.market, open);
  }

  private fullestMember(): number {
    return this.members.reduce((fullest, member) => (this.left[member] > this.left[fullest] ? member : fullest));
  }

  private sell(product: number, margin: number): void {
    this.left[product]--;
    this.profit += margin;
  }
}

/** A slope from fewer runs than this would add more noise than it removes. */
const FEWEST_RUNS = 10;

/**
 * The mean of a simulated amount, sharpened by a control: a second amount from the same runs, whose true mean is
 * known. The control's sampling error is taken out in the proportion in which the two move together.
 */
export class ControlledMean {
  private runs = 0;
  private mean = 0;
  private controlMean = 0;
  private crossProducts = 0;
  private controlSquares = 0;

  add(amount: number, control: number): void {
    this.runs++;
    const surprise = control - this.controlMean;
    this.mean += (amount - this.mean) / this.runs;
    this.controlMean += surprise / this.runs;
    this.crossProducts += surprise * (amount - this.mean);
    this.controlSquares += surprise * (control - this.controlMean);
  }

  estimate(trueControlMean: number): number {
    if (this.mean === this.controlMean) return trueControlMean;
    if (this.runs < FEWEST_RUNS || this.controlSquares === 0) return this.mean;
    return this.mean - (this.crossProducts / this.controlSquares) * (this.controlMean - trueControlMean);
  }
}
