// A selling period word for word, sharing no code with the engine.
import { paperCurve, subsetsOf } from "./enumeration";
import { seeded } from "./markets";

export interface Shop {
  prices: number[];
  valuations: number[];
  scale: number;
  k?: number;
  costs?: number[];
  opaqueCost?: number;
  commission?: number;
  upgrades?: boolean;
  /** Infinity for no limit. */
  stock: number[];
  shoppers: number;
  /** Of those who buy the lowest-priced products, the share who take whatever is cheapest. */
  flexible?: number;
  /** Outside the model: a nested logit, in which tastes for the products differ this part as much as for buying at all. */
  nest?: number;
  /** Outside the model: shoppers value the opaque product at the average of its pool. */
  expectsAverage?: boolean;
}

export interface ShopOffer {
  pool: number[];
  price: number | null;
  closed?: number[];
}

const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

export function todaysShares({ prices, valuations, scale }: Shop): number[] {
  const odds = prices.map((price, product) => Math.exp((valuations[product] - price) / scale));
  return odds.map((each) => each / (1 + sum(odds)));
}

/** Sales are split between the two kinds of shopper, and each kind's valuations are read back from its sales. */
export function splitOf(shop: Shop) {
  const { prices, scale, flexible = 0 } = shop;
  const sales = todaysShares(shop);
  const [buyRate, lowest] = [sum(sales), Math.min(...prices)];
  const picky = sales.map((share, product) => (prices[product] === lowest ? (1 - flexible) * share : share));
  const logit = Math.log(buyRate / (1 - buyRate));
  return {
    weight: 1 - sum(picky) / buyRate,
    valuations: prices.map((price, product) => price + scale * (Math.log(picky[product] / sum(picky)) + logit)),
    valuation: lowest + scale * logit,
  };
}

/** The rules for what is on sale and what is delivered, for the stock `left` and the shoppers still to come. */
export function rulesOf(shop: Shop, { pool, price, closed = [] }: ShopOffer) {
  const { prices, costs, opaqueCost } = shop;
  const shares = todaysShares(shop);
  const offered = [...prices.keys()]
    .filter((product) => !closed.includes(product))
    .sort((a, b) => prices[a] - prices[b]);
  const fillCost = (product: number) => opaqueCost ?? costs?.[product] ?? 0;
  const spare = (left: number[], toCome: number, product: number) =>
    left[product] - shares[product] * toCome - Math.sqrt(shares[product] * toCome);
  const spares = new Float64Array(prices.length);
  return {
    fillCost,
    /** What a buyer of each product gets; undefined where it is not on sale. */
    deliveries: (left: number[], toCome: number) =>
      prices.map((_, product) => {
        if (closed.includes(product)) return undefined;
        if (left[product] > 0 || !shop.upgrades) return left[product] > 0 ? product : undefined;
        return offered.find((other) => prices[other] > prices[product] && spare(left, toCome, other) >= 1);
      }),
    members(left: number[]) {
      const open = pool.filter((member) => left[member] > 0);
      return price !== null && open.length >= Math.min(2, pool.length) ? open : [];
    },
    filler(members: number[], left: number[], toCome: number) {
      let [fullest, cheapest] = [-1, -1];
      for (const member of members) {
        spares[member] = spare(left, toCome, member);
        if (fullest < 0 || spares[member] > spares[fullest]) fullest = member;
        if (spares[member] < 1) continue;
        if (cheapest < 0 || (fillCost(member) - fillCost(cheapest) || spares[cheapest] - spares[member]) < 0)
          cheapest = member;
      }
      return cheapest < 0 ? fullest : cheapest;
    },
  };
}

/** The logarithm of a positive stable draw, by Kanter's formula. Added to Gumbel draws it makes them a nest. */
function logStable(index: number, random: ReturnType<typeof seeded>): number {
  const angle = Math.PI * random.uniform();
  const tail = Math.log(Math.sin((1 - index) * angle)) + random.gumbel();
  return Math.log(Math.sin(index * angle)) - Math.log(Math.sin(angle)) / index + (tail * (1 - index)) / index;
}

/** Whole periods of shoppers: for each, whether she is flexible, and what each product and leaving are worth to her. */
export function drawShoppers(shop: Shop, atLeast: number, seed: number) {
  const random = seeded(seed);
  const { weight, valuations, valuation } = splitOf(shop);
  const { prices, nest = 1 } = shop;
  // The surplus of buying at all stays, and the rest shrinks with the tastes, so today's shares stay too.
  const buying = valuation - Math.min(...prices);
  const means = valuations.map((each, at) =>
    nest < 1 ? prices[at] + buying + nest * (each - prices[at] - buying) : each,
  );
  const width = valuations.length + 2;
  const draws = new Float64Array(Math.ceil(atLeast / shop.shoppers) * shop.shoppers * width);
  for (let at = 0; at < draws.length; at += width) {
    const shared = nest < 1 ? nest * logStable(nest, random) : 0;
    for (let product = 0; product < valuations.length; product++)
      draws[at + product] = means[product] + shop.scale * (nest * random.gumbel() + shared);
    draws[at + width - 2] = shop.scale * random.gumbel();
    // A flexible shopper has one value for everything, and her tastes only break ties.
    draws[at + width - 1] = random.uniform() < weight ? valuation + shop.scale * random.gumbel() : NaN;
  }
  return draws;
}

