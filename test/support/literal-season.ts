// A season of stays word for word, sharing no code with the engine. Every shopper's Gumbel values are drawn.
import { uniformDraws } from "./plain-random";

/** Tables are by night, and then by product. */
export interface Hotel {
  prices: number[][];
  stock: number[][];
  /** The bookings expected to start on each night at today's prices, if nothing sold out. */
  arrivals: number[][];
  /** For each night's arrivals, the chances of 1, 2, 3... nights. A stay is cut at the last night. */
  lengths: number[][];
  /** Of a night in each product. */
  costs?: number[];
  commission?: number;
  upgrades: boolean;
  k?: number;
  salesLost: number;
  recapture: number;
}

export interface SeasonPlan {
  pool: number[];
  /** The opaque price of each night, or null where it is closed. */
  prices: (number | null)[];
  /** The most opaque guests who may sleep on each night. Null for no limit. */
  allotments?: (number | null)[];
  /** In place of today's. */
  listPrices?: number[][];
}

/** The shoppers of one season, in the order in which they book. They depend on no plan, and on no stock. */
export interface SeasonDraws {
  arrival: Uint16Array;
  length: Uint8Array;
  /** For each shopper, what a night in each product is worth to her over not booking. */
  values: Float32Array;
  /** For each shopper, night of her stay and product: e + √e, with e the demand expected after her. */
  reserves: Float32Array;
}

/** Means over the seasons, but for `profits`. */
export interface SeasonResult {
  profit: number;
  profits: number[];
  profitByNight: number[];
  opaqueByNight: number[];
  /** The opaque room nights that each product fills. */
  filled: number[];
}

export const LONGEST_STAY = 28;
const MEAN_LEAD = 21;

export const sum = (amounts: readonly number[]) => amounts.reduce((total, amount) => total + amount, 0);
const logit = (chance: number) => Math.log(chance / (1 - chance));

export const closedPlan = ({ prices }: Hotel): SeasonPlan => ({ pool: [], prices: prices.map(() => null) });

/** From the chances of each length, the share of guests still there on their first, second... night. */
export const stillStaying = (lengths: number[]) => lengths.map((_, night) => sum(lengths.slice(night)));

/** The room nights wanted of each product on each night. */
export function nightlyDemand({ arrivals, lengths }: Pick<Hotel, "arrivals" | "lengths">): number[][] {
  const demand = arrivals.map((row) => row.map(() => 0));
  for (const [arrival, row] of arrivals.entries())
    for (const [later, share] of stillStaying(lengths[arrival])
      .slice(0, arrivals.length - arrival)
      .entries())
      for (const [product, bookings] of row.entries()) demand[arrival + later][product] += share * bookings;
  return demand;
}

const stayIndex = (arrival: number, length: number) => arrival * LONGEST_STAY + length - 1;

/** The mean of each column over each stay, at `stayIndex` times the number of columns. NaN spoils a stay's mean. */
function meansOverStays(table: number[][]): Float64Array {
  const width = table[0].length;
  const means = new Float64Array(table.length * LONGEST_STAY * width);
  for (let arrival = 0; arrival < table.length; arrival++) {
    for (let column = 0; column < width; column++) {
      for (let length = 1, total = 0; length <= Math.min(LONGEST_STAY, table.length - arrival); length++) {
        total += table[arrival + length - 1][column];
        means[stayIndex(arrival, length) * width + column] = total / length;
      }
    }
  }
  return means;
}

