// The pools to try for many dates that share one.

type Names<Name> = readonly Name[];

/** A product that may be in the pool, on one date. */
export interface PoolCandidate<Name> {
  readonly name: Name;
  readonly isRequired: boolean;
  readonly price: number;
  /** Its stock less its own demand. */
  readonly spare: number;
  /** A score that is higher for a product that sells better. Only its order matters. */
  readonly liked: number;
}

/** Up to this many products to choose among, every pool is tried. */
const FEW_PRODUCTS = 6;
/** With more products, pools grow from this many of those with the most spare stock and of the best sellers. */
const MOST_TRIED = 6;
/** The rounds in which the best pools' neighbours are tried. */
export const MOST_POOL_STEPS = 6;
/** Another pool must earn this many times as much as the one on sale, since a change means a new rate plan. */
export const CLEARLY_MORE = 1.1;

export function isSamePool<Name>(one: Names<Name>, other: Names<Name> | undefined): boolean {
  return one.length === other?.length && one.every((name) => other.includes(name));
}

/** The pools that the rules for single products allow. */
export class PoolChoices<Name> {
  private readonly required: Names<Name>;
  private readonly optional: Names<Name>;
  /** The optional products by what they have to spare, and by how well they sell. */
  private readonly orders: readonly Names<Name>[];
  private readonly prices = new Map<Name, number>();
  private readonly seen = new Set<string>();

  constructor(
    eligible: readonly PoolCandidate<Name>[],
    private readonly minPool: number,
  ) {
    this.required = [...new Set(eligible.filter(({ isRequired }) => isRequired).map(({ name }) => name))];
    const [spare, liked] = [new Map<Name, number>(), new Map<Name, number>()];
    for (const { name, ...own } of eligible) {
      if (this.required.includes(name)) continue;
      spare.set(name, (spare.get(name) ?? 0) + Math.max(0, own.spare));
      liked.set(name, (liked.get(name) ?? 0) + own.liked);
      this.prices.set(name, (this.prices.get(name) ?? 0) + own.price);
    }
    this.optional = [...spare.keys()];
    this.orders = [spare, liked].map((scores) => [...scores].sort(([, a], [, b]) => b - a).map(([name]) => name));
  }

  starts(): Names<Name>[] {
    const { required, optional, orders, prices } = this;
    if (optional.length <= FEW_PRODUCTS)
      return optional.reduce<Names<Name>[]>(
        (pools, name) => pools.flatMap((pool) => [pool, [...pool, name]]),
        [required],
      );
    const fewest = Math.max(1, this.minPool - required.length);
    // The opaque price depends on the pool's lowest price, so groups of similar price are starting pools too.
    const byPrice = [...optional].sort((a, b) => (prices.get(a) ?? 0) - (prices.get(b) ?? 0));
    const stride = Math.ceil(byPrice.length / (2 * MOST_TRIED));
    const alike = byPrice.flatMap((_, at) => (at % stride === 0 ? [byPrice.slice(at, at + fewest)] : []));
    const leading = orders.flatMap((order) => [1, 2, 4].map((times) => order.slice(0, times * fewest)));
    return [...alike, ...leading, optional].map((pool) => [...required, ...pool]);
  }

  /** The pools with one product dropped, added or swapped. */
  neighbours(pool: Names<Name>): Names<Name>[] {
    const outside = this.orders.flatMap((order) =>
      order.filter((name) => !pool.includes(name)).slice(0, MOST_TRIED / 2),
    );
    const drops = pool.slice(-2 * MOST_TRIED).map((dropped) => pool.filter((name) => name !== dropped));
    return [
      ...drops,
      ...[pool, ...drops.slice(0, MOST_TRIED)].flatMap((rest) => outside.map((name) => [...rest, name])),
    ];
  }

  /** The pools that keep the rules and were not returned by an earlier call. */
  unseen(pools: readonly Names<Name>[]): Names<Name>[] {
    const { required, optional, seen } = this;
    return pools.filter((pool) => {
      const key = JSON.stringify([...pool].sort());
      const isAllowed =
        pool.length >= this.minPool &&
        required.every((name) => pool.includes(name)) &&
        pool.every((name) => required.includes(name) || optional.includes(name));
      return isAllowed && !seen.has(key) && seen.add(key);
    });
  }
}
