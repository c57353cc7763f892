import { countOf, type Flags } from "../../model/market";
import type { Catalog, Demand, Offer } from "../../model/problem";
import { Random } from "../../numerics/random";
import { sumOf } from "../../numerics/statistics";
import { finish, Meter } from "../../numerics/work";
import { type Evaluator, EvaluatorWithoutStock, workOfOutcome } from "../evaluator";

/** What shoppers do while the same products are on sale and in the pool. The index past the last product is nothing. */
export interface Choices {
  /** The shares without the opaque product. */
  readonly first: readonly number[];
  /** The parts of those shares that take it instead. */
  readonly switching: readonly number[];
  readonly opaqueShare: number;
}

/** Keeps the cache to some tens of megabytes. */
const MOST_NUMBERS = 2_000_000;

/** Up to here the keys of two states always differ. Past it they are random, and meet once in about 2^50 pairs. */
const MOST_WITH_EXACT_KEYS = 26;

/** The exact shares of each state that a period passes through, worked out once for all periods and all offers. */
export class ChoiceCache {
  /** A state's key is the sum of these, over the products on sale and over the pool. */
  readonly saleKeys: readonly number[];
  readonly poolKeys: readonly number[];
  private readonly byPrice = new Map<number | null, Map<number, Choices>>();
  private readonly evaluator: Evaluator;
  private numbers = 0;

  constructor(
    catalog: Catalog,
    private readonly demand: Demand,
    private readonly prices: readonly number[],
    private readonly meter: Meter,
  ) {
    const { length } = prices;
    const random = new Random(0);
    const keyOf = (bit: number): number =>
      length <= MOST_WITH_EXACT_KEYS
        ? 2 ** bit
        : Math.floor((random.uniform() + random.uniform() / 2 ** 32) * (2 ** 52 / length));
    this.saleKeys = prices.map((_, product) => keyOf(product));
    this.poolKeys = prices.map((_, product) => keyOf(length + product));
    this.evaluator = new EvaluatorWithoutStock(catalog, demand);
  }

  known(key: number, opaquePrice: number | null): Choices | undefined {
    return this.byPrice.get(opaquePrice)?.get(key);
  }

  add(key: number, offered: Flags, opaque: Offer["opaque"]): Choices {
    const { prices, byPrice } = this;
    const outcome = finish(this.evaluator.outcome({ prices, offered, opaque }));
    const switching = [...outcome.takenFrom, outcome.newDemand];
    const first = switching.map(
      (share, at) => share + (at < prices.length ? outcome.shares[at] : outcome.noPurchaseShare),
    );
    const choices = { first, switching, opaqueShare: outcome.opaqueShare };
    this.meter.spent += workOfOutcome(this.demand, prices.length, opaque ? countOf(opaque.pool) : 0);

    if ((this.numbers += 2 * prices.length + 20) > MOST_NUMBERS) {
      byPrice.clear();
      this.numbers = 0;
    }
    const price = opaque?.price ?? null;
    byPrice.set(price, (byPrice.get(price) ?? new Map<number, Choices>()).set(key, choices));
    return choices;
  }

  /** With every product on sale, and no opaque product. */
  allOnSale(): Choices {
    const key = sumOf(this.saleKeys);
    return (
      this.known(key, null) ??
      this.add(
        key,
        this.prices.map(() => true),
        null,
      )
    );
  }
}