/** The means over the periods of `draws`, and the opaque orders of each. */
export function playLiterally(shop: Shop, offer: ShopOffer, draws: Float64Array) {
  const { prices, costs, stock, shoppers, k = 1, commission = 0 } = shop;
  const { length } = prices;
  const rules = rulesOf(shop, offer);
  const price = offer.price ?? 0;
  const periods = draws.length / (length + 2) / shoppers;
  const [sold, filled, orders] = [prices.map(() => 0), prices.map(() => 0), Array(periods).fill(0)];
  let profit = 0;

  for (let period = 0, at = 0; period < periods; period++) {
    const left = [...stock];
    let [deliveries, members] = [rules.deliveries(left, shoppers), rules.members(left)];
    for (let toCome = shoppers - 1; toCome >= 0; toCome--, at += length + 2) {
      if (shop.upgrades && left.includes(0)) deliveries = rules.deliveries(left, toCome);
      const leaving = draws[at + length];
      const flexibleValue = draws[at + length + 1];
      let choice = -1;
      let surplus = leaving;
      let takesOpaque = false;
      if (Number.isNaN(flexibleValue)) {
        for (let product = 0; product < length; product++) {
          if (deliveries[product] === undefined || draws[at + product] - prices[product] <= surplus) continue;
          choice = product;
          surplus = draws[at + product] - prices[product];
        }
        let failures = 0;
        for (const member of members) if (draws[at + member] - price < surplus) failures++;
        takesOpaque = shop.expectsAverage
          ? sum(members.map((member) => draws[at + member])) / members.length - price >= surplus
          : failures < Math.min(k, members.length);
      } else {
        for (let product = 0; product < length; product++) {
          if (deliveries[product] === undefined) continue;
          if (choice < 0 || (prices[product] - prices[choice] || draws[at + choice] - draws[at + product]) < 0)
            choice = product;
        }
        takesOpaque = members.length > 0 && (choice < 0 || price <= prices[choice]);
        if (flexibleValue - (takesOpaque ? price : prices[choice]) < leaving) [choice, takesOpaque] = [-1, false];
      }
      if (!takesOpaque && choice < 0) continue;

      const delivered = takesOpaque ? rules.filler(members, left, toCome) : deliveries[choice];
      if (takesOpaque) {
        profit += price * (1 - commission) - rules.fillCost(delivered);
        filled[delivered]++;
        orders[period]++;
      } else {
        profit += prices[choice] - (costs?.[delivered] ?? 0);
        sold[choice]++;
      }
      if (--left[delivered] === 0) [deliveries, members] = [rules.deliveries(left, toCome), rules.members(left)];
    }
  }
  const mean = (total: number) => total / periods;
  return { profit: mean(profit), sold: sold.map(mean), filled: filled.map(mean), orders };
}

/** The expected profit by recursion over the stock left, from the paper's 2^n sum. Nothing is simulated. */
export function expectedProfit(shop: Shop, offer: ShopOffer): number {
  const { prices, valuations, scale, k, costs, commission = 0 } = shop;
  const rules = rulesOf(shop, offer);
  const known = new Map<string, number>();
  // A share is the profit of a market in which only that sale has a margin, of 1.
  const shareOf = (onSale: number[], members: number[], wanted: number | "opaque") => {
    const margins = {
      costs: prices.map((price, product) => price - Number(product === wanted)),
      opaqueCost: offer.price - Number(wanted === "opaque"),
    };
    return paperCurve({ prices, valuations, scale, k, ...margins }, onSale, members)(offer.price);
  };

  function from(left: number[], shoppers: number): number {
    const key = `${shoppers} ${left}`;
    if (shoppers === 0 || known.has(key)) return known.get(key) ?? 0;
    const toCome = shoppers - 1;
    const after = (delivered: number) =>
      from(
        left.map((units, product) => units - Number(product === delivered)),
        toCome,
      );
    const [deliveries, members] = [rules.deliveries(left, toCome), rules.members(left)];
    const onSale = [...prices.keys()].filter((product) => deliveries[product] !== undefined);
    const sales = onSale.map((product) => [
      shareOf(onSale, members, product),
      prices[product] - (costs?.[deliveries[product]] ?? 0),
      deliveries[product],
    ]);
    if (members.length > 0) {
      const filler = rules.filler(members, left, toCome);
      sales.push([shareOf(onSale, members, "opaque"), offer.price * (1 - commission) - rules.fillCost(filler), filler]);
    }
    const nothing = 1 - sum(sales.map(([share]) => share));
    known.set(
      key,
      nothing * after(-1) + sum(sales.map(([share, margin, delivered]) => share * (margin + after(delivered)))),
    );
    return known.get(key);
  }
  return from(shop.stock, shop.shoppers);
}

export const NO_OFFER: ShopOffer = { pool: [], price: null };

/** Every pool of two or more, at 11 discounts from 5% to 30%. */
export function everyOffer({ prices, stock }: Shop): ShopOffer[] {
  const pools = subsetsOf([...prices.keys()].filter((product) => stock[product] > 0)).filter(
    ({ length }) => length >= 2,
  );
  return pools.flatMap((pool) => {
    const lowest = Math.min(...pool.map((member) => prices[member]));
    return Array.from({ length: 11 }, (_, step) => ({ pool, price: Math.round(lowest * (95 - 2.5 * step)) / 100 }));
  });
}

/** The best of `everyOffer`. Each round keeps so many, on so many fresh shoppers. */
export function bruteForce(shop: Shop, rounds: [shoppers: number, kept: number][]): ShopOffer {
  let offers = everyOffer(shop);
  for (const [shoppers, kept] of rounds) {
    const draws = drawShoppers(shop, shoppers, 1000 + kept);
    const tried = [NO_OFFER, ...offers].map((offer) => ({ offer, profit: playLiterally(shop, offer, draws).profit }));
    offers = tried
      .sort((a, b) => b.profit - a.profit)
      .slice(0, kept)
      .map(({ offer }) => offer);
  }
  return offers[0];
}
