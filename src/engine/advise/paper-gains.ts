// An offer's gains under many draws, in the paper's model at today's prices. Every draw reproduces today's mix of
// sales, so it multiplies all products' odds by one factor, and takes a time that depends only on the pool.
import type { Assumptions } from "../estimate/demand";
import { assumptionsAt, type Draw, type Factors, factorsAt, kAt, spreadsOf } from "../estimate/doubts";
import { baselineOf, logOddsOf, overTotal, shareOf } from "../model/baseline";
import { type ChoiceModel, indexesOf } from "../model/choice-model";
import { overBaselineAt, stakesAt } from "../model/gain";
import { poolOf } from "../model/pool";
import { choiceModelOf, haveSamePrices, type Offer, poolMembers, todaysOffer } from "../model/problem";
import { chancesOfSubsets, MOST_FOR_SUBSETS } from "../model/switching";
import { sumBy, zeros } from "../numerics/statistics";
import { type Gains, realGain } from "./earnings";
import type { Study } from "./reports";

/** What some products on sale earn per shopper under the given assumptions, and the shares who buy and who leave. */
interface Shelf {
  readonly profit: number;
  readonly buying: number;
  readonly leaving: number;
}

export class PaperGains {
  private readonly given: Assumptions;
  private readonly spreads: Factors;
  private readonly shelves: Record<"offer" | "baseline" | "today", Shelf>;
  /** For each member of the pool, under the given assumptions. */
  private readonly members: readonly { share: number; logShare: number; discount: number; stake: number }[];
  /** What an opaque order earns. */
  private readonly margin: number;
  private readonly rates: number[];

  static accepts({ catalog, assumptions }: Study, offer: Offer, baseline: Offer): boolean {
    const [{ flexible, missesOpaque }, today] = [assumptions[0], { prices: catalog.listPrices }];
    const isPapers = assumptions.length === 1 && !flexible && !missesOpaque;
    const isUnlimited = !catalog.stock && catalog.allotment === undefined;
    const isAsToday = haveSamePrices(offer, today) && haveSamePrices(baseline, today);
    return isPapers && isUnlimited && isAsToday && poolMembers(offer).length <= MOST_FOR_SUBSETS;
  }

  constructor(
    private readonly study: Study,
    offer: Offer,
    baseline: Offer,
  ) {
    const { valuations, scale, k } = (this.given = study.assumptions[0]);
    const model = choiceModelOf(study.catalog, { weight: 1, valuations, scale, k });
    this.spreads = spreadsOf(this.given);
    this.shelves = {
      offer: shelfOf(model, offer),
      baseline: shelfOf(model, baseline),
      today: shelfOf(model, todaysOffer(study.catalog)),
    };
    const price = offer.opaque?.price ?? 0;
    const onSale = baselineOf(model, indexesOf(offer.offered));
    const pool = poolOf(model, onSale, poolMembers(offer));
    const stakes = stakesAt(pool, price);
    this.members = pool.members.map((member, at) => ({
      share: pool.shares[at],
      logShare: logOddsOf(model, member) - onSale.shift - onSale.logShiftedTotal,
      discount: model.prices[member] - price,
      stake: stakes[at],
    }));
    this.margin = overBaselineAt(pool, price) + onSale.profit;
    this.rates = zeros(stakes.length);
  }

  at(draw: Draw): Gains {
    const { given, shelves } = this;
    const { level, odds, overScale } = factorsAt(this.spreads, draw);
    const drawn = given.forecast && assumptionsAt(this.study.catalog.listPrices, given, draw);
    const shoppers = drawn ? drawn.shoppers : level * given.shoppers;
    const without = shelves.baseline.profit * growthOf(shelves.baseline, odds);
    const before = shelves.today.profit * growthOf(shelves.today, odds);
    const scale = drawn ? drawn.scale : given.scale / overScale;
    const planned = this.members.length > 0 ? this.profitWithOpaque(odds, scale, kAt(given, draw)) : without;
    return {
      added: realGain(shoppers, planned, without),
      repriced: realGain(shoppers, without, before),
      opaqueUnits: 0,
    };
  }

  /** docs/model.md eq. (4), with the rates of `passRates`. */
  private profitWithOpaque(odds: number, scale: number, k: number): number {
    const { members, rates } = this;
    const growth = growthOf(this.shelves.offer, odds);
    for (let at = 0; at < members.length; at++) {
      const { share, logShare } = members[at];
      const discount = Math.max(0, members[at].discount / scale);
      rates[at] = growth * (discount < 0.5 ? share * Math.expm1(discount) : Math.exp(logShare + discount) - share);
    }
    const chances = chancesOfSubsets(rates, Math.min(k, members.length));
    const all = (1 << members.length) - 1;
    const profit = growth * this.shelves.offer.profit;
    let gain = chances[all] * (this.margin - profit);
    for (let at = 0; at < members.length; at++)
      gain += growth * members[at].stake * Math.max(0, chances[all ^ (1 << at)] - chances[all]);
    return profit + gain;
  }
}

function shelfOf(model: ChoiceModel, { offered }: Offer): Shelf {
  const products = indexesOf(offered);
  const baseline = baselineOf(model, products);
  const buying = sumBy(products, (product) => shareOf(model, baseline, product));
  return { profit: baseline.profit, buying, leaving: overTotal(baseline, 0) };
}

/** The factor by which every product's share grows when the odds of buying are multiplied by `odds`. */
function growthOf({ buying, leaving }: Shelf, odds: number): number {
  return odds / (leaving + odds * buying);
}
