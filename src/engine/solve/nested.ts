import { sortedByScore } from "../numerics/selection";
import type { Start } from "./branch-and-bound";
import { plainCandidate } from "./candidate";
import type { Branch, SearchSpace } from "./search-space";
import { traditionalCandidate } from "./traditional";

/** "nrv": every (top i by price) ∩ (top j by valuation). "valuation": every top j by valuation. */
export type Nesting = "nrv" | "valuation";

/** The lowest and the highest value of i or of j. */
type Span = readonly [number, number];

/** The optional products from the top by price and by valuation, ties in row order. */
export function nestingOrders({ model, optional }: SearchSpace): { byPrice: number[]; byValuation: number[] } {
  const products = [...optional].sort((a, b) => a - b);
  return { byPrice: sortedByScore(products, model.prices), byValuation: sortedByScore(products, model.valuations) };
}

/**
 * The nested choices, each with the forced products. A rectangle of (i, j) lies between its two corner sets, so one bound
 * can rule all of it out.
 */
export function nestedStart(space: SearchSpace, nesting: Nesting): Start {
  const { forced, optional, mostChosen } = space;
  const { byPrice, byValuation } = nestingOrders(space);
  const [priceRanks, valuationRanks] = [byPrice, byValuation].map((order) => {
    const ranks = space.margins.map(() => 0);
    order.forEach((product, rank) => (ranks[product] = rank));
    return ranks;
  });
  const isIn = (product: number, i: number, j: number): boolean =>
    priceRanks[product] < i && valuationRanks[product] < j;

  function rectangle(outer: Pick<Branch, "inside" | "open">, i: Span, j: Span): Branch {
    const inside = [...outer.inside, ...outer.open.filter((product) => isIn(product, i[0], j[0]))];
    const open = outer.open.filter((product) => !isIn(product, i[0], j[0]) && isIn(product, i[1], j[1]));
    const split = (): Branch[] => {
      const cutsPrices = i[1] - i[0] >= j[1] - j[0];
      return halves(cutsPrices ? i : j)
        .map((half) => rectangle({ inside, open }, cutsPrices ? half : i, cutsPrices ? j : half))
        .filter((part) => part.inside.length <= mostChosen);
    };
    return { inside, open, needsMore: false, split };
  }

  const count = optional.length;
  const root = rectangle({ inside: forced, open: optional }, [nesting === "nrv" ? 0 : count, count], [0, count]);
  const asManyAsTraditional = Math.max(0, traditionalCandidate(space).chosen.length - forced.length);
  const guess = [...forced, ...(nesting === "nrv" ? byPrice : byValuation).slice(0, asManyAsTraditional)];
  return { root, incumbent: plainCandidate(space, guess), guesses: [guess] };
}

/** The same choices one after another, for a search that has no bound. Some come more than once. */
export function* nestedChoices(space: SearchSpace, nesting: Nesting): Generator<number[]> {
  const { byPrice, byValuation } = nestingOrders(space);
  for (let liked = 0; liked <= byValuation.length; liked++) {
    const top = byPrice.filter((product) => byValuation.indexOf(product) < liked);
    for (let dear = nesting === "nrv" ? 0 : liked; dear <= liked; dear++)
      yield [...space.forced, ...top.slice(0, dear)];
  }
}

function halves([low, high]: Span): Span[] {
  const middle = (low + high) >> 1;
  return [
    [middle + 1, high],
    [low, middle],
  ];
}