/** Shoppers follow "Shoppers from a forecast" in docs/planning.md, at the mean prices of their stay. */
export function drawSeasons(hotel: Hotel, count: number, seed: number): SeasonDraws[] {
  const { arrivals, lengths, salesLost, recapture } = hotel;
  if (lengths.some(({ length }) => length > LONGEST_STAY)) throw new Error(`A stay is over ${LONGEST_STAY} nights.`);
  const [nights, products] = [arrivals.length, arrivals[0].length];
  const uniform = uniformDraws(seed);
  const gumbel = () => -Math.log(-Math.log(uniform()));
  const meanPrices = meansOverStays(hotel.prices);
  const mix = arrivals.map((row) => row.map((bookings) => bookings / sum(row)));
  const appeal = mix.map((row) => row.map((share) => Math.log(share) + logit(recapture)));
  const scalePerPrice = 0.1 / (logit(recapture) - logit(recapture * (1 - salesLost)));
  // What one shopper of each arrival adds to the expected demand, from that night on.
  const wanted = mix.map((row, arrival) =>
    Float64Array.from(
      stillStaying(lengths[arrival])
        .slice(0, nights - arrival)
        .flatMap((staying) => row.map((share) => recapture * share * staying)),
    ),
  );

  function drawRequests() {
    const requests: { arrival: number; length: number; bookedAt: number }[] = [];
    for (let arrival = 0; arrival < nights; arrival++) {
      const chances = lengths[arrival];
      // Time is in days from the first morning, and a night can be booked until its day is over.
      const inTime = 1 - Math.exp(-(arrival + 1) / MEAN_LEAD);
      for (let left = Math.floor(sum(arrivals[arrival]) / recapture + uniform()); left > 0; left--) {
        let length = 1;
        for (let rest = uniform() - chances[0]; rest > 0 && length < chances.length;) rest -= chances[length++];
        const lead = -MEAN_LEAD * Math.log(1 - inTime * uniform());
        requests.push({ arrival, length: Math.min(length, nights - arrival), bookedAt: arrival + 1 - lead });
      }
    }
    return requests.sort((a, b) => a.bookedAt - b.bookedAt);
  }

  return Array.from({ length: count }, () => {
    const requests = drawRequests();
    const values = new Float32Array(requests.length * products);
    const reserves = new Float32Array(sum(requests.map(({ length }) => length)) * products);
    const toCome = new Float64Array(nights * products);
    const [arrivalOf, lengthOf] = [new Uint16Array(requests.length), new Uint8Array(requests.length)];
    // Backwards, so that `toCome` holds the demand of those who book later. As in one selling period, their number is
    // known for each arrival, and their wishes and lengths are not.
    for (let shopper = requests.length - 1, end = reserves.length; shopper >= 0; shopper--) {
      const { arrival, length } = requests[shopper];
      arrivalOf[shopper] = arrival;
      lengthOf[shopper] = length;
      const [stay, first, own] = [stayIndex(arrival, length) * products, arrival * products, wanted[arrival]];
      let meanPrice = 0;
      for (let product = 0; product < products; product++)
        meanPrice += mix[arrival][product] * meanPrices[stay + product];
      const leaving = gumbel();
      for (let product = 0; product < products; product++)
        values[shopper * products + product] =
          meanPrices[stay + product] + scalePerPrice * meanPrice * (appeal[arrival][product] + gumbel() - leaving);
      end -= length * products;
      for (let at = 0; at < length * products; at++)
        reserves[end + at] = toCome[first + at] + Math.sqrt(toCome[first + at]);
      for (let at = 0; at < own.length; at++) toCome[first + at] += own[at];
    }
    return { arrival: arrivalOf, length: lengthOf, values, reserves };
  });
}

/** The rooms of one season, and the rules for which of them a guest gets. */
class Rooms {
  private readonly products: number;
  private readonly left: Int32Array;
  /** For each night, a bit for each product that has no room. */
  private readonly soldOut: Int32Array;
  private arrival = 0;
  private length = 0;
  private reservesAt = 0;
  private missing = 0;

  constructor(
    stock: number[][],
    private readonly reserves: Float32Array,
  ) {
    this.products = stock[0].length;
    this.left = new Int32Array(stock.length * this.products);
    this.soldOut = new Int32Array(stock.length);
    for (let night = 0; night < stock.length; night++) {
      this.left.set(stock[night], night * this.products);
      for (let product = 0; product < this.products; product++)
        if (stock[night][product] < 1) this.soldOut[night] |= 1 << product;
    }
  }

  /** Turns to the next shopper. The other methods are about her stay. */
  next(arrival: number, length: number): void {
    this.reservesAt += this.length * this.products;
    this.arrival = arrival;
    this.length = length;
    this.missing = 0;
    for (let night = arrival; night < arrival + length; night++) this.missing |= this.soldOut[night];
  }

  has(product: number): boolean {
    return (this.missing & (1 << product)) === 0;
  }

  spare(product: number): number {
    const { products, left, reserves, reservesAt } = this;
    let least = Infinity;
    for (let at = product; at < this.length * products; at += products)
      least = Math.min(least, left[this.arrival * products + at] - reserves[reservesAt + at]);
    return least;
  }

  /** The lowest-priced dearer product with a spare of 1 or more, or -1. The stay's prices start at `stay`. */
  upgrade(product: number, prices: Float64Array, stay: number): number {
    let best = -1;
    for (let other = 0; other < this.products; other++) {
      if (prices[stay + other] <= prices[stay + product] || !this.has(other)) continue;
      if ((best < 0 || prices[stay + other] < prices[stay + best]) && this.spare(other) >= 1) best = other;
    }
    return best;
  }

