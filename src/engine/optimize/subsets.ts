import { logOddsOf } from "../model/baseline";
import { costOf, opaqueCostOf } from "../model/market";
import type { Branch, Prospect } from "./family";
import { membersAmong, type Terms } from "./terms";

/** A plain profit above this part of the bound is near it. Found by counting the families that searches visit; the count is flat from 0.5 to 0.7. */
const NEAR_PLAIN = 0.6;

/** Every choice that the terms allow, branching on one product at a time. */
export function allChoices(terms: Terms): Branch {
  return branchOf(terms, terms.forced, terms.optional, false);
}

function branchOf(terms: Terms, inside: readonly number[], open: readonly number[], needsMore: boolean): Branch {
  const split = (prospect: Prospect): Branch[] => {
    const pick = nextToDecide(terms, inside, open, prospect);
    const taken = [...inside, pick];
    const rest = taken.length < terms.mostChosen ? open.filter((product) => product !== pick) : [];
    // A choice with a twin of the product in its place earns the same, and is among those that take the product.
    const unlike = open.filter((product) => !areTwins(terms, product, pick));
    const parts = inside.length < terms.mostChosen ? [branchOf(terms, taken, [], false)] : [];
    if (!needsMore) parts.push(branchOf(terms, inside, [], false));
    if (rest.length > 0) parts.push(branchOf(terms, taken, rest, true));
    if (unlike.length > 0 && inside.length < terms.mostChosen) parts.push(branchOf(terms, inside, unlike, true));
    return parts;
  };
  return { inside, open, needsMore, split };
}

/** The product whose fate tightens the bound most. */
function nextToDecide(terms: Terms, inside: readonly number[], open: readonly number[], prospect: Prospect): number {
  const { market } = terms;
  const members = membersAmong(terms, open);
  if (members.length === 0) return highest(open, (product) => logOddsOf(market, product));

  // Until the cheapest member is settled, the bound must assume that it fills every opaque order.
  if (market.costs !== undefined && market.opaqueCost === undefined) {
    const cheapest = highest(members, (product) => -costOf(market, product));
    const settled = membersAmong(terms, inside);
    const costsDiffer = members.some((product) => costOf(market, product) !== costOf(market, cheapest));
    if (settled.length === 0 ? costsDiffer : costOf(market, cheapest) < opaqueCostOf(market, settled)) return cheapest;
  }

  // A plain profit near the bound rests on low-priced products, which set the ceiling. Otherwise the bound rests on the
  // best-liked member. Members priced below any promising opaque price bear on neither, and go last.
  const { prices, valuations } = market;
  const isNearPlain = terms.fixedBaseline === undefined && prospect.bestPlain > NEAR_PLAIN * prospect.bound;
  const score = (product: number): number => (isNearPlain ? -prices[product] : valuations[product]);
  return highest(members, (product) => (prices[product] >= prospect.low ? score(product) : -Infinity));
}

function highest(products: readonly number[], score: (product: number) => number): number {
  let best = products[0];
  for (const product of products) if (score(product) > score(best)) best = product;
  return best;
}

function areTwins({ market, margins, eligible }: Terms, a: number, b: number): boolean {
  const { prices, valuations } = market;
  return (
    valuations[a] === valuations[b] &&
    prices[a] === prices[b] &&
    margins[a] === margins[b] &&
    eligible[a] === eligible[b]
  );
}
