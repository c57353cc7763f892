import { EvaluatorWithoutStock } from "../evaluate/evaluator";
import { costOf, indexesOf } from "../model/choice-model";
import { choiceModelOf, type Offer, offerAt, poolMembers, type Problem, todaysOffer } from "../model/problem";
import { sortedByScore } from "../numerics/selection";
import { finish, type Work } from "../numerics/work";
import { searchModel } from "./model-search";
import { modelProblemOf, membersAmong, type SearchSpace } from "./search-space";

/** The most products that a step tries to add, and to swap. */
const TRIED = { adding: 24, swapping: 8 };
const PRICE_LEVELS = 12;
/** The part of the work limit for each proof that only gives a start. */
const EFFORT_FOR_A_START = 0.01;

/** Where a local search starts, and where it looks next. */
export class SearchGuide {
  /** What each product would have left today if nothing ran out. */
  private readonly spares: readonly number[];
  /** The optional products by what they have to spare, and by how well they are liked, those with a spare first. */
  private readonly orders: readonly (readonly number[])[];

  constructor(
    private readonly problem: Problem,
    private readonly space: SearchSpace,
  ) {
    const { catalog, demand } = problem;
    const { model, optional } = space;
    const { shares } = finish(new EvaluatorWithoutStock(catalog, demand).outcome(todaysOffer(catalog)));
    const spares = shares.map(
      (share, product) => (catalog.stock?.[product] ?? 2 * demand.shoppers) - share * demand.shoppers,
    );
    const liked = sortedByScore(
      optional,
      model.valuations.map((valuation, product) => valuation - costOf(model, product)),
    );
    this.spares = spares;
    this.orders = [
      sortedByScore(optional, spares),
      sortedByScore(
        liked,
        spares.map((spare) => Number(spare >= 1)),
      ),
    ];
  }

  choiceOf(offer: Offer): number[] {
    return this.space.fixedBaseline ? poolMembers(offer) : indexesOf(offer.offered);
  }

  /** The best offers if nothing ran out: at the real costs, and with what sells out anyway costed at its price. */
  *withoutStock(withOpaque: boolean, effort: number, isOneEnough: boolean): Work<Offer[]> {
    const { spares, space } = this;
    const { model, rules, decide } = modelProblemOf(this.problem);
    const scarce = {
      ...model,
      costs: model.prices.map((price, product) => (spares[product] < 0 ? price : costOf(model, product))),
    };
    // Each type that sees the offer has a best pool of its own.
    const others = this.problem.demand.types
      .slice(1)
      .filter(({ missesOpaque }) => !missesOpaque)
      .map((type) => choiceModelOf(this.problem.catalog, type));
    const method = { search: withOpaque ? "best" : "traditional", effort: EFFORT_FOR_A_START * effort } as const;
    const offers: Offer[] = [];
    for (const each of [model, ...(spares.some((spare) => spare < 0) ? [scarce] : []), ...others]) {
      const { offer } = yield* searchModel(
        { model: each, rules: { ...rules, eligible: space.eligible }, decide },
        method,
      );
      if ((offer.opaquePrice !== null) === withOpaque) offers.push(offerAt(model.prices, offer));
      if (isOneEnough && offers.length > 0) break;
    }
    return offers;
  }

  *starts(): Generator<readonly number[]> {
    const { space, orders } = this;
    const { model, forced, optional, minPool, mostChosen, fixedBaseline } = space;
    const fewest = Math.max(0, minPool - membersAmong(space, forced).length);
    for (const order of [optional, ...orders]) {
      if (!fixedBaseline) yield [...forced, ...order.slice(0, mostChosen - forced.length)];
      const members = membersAmong(space, order);
      for (let size = fewest; size <= members.length; size += 1 + (size >> 1))
        yield [...forced, ...members.slice(0, size)];
    }

    // The opaque price hangs on the pool's lowest price, so each level of price gets starts of its own.
    const levels = [...new Set(optional.map((product) => model.prices[product]))].sort((a, b) => a - b);
    for (let at = 0; at < levels.length; at += Math.ceil(levels.length / PRICE_LEVELS)) {
      const isDearEnough = (product: number): boolean => model.prices[product] >= levels[at];
      const [spare, liked] = orders.map((order) => membersAmong(space, order).filter(isDearEnough));
      const nearest = [...spare].sort((a, b) => model.prices[a] - model.prices[b]);
      for (const members of [spare, liked, nearest]) yield [...forced, ...members.slice(0, fewest)];
      yield [...forced, ...spare.slice(0, 2 * fewest)];
    }
  }

  /** The choices with one product dropped, added or swapped. */
  neighbours(chosen: readonly number[]): number[][] {
    const { orders, space } = this;
    const outside = (most: number): number[] => [
      ...new Set(
        orders.flatMap((order) => order.filter((product) => !chosen.includes(product)).slice(0, most / orders.length)),
      ),
    ];
    const drops = chosen
      .filter((product) => !space.forced.includes(product))
      .map((dropped) => chosen.filter((product) => product !== dropped));
    const adds = outside(TRIED.adding).map((product) => [...chosen, product]);
    const swaps = drops
      .slice(0, TRIED.swapping)
      .flatMap((rest) => outside(TRIED.swapping).map((product) => [...rest, product]));
    return [...drops, ...adds, ...swaps];
  }
}
