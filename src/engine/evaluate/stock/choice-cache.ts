import { flexibleFlows } from "../../model/flexible";
import { type ChoiceModel, type ModelOffer, withoutOpaque } from "../../model/choice-model";
import { exactFlows, type Flows } from "../../model/outcome";
import { type Catalog, type Demand, choiceModelOf, offerSeenBy } from "../../model/problem";
import { Random } from "../../numerics/random";
import { doublesOf, sumOf, zeros } from "../../numerics/statistics";
import { finish, Meter } from "../../numerics/work";
import { workOfOutcome } from "../evaluator";

/** Shoppers' choices in one state: a set of products on sale and in the pool. The last index is buying nothing. */
export interface Choices {
  /** The shares without the opaque product. */
  readonly first: readonly number[];
  /** The parts of those shares that take it instead. */
  readonly switching: readonly number[];
  readonly opaqueShare: number;
  /** The chance that a shopper who would leave takes the opaque product, as a hazard. */
  readonly leaversHazard: number;
  /** The members that have stock, the cheapest to deliver first. Empty once the opaque product has closed. */
  readonly members: readonly number[];
  /** By product: the state that follows when it sells out and there are no upgrades, once that is known. */
  after: (Choices | undefined)[] | undefined;
  /** Where there are several types: what each does, the flexible ones last. */
  readonly parts?: readonly Flows[];
  /** Computed and cached by the first shopper-by-shopper period that meets this state. */
  bounds: DrawBounds | undefined;
}

/** The same choices, as bounds on a buyer's draws. */
export interface DrawBounds {
  /**
   * By first choice: a buyer whose draw is below this takes the opaque product or, if that choice is closed, a second
   * one.
   */
  readonly switching: Int32Array;
  /** A buyer's second choice is the first product whose bound is above the buyer's draw, or nothing. */
  readonly diverted: Int32Array;
}

/** Keeps the cache to some tens of megabytes. */
const MOST_NUMBERS = 2_000_000;

/** Up to this many products, state keys are unique. Above it they are random, and collide once in about 2^50 pairs. */
const MOST_WITH_EXACT_KEYS = 26;

interface StateKeys {
  readonly sale: readonly number[];
  readonly pool: readonly number[];
}

/** The keys for the last product count are reused, since one plan makes hundreds of caches. */
let lastKeys: StateKeys = { sale: [], pool: [] };

function keysFor(products: number): StateKeys {
  if (lastKeys.sale.length === products) return lastKeys;
  const random = new Random(0);
  const keys = Array.from({ length: 2 * products }, (_, bit) =>
    products <= MOST_WITH_EXACT_KEYS
      ? 2 ** bit
      : Math.floor((random.uniform() + random.uniform() / 2 ** 32) * (2 ** 52 / products)),
  );
  return (lastKeys = { sale: keys.slice(0, products), pool: keys.slice(products) });
}

/** The exact shares of each state that a period passes through, worked out once for all periods and all offers. */
export class ChoiceCache {
  /** A state's key is the sum of these, over the products on sale and over the pool. */
  readonly saleKeys: readonly number[];
  readonly poolKeys: readonly number[];
  private readonly byPrice = new Map<number | null, Map<number, Choices>>();
  /** The shares with every product on sale, and no opaque product. */
  readonly usual: readonly number[];
  private readonly models: readonly ChoiceModel[];
  private numbers = 0;

  constructor(
    catalog: Catalog,
    private readonly demand: Demand,
    prices: readonly number[],
    private readonly meter: Meter,
  ) {
    ({ sale: this.saleKeys, pool: this.poolKeys } = keysFor(prices.length));
    this.models = demand.types.map(({ weight, valuations, scale, k }) =>
      choiceModelOf(catalog, { weight, valuations: doublesOf(valuations), scale, k }, prices),
    );
    this.usual = this.add(this.statesAt(null), sumOf(this.saleKeys), withoutOpaque(prices.map(() => true))).first;
  }

  /** The states that have been met at an opaque price, or with no opaque product. */
  statesAt(opaquePrice: number | null): Map<number, Choices> {
    const { byPrice } = this;
    if (!byPrice.has(opaquePrice)) byPrice.set(opaquePrice, new Map());
    return byPrice.get(opaquePrice) as Map<number, Choices>;
  }

  /** Works a state out, and keeps it among `states`. */
  add(states: Map<number, Choices>, key: number, offer: ModelOffer, members: readonly number[] = []): Choices {
    const { demand, models } = this;
    const { length } = offer.offered;
    const first = zeros(length + 1);
    const switching = zeros(length + 1);
    const { types, flexible = [] } = demand;
    const parts = models.map((model, type) => finish(exactFlows(model, offerSeenBy(types[type], offer))));
    for (const part of flexible)
      parts.push(flexibleFlows(models[part.type], part, offerSeenBy(types[part.type], offer)));
    for (let at = 0; at < parts.length; at++) {
      const { shares, takenFrom, noPurchaseShare, newDemand } = parts[at];
      const { weight } = at < types.length ? types[at] : flexible[at - types.length];
      for (let product = 0; product < length; product++) {
        first[product] += weight * (shares[product] + takenFrom[product]);
        switching[product] += weight * takenFrom[product];
      }
      first[length] += weight * (noPurchaseShare + newDemand);
      switching[length] += weight * newDemand;
    }
    this.meter.spent += workOfOutcome(demand, length, members.length);

    if ((this.numbers += (3 * length + 30) * types.length) > MOST_NUMBERS) {
      this.byPrice.forEach((known) => known.clear());
      this.numbers = 0;
    }
    const choices = {
      first,
      switching,
      opaqueShare: sumOf(switching),
      members,
      parts: types.length > 1 ? parts : undefined,
      after: undefined,
      bounds: undefined,
      leaversHazard: switching[length] > 0 ? hazardOf(switching[length] / first[length]) : 0,
    };
    states.set(key, choices);
    return choices;
  }
}

/** The rate at which an exponential wait ends within one trial with this chance. It stays finite for a chance of 1. */
export function hazardOf(chance: number): number {
  return Math.min(40, -Math.log1p(-Math.min(1, chance)));
}
