// Hill climbing on the list prices of one offer. Its opaque price moves along with them.
import { type Accuracy, earningsOf, type Evaluator } from "../evaluate/evaluator";
import { indexesOf } from "../model/choice-model";
import { choiceModelOf, discountOf, haveSamePrices, lowestPoolPrice, type Offer, type Problem } from "../model/problem";
import { kthLowest } from "../numerics/selection";
import type { Work } from "../numerics/work";
import { profitToBeat } from "./candidate";
import type { PriceLadder } from "./price-ladder";
import { PoolPrices } from "./price-trials";

/** A move of stepped prices must add this share of profit, or it is not worth loading. */
const WORTH_A_MOVE = 2e-5;
/**
 * The screen leaves out what random sell-outs cost. A move seldom saves more than this share of that cost, so one that
 * loses more on the screen is not simulated.
 */
const MOST_SAVED = 0.25;

type Move = readonly [products: readonly number[], sign: 1 | -1];

/** The climbs of offers that have the same products on sale and in the pool as `shape`. */
export class PriceClimb {
  private readonly moves: readonly Move[];
  /** Profits on the screen, since climbs cross each other's paths. */
  private readonly screened = new Map<string, number>();

  constructor(
    private readonly problem: Problem,
    private readonly evaluator: Evaluator,
    private readonly ladder: PriceLadder,
    private readonly isSpent: () => boolean,
    shape: Offer,
  ) {
    this.moves = movesFor(ladder, shape);
  }

  /** Takes every move that gains, until none does. `sizes` are shares of today's price, the widest first. */
  *from(start: Offer, sizes: readonly number[], accuracy: Accuracy = "screen"): Work<Offer> {
    const { ladder } = this;
    const evaluator = this.evaluator.at(accuracy);
    const isScreen = accuracy === "screen";
    let present = start;
    let onScreen = yield* this.screen(start, keyOf(start));
    let profit = isScreen ? onScreen : (yield* earningsOf(evaluator, start)).profit;
    const margin = (): number => (ladder.isStepped ? WORTH_A_MOVE * Math.abs(profit) : profitToBeat(profit) - profit);
    const attempt = function* (this: PriceClimb, offer: Offer, key: string, least: number): Work<boolean> {
      if (this.isSpent()) return false;
      const rough = yield* this.screen(offer, key);
      if (evaluator.meter.spend(20_000)) yield { fraction: 0 };
      if (rough <= onScreen + least - MOST_SAVED * Math.abs(onScreen - profit)) return false;
      const found = isScreen ? rough : (yield* earningsOf(evaluator, offer)).profit;
      if (found > profit + least) [present, onScreen, profit] = [offer, rough, found];
      return present === offer;
    }.bind(this);

    const seen = new Set<string>();
    const { moves } = this;
    for (const size of sizes) {
      // It ends when a whole round of the moves has passed since the last that gained.
      for (let at = 0, end = moves.length; at < end && !this.isSpent(); at++) {
        const [products, sign] = moves[at % moves.length];
        for (const offer of this.movedOffers(present, products, sign * size)) {
          const key = keyOf(offer);
          if (seen.has(key)) continue;
          seen.add(key);
          if (yield* attempt(offer, key, margin())) end = at + 1 + moves.length;
        }
      }
    }
    // Undo each price that only moved with its neighbours and earns nothing by it.
    for (const product of ladder.isStepped ? ladder.start.keys() : []) {
      if (present.prices[product] === ladder.start[product]) continue;
      // `with` would box the prices, which slows every loop that meets them.
      const prices = [...present.prices];
      prices[product] = ladder.start[product];
      const [offer] = this.offersAt(present, prices);
      if (offer) yield* attempt(offer, keyOf(offer), -margin());
    }
    return present;
  }

  private *screen(offer: Offer, key: string): Work<number> {
    const profit = this.screened.get(key) ?? (yield* earningsOf(this.evaluator.at("screen"), offer)).profit;
    this.screened.set(key, profit);
    return profit;
  }

  private movedOffers(offer: Offer, products: readonly number[], share: number): Offer[] {
    const { ladder } = this;
    if (products.length === 0 && offer.opaque)
      return this.atOpaquePrices(offer, [offer.opaque.price * (1 + share / 2)]);
    const prices = [...offer.prices];
    for (const product of products)
      prices[product] = ladder.moved(product, prices[product], share * (ladder.today[product] || prices[product]));
    if (haveSamePrices(offer, { prices })) return [];
    return this.offersAt(offer, ladder.isInOrder(prices) ? prices : ladder.pushed(prices, Math.sign(share)));
  }

  /**
   * The offers to try at new list prices. The opaque product keeps its price, keeps its discount, or matches the lowest
   * list price, which is what flexible shoppers compare it with.
   */
  private offersAt(offer: Offer, prices: readonly number[]): Offer[] {
    if (!this.ladder.isInOrder(prices)) return [];
    if (!offer.opaque) return [{ ...offer, prices }];
    const lowest = lowestPoolPrice({ ...offer, prices });
    const cheapest = this.problem.demand.flexible ? [kthLowest(prices, 1)] : [];
    return this.atOpaquePrices({ ...offer, prices }, [
      offer.opaque.price,
      lowest * (1 - (discountOf(offer) ?? 0)),
      ...cheapest,
    ]);
  }

  private atOpaquePrices(offer: Offer, targets: readonly number[]): Offer[] {
    const { catalog, demand, rules } = this.problem;
    const allowed = new PoolPrices(rules, choiceModelOf(catalog, demand.types[0], offer.prices), offer);
    const prices = allowed.isEmpty ? [] : [...new Set(targets.map((target) => allowed.nearest(target)))];
    return prices.map((price) => ({ ...offer, opaque: offer.opaque && { ...offer.opaque, price } }));
  }
}

function keyOf({ prices, opaque }: Offer): string {
  return `${prices} ${opaque?.price}`;
}

/**
 * The groups of prices to move up or down together: a price level with all levels beyond it, the pool, the empty group
 * (only the opaque price moves), one price level, and one product.
 */
function movesFor({ rungs }: PriceLadder, { offered, opaque }: Offer): Move[] {
  return ([1, -1] as const).flatMap((sign) => {
    const groups = [
      ...rungs.map((_, at) => (sign > 0 ? rungs.slice(at) : rungs.slice(0, at + 1)).flat()),
      ...(opaque ? [indexesOf(opaque.pool), []] : []),
      ...rungs,
      ...indexesOf(offered).map((product) => [product]),
    ];
    return [...new Map(groups.map((group) => [String(group), group])).values()].map((group): Move => [group, sign]);
  });
}
