import { flexibleBuyRate, flexibleFlows } from "../../model/flexible";
import { type ChoiceModel, type Flags, type ModelOffer, withoutOpaque } from "../../model/choice-model";
import { exactFlows, type Flows } from "../../model/outcome";
import { type Catalog, type Demand, choiceModelOf, offerSeenBy, type ShopperType } from "../../model/problem";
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

/** Shares below this may have lost their digits, so they are worked out again and not scaled up. */
const LEAST_KEPT = 1e-200;

const NO_MEMBERS: readonly number[] = [];

/** What depends on the number of products alone. */
interface Constants {
  readonly saleKeys: readonly number[];
  readonly poolKeys: readonly number[];
  readonly everything: Flags;
  /** All 0, since nobody switches without an opaque product. */
  readonly nobody: readonly number[];
}

/** Those for the last product count are reused, since one plan makes hundreds of caches. */
let lastConstants: Constants | undefined;

function constantsFor(products: number): Constants {
  if (lastConstants?.everything.length === products) return lastConstants;
  const random = new Random(0);
  const keys = Array.from({ length: 2 * products }, (_, bit) =>
    products <= MOST_WITH_EXACT_KEYS
      ? 2 ** bit
      : Math.floor((random.uniform() + random.uniform() / 2 ** 32) * (2 ** 52 / products)),
  );
  return (lastConstants = {
    saleKeys: doublesOf(keys.slice(0, products)),
    poolKeys: doublesOf(keys.slice(products)),
    everything: new Array<boolean>(products).fill(true),
    nobody: zeros(products + 1),
  });
}

/** The exact shares of each state that a period passes through, worked out once for all periods and all offers. */
export class ChoiceCache {
  /** A state's key is the sum of these, over the products on sale and over the pool. */
  readonly saleKeys: readonly number[];
  readonly poolKeys: readonly number[];
  /** The states without an opaque product that have been met. */
  readonly plain = new Map<number, Choices>();
  private byPrice?: Map<number, Map<number, Choices>>;
  /** The shares with every product on sale, and no opaque product. */
  readonly usual: readonly number[];
  private models?: readonly ChoiceModel[];
  /** Set where there is one type of picky shopper: its own shares with every product on sale. */
  private readonly picky?: readonly number[];
  private readonly nobody: readonly number[];
  private readonly plainWork: number;
  private numbers = 0;

  constructor(
    private readonly catalog: Catalog,
    private readonly demand: Demand,
    private readonly prices: readonly number[],
    private readonly meter: Meter,
  ) {
    const { saleKeys, poolKeys, everything, nobody } = constantsFor(prices.length);
    this.saleKeys = saleKeys;
    this.poolKeys = poolKeys;
    this.nobody = nobody;
    this.plainWork = workOfOutcome(demand, prices.length, 0);
    this.picky = demand.types.length === 1 ? usualShares(demand.types[0], prices) : undefined;
    this.usual = this.addPlain(sumOf(saleKeys), everything).first;
  }

  /** The states that have been met at an opaque price. */
  statesAt(opaquePrice: number): Map<number, Choices> {
    const byPrice = (this.byPrice ??= new Map());
    if (!byPrice.has(opaquePrice)) byPrice.set(opaquePrice, new Map());
    return byPrice.get(opaquePrice) as Map<number, Choices>;
  }

  /** Like `add`, without an opaque product, and several times quicker for one type of shopper. */
  addPlain(key: number, onSale: Flags): Choices {
    const first = this.picky && this.sharesFrom(this.picky, onSale);
    return first ? this.keep(this.plain, key, first, this.nobody) : this.add(this.plain, key, withoutOpaque(onSale));
  }

  /** Closing products raises all other picky shares by one factor. Undefined where too little is left to scale up. */
  private sharesFrom(picky: readonly number[], onSale: Flags): number[] | undefined {
    const { types, flexible } = this.demand;
    const { prices } = this;
    const { length } = onSale;
    let kept = picky[length];
    let lowest = Infinity;
    let atLowest = 0;
    for (let product = 0; product < length; product++) {
      if (!onSale[product]) continue;
      kept += picky[product];
      if (!flexible) continue;
      if (prices[product] < lowest) atLowest = 0;
      lowest = Math.min(lowest, prices[product]);
      if (prices[product] === lowest) atLowest += picky[product];
    }
    if (kept < LEAST_KEPT || (flexible && lowest < Infinity && atLowest < LEAST_KEPT)) return undefined;

    const { weight } = types[0];
    const buying = flexible ? flexible[0].weight * flexibleBuyRate(flexible[0], lowest) : 0;
    const first = zeros(length + 1);
    for (let product = 0; product < length; product++) {
      if (!onSale[product]) continue;
      first[product] = (weight * picky[product]) / kept;
      if (flexible && prices[product] === lowest) first[product] += (buying * picky[product]) / atLowest;
    }
    first[length] = (weight * picky[length]) / kept + (flexible ? flexible[0].weight - buying : 0);
    return first;
  }

  /** Works a state out, and keeps it among `states`. */
  add(states: Map<number, Choices>, key: number, offer: ModelOffer, members = NO_MEMBERS): Choices {
    const { catalog, demand, prices } = this;
    const models = (this.models ??= demand.types.map((type) => choiceModelOf(catalog, type, prices)));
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
    return this.keep(states, key, first, switching, members, types.length > 1 ? parts : undefined);
  }

  private keep(
    states: Map<number, Choices>,
    key: number,
    first: readonly number[],
    switching: readonly number[],
    members = NO_MEMBERS,
    parts?: readonly Flows[],
  ): Choices {
    const { demand } = this;
    const length = first.length - 1;
    this.meter.spent += members.length > 0 ? workOfOutcome(demand, length, members.length) : this.plainWork;
    if ((this.numbers += (3 * length + 30) * demand.types.length) > MOST_NUMBERS) {
      for (const known of [this.plain, ...(this.byPrice?.values() ?? [])]) known.clear();
      this.numbers = 0;
    }
    const choices = {
      first,
      switching,
      opaqueShare: switching === this.nobody ? 0 : sumOf(switching),
      members,
      parts,
      after: undefined,
      bounds: undefined,
      leaversHazard: switching[length] > 0 ? hazardOf(switching[length] / first[length]) : 0,
    };
    states.set(key, choices);
    return choices;
  }
}

/** As `sharesOf` with everything on sale, then the share that buys nothing, in half the time. */
function usualShares({ valuations, scale }: ShopperType, prices: readonly number[]): number[] {
  const { length } = prices;
  const shares = zeros(length + 1);
  let shift = 0;
  for (let product = 0; product < length; product++)
    shift = Math.max(shift, (shares[product] = (valuations[product] - prices[product]) / scale));
  let total = 0;
  for (let choice = 0; choice <= length; choice++) total += shares[choice] = Math.exp(shares[choice] - shift);
  for (let choice = 0; choice <= length; choice++) shares[choice] /= total;
  return shares;
}

/** The rate at which an exponential wait ends within one trial with this chance. It stays finite for a chance of 1. */
export function hazardOf(chance: number): number {
  return Math.min(40, -Math.log1p(-Math.min(1, chance)));
}
