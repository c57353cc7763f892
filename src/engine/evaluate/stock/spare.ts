// What a product can spare, and which one fills an opaque order: the same for one night and for a stay (docs/planning.md).

/** The units that a product keeps for its own `expected` buyers. Stock beyond that is called its spare. */
export function reserveFor(expected: number): number {
  return expected + Math.sqrt(expected);
}

/**
 * The member that fills an opaque order: the cheapest to deliver among those with a spare. In a tie, or if none has a
 * spare, the one with the most spare. The first `count` of `members` are in stock. `fillCosts` and `spares` are by
 * product.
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
    const isByCost = spares[best] >= 1 && spares[member] >= 1 && fillCosts[member] !== fillCosts[best];
    if (isByCost ? fillCosts[member] < fillCosts[best] : spares[member] > spares[best]) best = member;
  }
  return best;
}

/** The lowest-priced dearer product with a spare, or −1. `prices` and `spares` are by product. */
export function upgradeOf(product: number, prices: ArrayLike<number>, spares: ArrayLike<number>): number {
  let best = -1;
  for (let other = 0; other < prices.length; other++) {
    if (spares[other] >= 1 && prices[other] > prices[product] && (best < 0 || prices[other] < prices[best]))
      best = other;
  }
  return best;
}

/** Whether the opaque product can stay on sale. It needs two members in stock, unless the pool only ever had one. */
export function isMystery(inStock: number, poolSize: number): boolean {
  return inStock >= Math.min(2, poolSize);
}
