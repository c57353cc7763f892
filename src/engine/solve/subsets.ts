import { logOddsOf } from "../model/baseline";
import { costOf, lowestOpaqueCostOf, lowestPriceOf } from "../model/choice-model";
import { type Branch, membersAmong, type NodeBound, onSaleWith, type SearchSpace } from "./search-space";

/**
 * A profit without the opaque product counts as near the bound above this share of it. Tuned by counting the nodes that
 * searches visit; the count is flat from 0.5 to 0.7.
 */
const NEAR_PLAIN = 0.6;

/** Every choice that the space allows, branching on one product at a time. */
export function allChoices(space: SearchSpace): Branch {
  return branchOf(space, space.forced, space.optional, false);
}

function branchOf(space: SearchSpace, inside: readonly number[], open: readonly number[], needsMore: boolean): Branch {
  const split = (nodeBound: NodeBound): Branch[] => {
    const pick = nextToDecide(space, inside, open, nodeBound);
    const taken = [...inside, pick];
    const rest = taken.length < space.mostChosen ? open.filter((product) => product !== pick) : [];
    // A choice with a twin of the product in its place earns the same, and is among those that take the product.
    const unlike = open.filter((product) => !areTwins(space, product, pick));
    const parts = inside.length < space.mostChosen ? [branchOf(space, taken, [], false)] : [];
    if (!needsMore) parts.push(branchOf(space, inside, [], false));
    if (rest.length > 0) parts.push(branchOf(space, taken, rest, true));
    if (unlike.length > 0 && inside.length < space.mostChosen) parts.push(branchOf(space, inside, unlike, true));
    return parts;
  };
  return { inside, open, needsMore, split };
}

/** The product to branch on: the one whose decision tightens the bound most. */
function nextToDecide(
  space: SearchSpace,
  inside: readonly number[],
  open: readonly number[],
  nodeBound: NodeBound,
): number {
  const { model } = space;
  const members = membersAmong(space, open);
  if (members.length === 0) return highest(open, (product) => logOddsOf(model, product));

  // Until the lowest-priced member is settled, the bound must allow discounts that only it would permit.
  if (space.allowed.limitsDiscount) {
    const lowest = highest(members, (product) => -model.prices[product]);
    const without = Math.min(
      lowestPriceOf(model, membersAmong(space, inside)),
      model.prices[highest(members, (product) => model.prices[product])],
    );
    const guarded = space.allowed.guardedBelow(without, model, onSaleWith(space, inside));
    if (model.prices[lowest] < without && nodeBound.low < Math.max(space.allowed.lowestFor(without), guarded))
      return lowest;
  }

  // Until the cheapest member is settled, the bound must assume that it fills every opaque order.
  if (model.costs !== undefined && model.opaqueCost === undefined) {
    const cheapest = highest(members, (product) => -costOf(model, product));
    const settled = membersAmong(space, inside);
    const costsDiffer = members.some((product) => costOf(model, product) !== costOf(model, cheapest));
    if (settled.length === 0 ? costsDiffer : costOf(model, cheapest) < lowestOpaqueCostOf(model, settled))
      return cheapest;
  }

  // A plain profit near the bound rests on low-priced products, which set the ceiling. Otherwise the bound rests on the
  // best-liked member. Members priced below any promising opaque price bear on neither, and go last.
  const { prices, valuations } = model;
  const isNearPlain = space.fixedBaseline === undefined && nodeBound.bestPlain > NEAR_PLAIN * nodeBound.bound;
  const score = (product: number): number => (isNearPlain ? -prices[product] : valuations[product]);
  return highest(members, (product) => (prices[product] >= nodeBound.low ? score(product) : -Infinity));
}

function highest(products: readonly number[], score: (product: number) => number): number {
  let best = products[0];
  for (const product of products) if (score(product) > score(best)) best = product;
  return best;
}

function areTwins({ model, margins, eligible }: SearchSpace, a: number, b: number): boolean {
  const { prices, valuations } = model;
  return (
    valuations[a] === valuations[b] &&
    prices[a] === prices[b] &&
    margins[a] === margins[b] &&
    eligible[a] === eligible[b]
  );
}
