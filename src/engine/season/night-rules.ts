// What one night of a season may put on sale: the seller's rules, and the seller's own decision on that night.
import type { Study } from "../advise/reports";
import { countOf, type Flags, indexesOf, lowestPriceOf } from "../model/choice-model";
import { choiceModelOf, discountOf, isInStock, isSameOffer, type Offer, todaysOffer } from "../model/problem";
import { AllowedPrices, type PriceGrid } from "../solve/allowed-prices";
import { obstacleTo, obstacleToPool } from "../solve/offer-rules";
import { PriceLadder } from "../solve/price-ladder";
import { canSell, closed, isOpen, type NightPlan, type Pool, type SeasonNight } from "./season";

/** The deepest price tried, in scales below the highest allowed price. Further down, losses dwarf any gain. */
const DEEPEST = 3;
/** The share of its price by which a list price moves at a time, where the rules give no step. */
const LIST_STEP = 0.05;

export class NightRules {
  /** The night's study, with its rules changed so that the pool is exactly the season's. */
  readonly study: Study;
  private readonly members: Flags;
  private readonly allowed: AllowedPrices;
  private readonly ladder?: PriceLadder;

  constructor(
    readonly night: SeasonNight,
    pool: Pool = [],
  ) {
    const { study, products } = night;
    const { rules, catalog, decide } = study;
    const eligible = products.map((product, at) => pool.includes(product) && (rules.eligible?.[at] ?? true));
    this.members = eligible.map((flag, product) => flag && isInStock(catalog, product));
    this.study = {
      ...study,
      decide: decide === "pool" ? decide : "either",
      rules: { ...rules, minPool: rules.minPool ?? 2, eligible, mustPool: this.members },
    };
    this.allowed = new AllowedPrices(rules);
    // A night that can sell nothing keeps its prices, which would otherwise move with the rest of its block.
    if (rules.priceLimits && canSell(night))
      this.ladder = new PriceLadder(catalog.listPrices, rules.priceLimits, rules);
  }

  /** Today's offer, or the nearest to it that keeps the rules. */
  start(): NightPlan {
    const { catalog, demand, rules, decide } = this.study;
    const today = todaysOffer(catalog);
    const { must = [], maxProducts = Infinity } = rules;
    const worth = (product: number): number =>
      must[product] ? Number.MAX_VALUE : demand.types[0].valuations[product] - catalog.listPrices[product];
    const kept = indexesOf(today.offered)
      .sort((a, b) => worth(b) - worth(a))
      .slice(0, decide === "pool" ? Infinity : maxProducts);
    const offered = today.offered.map((_, product) => kept.includes(product));
    return { offer: { ...today, offered, prices: this.ladder?.start ?? today.prices } };
  }

  /** The least and the deepest discount worth trying. Undefined where the opaque product cannot open. */
  discounts({ offer }: NightPlan): { least: number; most: number } | undefined {
    const prices = this.pricesFor(offer);
    if (!prices) return undefined;
    const low = Math.max(prices.low, prices.high - DEEPEST * this.study.demand.types[0].scale);
    return { least: 1 - prices.high / prices.lowest, most: 1 - low / prices.lowest };
  }

  /** Opens the night at the allowed price nearest to a discount, or closes it if no price is allowed. */
  openAt(plan: NightPlan, discount: number): NightPlan {
    const prices = this.pricesFor(plan.offer);
    if (!prices) return closed(plan);
    const { lowest, low, high, grid } = prices;
    const wanted = Math.min(high, Math.max(low, lowest * (1 - discount)));
    const [below, above] = [grid.atOrBelow(wanted), grid.atOrAbove(wanted)];
    const price = wanted - below < above - wanted ? below : above;
    return { offer: { ...plan.offer, opaque: { pool: this.members, price } } };
  }