  /** The cheapest to deliver with a spare of 1 or more, the most spare among equals, or else the most spare. */
  filler(pool: number[], costs: number[]): number {
    let best = -1;
    let bestCost = Infinity;
    let bestSpare = -Infinity;
    for (const member of pool) {
      if (!this.has(member)) continue;
      const spare = this.spare(member);
      const cost = spare >= 1 ? costs[member] : Infinity;
      if (cost > bestCost || (cost === bestCost && spare <= bestSpare)) continue;
      best = member;
      bestCost = cost;
      bestSpare = spare;
    }
    return best;
  }

  take(product: number): void {
    for (let night = this.arrival; night < this.arrival + this.length; night++)
      if (--this.left[night * this.products + product] < 1) this.soldOut[night] |= 1 << product;
  }
}

export function playSeasons(hotel: Hotel, plan: SeasonPlan, seasons: readonly SeasonDraws[]): SeasonResult {
  const { stock, upgrades, k = 1, commission = 0, costs = stock[0].map(() => 0) } = hotel;
  const { pool, listPrices = hotel.prices } = plan;
  const [nights, products] = [stock.length, stock[0].length];
  const [meanPrices, nightPrices] = [meansOverStays(listPrices), Float64Array.from(listPrices.flat())];
  const opaquePrices = Float64Array.from(plan.prices, (price) => price ?? NaN);
  const meanOpaquePrices = meansOverStays(plan.prices.map((price) => [price ?? NaN]));
  const allotments = Float64Array.from(stock, (_, night) => plan.allotments?.[night] ?? Infinity);
  const [profitByNight, opaqueByNight, filled] = [nights, nights, products].map((size) => new Float64Array(size));

  function play({ arrival: arrivals, length: lengths, values, reserves }: SeasonDraws): number {
    const rooms = new Rooms(stock, reserves);
    const allotted = allotments.slice();
    let profit = 0;
    for (let shopper = 0; shopper < arrivals.length; shopper++) {
      const arrival = arrivals[shopper];
      const end = arrival + lengths[shopper];
      const stay = stayIndex(arrival, end - arrival);
      rooms.next(arrival, end - arrival);

      let choice = -1;
      let room = -1;
      let surplus = 0;
      for (let product = 0; product < products; product++) {
        const own = values[shopper * products + product] - meanPrices[stay * products + product];
        if (own <= surplus) continue;
        const given = rooms.has(product)
          ? product
          : upgrades
            ? rooms.upgrade(product, meanPrices, stay * products)
            : -1;
        if (given < 0) continue;
        choice = product;
        room = given;
        surplus = own;
      }

      // She values the opaque product at the k-th worst of the members that have a room throughout.
      const opaquePrice = meanOpaquePrices[stay];
      let takesOpaque = !Number.isNaN(opaquePrice);
      if (takesOpaque) {
        let members = 0;
        let worse = 0;
        for (let at = 0; at < pool.length && worse < k; at++) {
          if (!rooms.has(pool[at])) continue;
          members++;
          if (values[shopper * products + pool[at]] - opaquePrice < surplus) worse++;
        }
        takesOpaque = members >= 2 && worse < Math.min(k, members);
        for (let night = arrival; takesOpaque && night < end; night++) takesOpaque = allotted[night] >= 1;
      }
      if (takesOpaque) filled[(room = rooms.filler(pool, costs))] += end - arrival;
      if (room < 0) continue;

      rooms.take(room);
      for (let night = arrival; night < end; night++) {
        const paid = takesOpaque ? opaquePrices[night] * (1 - commission) : nightPrices[night * products + choice];
        profit += paid - costs[room];
        profitByNight[night] += paid - costs[room];
        if (!takesOpaque) continue;
        allotted[night]--;
        opaqueByNight[night]++;
      }
    }
    return profit;
  }

  const profits = seasons.map(play);
  const means = (totals: Float64Array) => Array.from(totals, (total) => total / seasons.length);
  return {
    profit: sum(profits) / seasons.length,
    profits,
    profitByNight: means(profitByNight),
    opaqueByNight: means(opaqueByNight),
    filled: means(filled),
  };
}

/** What one plan earns over another, from their profits in the same seasons. The second may run on for longer. */
export function pairedGain(profits: readonly number[], others: readonly number[]) {
  const gains = profits.map((profit, season) => profit - others[season]);
  const gain = sum(gains) / gains.length;
  const variance = sum(gains.map((each) => (each - gain) ** 2)) / (gains.length - 1);
  return { gain, standardError: Math.sqrt(variance / gains.length) };
}
