import { earningsOf, type Evaluator, type Measured, rarelyDelivered } from "../evaluate/evaluator";
import { indexesOf, keptShare, type ChoiceModel, opaqueCostOf } from "../model/choice-model";
import { type Offer, offerAt, poolMembers, type Problem, type Rules, type ShopperType } from "../model/problem";
import { kthLowest } from "../numerics/selection";
import type { Work } from "../numerics/work";
import { AllowedPrices, type PriceGrid } from "./allowed-prices";
import { offerOf, profitToBeat } from "./candidate";
import type { SearchSpace } from "./search-space";

interface Trial {
  readonly offer: Offer;
  readonly result: Measured;
}

/** An evaluated offer. `step` is how far from its opaque price a better one may lie. */
export interface PricedOffer extends Trial {
  readonly step: number;
}

/** The price scan aims for cells `scales` scales wide, but has between `fewest` and `most` of them. */
const CELL = { scales: 0.8, fewest: 2, most: 10 };
/** Few shoppers buy at a price this many scales above their valuation. */
const REACH = 4;
/** How many list prices are tried as jump points. As products sell out, the next price becomes the lowest. */
const MOST_JUMPS = 4;
/** A search demands this multiple of the least share, so that the pool is still honest on the report's fresh draws. */
const HONESTY_MARGIN = 1.5;

/** Whether every member of the pool fills a real share of the orders. */
export function isHonest({ offer, result: { stock } }: Trial): boolean {
  return !stock || rarelyDelivered(offer, stock, HONESTY_MARGIN).length === 0;
}

/** Finds a pool's opaque price by asking an evaluator, whose profit may have kinks, jumps and noise. */
export class PriceTrials {
  constructor(
    private readonly problem: Problem,
    private readonly space: SearchSpace,
    private readonly putsHonestyFirst = problem.rules.honestPool === true,
  ) {}

  /** Sorts the better of two first. */
  readonly compare = (one: Trial, other: Trial): number =>
    this.honestyGap(one, other) || other.result.profit - one.result.profit;

  /** Better by more than rounding. */
  beats(one: Trial, other: Trial): boolean {
    return (this.honestyGap(one, other) || profitToBeat(other.result.profit) - one.result.profit) < 0;
  }

  private honestyGap(one: Trial, other: Trial): number {
    return this.putsHonestyFirst ? Number(isHonest(other)) - Number(isHonest(one)) : 0;
  }

  /** A choice at the best of a few prices across its range. Undefined where the rules leave it none. */
  *scan(evaluator: Evaluator, chosen: readonly number[], withOpaque: boolean): Work<PricedOffer | undefined> {
    const { space } = this;
    const offer = offerAt(space.model.prices, offerOf(space, { chosen, opaquePrice: withOpaque ? 0 : null }));
    if (!withOpaque) return yield* this.refine(evaluator, { offer, step: 0 }, 0);
    const members = poolMembers(offer);
    if (members.length < space.minPool) return undefined;

    const { low, high } = this.worthTrying(offer);
    const cells = Math.min(
      CELL.most,
      Math.max(CELL.fewest, Math.ceil((high - low) / (CELL.scales * space.model.scale))),
    );
    const step = (high - low) / cells;
    const grid = Array.from({ length: cells + 1 }, (_, cell) => low + cell * step);
    const prices = this.allowedAmong(offer, [...grid, ...this.jumps(offer, high)]);
    return prices.length > 0 ? { ...(yield* this.bestAmong(evaluator, offer, prices)), step } : undefined;
  }

  /** Refines the opaque price: each round halves the step and tries that far to either side. */
  *refine(
    evaluator: Evaluator,
    { offer, step }: Pick<PricedOffer, "offer" | "step">,
    rounds: number,
  ): Work<PricedOffer> {
    let best: PricedOffer = { offer, step, result: yield* earningsOf(evaluator, offer) };
    for (let round = 0; round < rounds && best.offer.opaque; round++) {
      const [{ price }, half] = [best.offer.opaque, best.step / 2];
      const prices = this.allowedAmong(offer, [price - half, price + half]).filter((other) => other !== price);
      const tried = prices.length > 0 ? yield* this.bestAmong(evaluator, offer, prices) : best;
      best = { ...(this.beats(tried, best) ? tried : best), step: half };
    }
    return best;
  }

