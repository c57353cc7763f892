// What a product can spare, and which one fills an opaque order: the same for one night and for a stay (docs/planning.md).

/** The units that a product keeps for its own buyers, of whom so many are still expected. The rest is its spare. */
export function reserveFor(expected: number): number {
  return expected + Math.sqrt(expected);
}

/**
 * The cheapest to deliver among the members with a spare, the most spare among equals, and else the most spare.
 * The first `count` of `members` are in stock, in order of fill cost. `fillCosts` and `spares` are by product.
 */
export function memberToFill(
  members: ArrayLike<number>,
  count: number,
  fillCosts: ArrayLike<number>,
  spares: ArrayLike<number>,
): number {
  let best = members[0];
  for (let at = 1; at < count; at++) {
    const member = members[at];
    if (spares[best] >= 1 && fillCosts[member] > fillCosts[best]) break;
    if (spares[member] > spares[best]) best = member;
  }
  return best;
}

/** The lowest-priced dearer product with a spare, or −1. `ladder` has the products by rising price. */
export function upgradeAmong(
  ladder: readonly number[],
  prices: ArrayLike<number>,
  spares: ArrayLike<number>,
  product: number,
): number {
  for (const other of ladder) if (prices[other] > prices[product] && spares[other] >= 1) return other;
  return -1;
}

/** With one member left there is no mystery, unless the pool never had more. */
export function isMystery(inStock: number, poolSize: number): boolean {
  return inStock >= Math.min(2, poolSize);
}