  /** Moves some products' list prices a step up (1) or down (−1), and keeps the discount. */
  repriced(plan: NightPlan, products: Pool, sign: number): NightPlan {
    const { ladder, night } = this;
    if (!ladder) return plan;
    const moved = plan.offer.prices.map((price, at) =>
      products.includes(night.products[at])
        ? ladder.moved(at, price, sign * (ladder.limits.step ?? LIST_STEP) * ladder.today[at])
        : price,
    );
    const prices = ladder.isInOrder(moved) ? moved : ladder.pushed(moved, sign);
    return ladder.isInOrder(prices) ? this.beside(plan, { ...plan.offer, prices }) : plan;
  }

  /** Takes a product off sale or puts it back. If that exceeds `maxProducts`, the weakest other product goes off. */
  toggled(plan: NightPlan, product: number): NightPlan {
    const { valuations } = this.study.demand.types[0];
    const { must = [], maxProducts = Infinity } = this.study.rules;
    const { prices } = plan.offer;
    const own = this.night.products.indexOf(product);
    const offered = plan.offer.offered.map((flag, at) => flag !== (at === own));
    const [weakest] = indexesOf(offered)
      .filter((at) => at !== own && !must[at] && !this.members[at])
      .sort((a, b) => valuations[a] - prices[a] - (valuations[b] - prices[b]));
    if (countOf(offered) > maxProducts && weakest !== undefined) offered[weakest] = false;
    const offer = { ...plan.offer, offered };
    return obstacleTo(this.study, { ...offer, opaque: null }) ? plan : this.beside(plan, offer);
  }

  /** `product` is by its number in the season. */
  mayDeliver(product: number): boolean {
    return this.members[this.night.products.indexOf(product)] ?? false;
  }

  /** Whether the seller has taken a decision on this night. */
  get isDecided(): boolean {
    const { override, loaded } = this.study;
    return (override ?? loaded?.ownAllotment) !== undefined || Boolean(loaded?.staysOpen);
  }

  /** Applies the seller's decision to a plan for this night. */
  obeying(plan: NightPlan): NightPlan {
    const { override, loaded } = this.study;
    if (override === "closed") return closed(plan);
    let decided = loaded?.staysOpen && !isOpen(plan) ? this.openAt(plan, 0) : plan;
    if (override !== undefined) {
      const offer = this.withPool(plan.offer, override);
      decided = obstacleToPool(this.study, offer) ? closed(plan) : isSameOffer(offer, plan.offer) ? plan : { offer };
    }
    return isOpen(decided) && loaded?.ownAllotment !== undefined
      ? { ...decided, allotment: loaded.ownAllotment }
      : decided;
  }

  private withPool(offer: Offer, price: number): Offer {
    const pool = this.members;
    return { ...offer, offered: offer.offered.map((flag, product) => flag || pool[product]), opaque: { pool, price } };
  }

  private beside(plan: NightPlan, offer: Offer): NightPlan {
    const discount = discountOf(plan.offer);
    return discount === null ? { offer } : this.openAt({ offer }, discount);
  }

  private pricesFor(offer: Offer): OpaquePrices | undefined {
    const { study, allowed } = this;
    const members = indexesOf(this.members);
    if (study.demand.shoppers === 0 || members.some((member) => !offer.offered[member])) return undefined;
    if (members.length === 0 || obstacleToPool(study, this.withPool(offer, 0))) return undefined;
    const model = choiceModelOf(study.catalog, study.demand.types[0], offer.prices);
    const range = allowed.rangeFor(model, members, indexesOf(offer.offered));
    const grid = allowed.gridFor(model, members);
    const [low, high] = [grid.atOrAbove(range.low), grid.atOrBelow(range.high)];
    return low <= high ? { lowest: lowestPriceOf(model, members), low, high, grid } : undefined;
  }
}

/** The allowed opaque prices, from `low` to `high` on `grid`, and the pool's `lowest` list price. */
interface OpaquePrices {
  readonly lowest: number;
  readonly low: number;
  readonly high: number;
  readonly grid: PriceGrid;
}