  /** The offer at prices that are evenly spread over its range. */
  *across(evaluator: Evaluator, offer: Offer): Work<PricedOffer[]> {
    const { low, high } = this.worthTrying(offer);
    const step = (high - low) / CELL.most;
    const grid = Array.from({ length: CELL.most + 1 }, (_, cell) => low + cell * step);
    const prices = this.allowedAmong(offer, [...grid, ...this.jumps(offer, high)]);
    return (yield* this.trialsAt(evaluator, offer, prices)).map((trial) => ({ ...trial, step }));
  }

  private *bestAmong(evaluator: Evaluator, offer: Offer, prices: readonly number[]): Work<Trial> {
    const trials = yield* this.trialsAt(evaluator, offer, prices);
    return trials.reduce((leader, trial) => (this.compare(trial, leader) <= 0 ? trial : leader));
  }

  private *trialsAt(evaluator: Evaluator, offer: Offer, prices: readonly number[]): Work<Trial[]> {
    return (yield* evaluator.earnings(offer, prices)).map((result, at) => ({
      offer: { ...offer, opaque: offer.opaque && { ...offer.opaque, price: prices[at] } },
      result,
    }));
  }

  /** The allowed range, without the prices at which every order loses money or nobody buys. */
  private worthTrying(offer: Offer): { low: number; high: number } {
    const members = poolMembers(offer);
    const { model, allowed } = this.space;
    const { flexible = [], types } = this.problem.demand;
    const range = allowed.rangeFor(model, members, indexesOf(offer.offered));
    const worthTo = ({ valuations, k = 1 }: ShopperType): number =>
      kthLowest(
        members.map((member) => valuations[member]),
        Math.min(k, members.length),
      );
    const reach = Math.max(
      ...types.map((type) => worthTo(type) + REACH * type.scale),
      ...flexible.map(({ valuation, scale }) => valuation + REACH * scale),
      0,
    );
    const low = Math.min(range.high, Math.max(range.low, opaqueCostOf(model, members) / keptShare(model)));
    // Scarce stock is worth holding for the few who pay more, so only the part that is far out of reach is cut off.
    return { low, high: Math.min(range.high, Math.max(low, reach) + REACH * model.scale) };
  }

  /** Flexible shoppers take the opaque product up to the lowest list price on sale, and not a cent above it. */
  private jumps({ prices, offered }: Offer, high: number): number[] {
    if (!this.problem.demand.flexible) return [];
    const listed = [...new Set(prices.filter((price, product) => offered[product] && price <= high))];
    return listed
      .sort((a, b) => a - b)
      .slice(0, this.problem.catalog.stock ? MOST_JUMPS : 1)
      .flatMap((price) => [price, price + centOf(price)]);
  }

  private allowedAmong(offer: Offer, prices: readonly number[]): number[] {
    const allowed = new PoolPrices(this.problem.rules, this.space.model, offer);
    return allowed.isEmpty ? [] : [...new Set(prices.map((price) => allowed.nearest(price)))];
  }
}

/** The opaque prices that an offer may have: in whole cents unless there is a step. */
export class PoolPrices {
  readonly lowest: number;
  readonly highest: number;
  private readonly grid: PriceGrid;

  constructor(rules: Rules, model: ChoiceModel, offer: Offer) {
    const [allowed, members] = [new AllowedPrices(rules), poolMembers(offer)];
    const { low, high } = allowed.rangeFor(model, members, indexesOf(offer.offered));
    const isStepped = (rules.step ?? rules.discountStep) !== undefined;
    this.grid = isStepped ? allowed.gridFor(model, members) : new AllowedPrices({ step: centOf(high) });
    [this.lowest, this.highest] = [this.grid.atOrAbove(low), this.grid.atOrBelow(high)];
    if (rules.price !== undefined) [this.lowest, this.highest] = [low, low <= high ? low : -Infinity];
    // A range may be too narrow to hold a whole cent.
    else if (this.isEmpty && !isStepped && low <= high) this.lowest = this.highest = high;
  }

  get isEmpty(): boolean {
    return this.lowest > this.highest;
  }

  nearest(price: number): number {
    const [below, above] = [this.grid.atOrBelow(price), this.grid.atOrAbove(price)];
    return Math.min(this.highest, Math.max(this.lowest, above - price < price - below ? above : below));
  }
}

/** A hundredth, or less for a price so small that it would be too coarse. */
function centOf(price: number): number {
  return price > 0 ? Math.min(0.01, 10 ** (Math.floor(Math.log10(price)) - 2)) : 0.01;
}
