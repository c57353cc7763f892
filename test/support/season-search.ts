// A slow search for a season's plan by the literal simulation, under OPQ's default rules for sellers.
import {
  closedPlan,
  drawSeasons,
  type Hotel,
  pairedGain,
  playSeasons,
  type SeasonDraws,
  type SeasonPlan,
  sum,
} from "./literal-season";

/** In per cent off the pool's lowest price, for each night. Null is closed. */
type Discounts = (number | null)[];

const [LEAST_DISCOUNT, MOST_DISCOUNT] = [5, 30];
const FLAT_DISCOUNTS = [5, 10, 16, 23, 30];
/** A change is tried on so many seasons, and on the next number unless it is clearly worse. */
const ROUNDS = [32, 100, 300, 900];
/** The search aims a little above the honest share, so that a plan is still honest on other draws. */
const HONEST_MARGIN = 1.1;

/** The whole opaque prices that the rules allow on a night. There is none if `low` is above `high`. */
export function allowedPrices(listPrices: number[], pool: number[]) {
  const lowest = Math.min(...pool.map((member) => listPrices[member]));
  const aboveCheaper = listPrices.filter((price) => price < lowest).map((price) => price + 1);
  const low = Math.max(Math.ceil((lowest * (100 - MOST_DISCOUNT)) / 100), ...aboveCheaper);
  return { lowest, low, high: Math.floor((lowest * (100 - LEAST_DISCOUNT)) / 100) };
}

/** The orders that a pool's members lack for an honest share, times `margin`. */
export function missingFills(pool: number[], filled: number[], margin = 1): number {
  const least = margin * Math.min(0.05, 0.2 / pool.length) * sum(filled);
  return sum(pool.map((member) => Math.max(0, least - filled[member])));
}

function planAt(hotel: Hotel, pool: number[], discounts: Discounts): SeasonPlan {
  const prices = discounts.map((discount, night) => {
    const { lowest, low, high } = allowedPrices(hotel.prices[night], pool);
    if (discount === null || low > high) return null;
    return Math.min(high, Math.max(low, Math.round(lowest * (1 - discount / 100))));
  });
  return { pool, prices };
}

/** The discounts that a plan really gives, where the rules cut those that were asked for. */
function discountsOf(hotel: Hotel, { pool, prices }: SeasonPlan): Discounts {
  return prices.map((price, night) => price && 100 * (1 - price / allowedPrices(hotel.prices[night], pool).lowest));
}

/** Each missing fill is charged as five nights at the lowest rate, which steers the search to honest plans. */
function chargeFor(hotel: Hotel, pool: number[], filled: number[]): number {
  return 5 * Math.min(...hotel.prices[0]) * missingFills(pool, filled, HONEST_MARGIN);
}

/** Every pool at flat discounts, the best first. Each week takes the discount that did best in it, or closes. */
function startingPlans(hotel: Hotel, pools: number[][], seasons: SeasonDraws[]): SeasonPlan[] {
  const today = playSeasons(hotel, closedPlan(hotel), seasons).profitByNight;
  const nights = today.length;
  const starts = pools.map((pool) => {
    const discounts: Discounts = today.map(() => null);
    const best: number[] = Array(Math.ceil(nights / 7)).fill(0);
    const tried = new Set([String(discounts)]);
    for (const discount of FLAT_DISCOUNTS) {
      const plan = planAt(hotel, pool, Array(nights).fill(discount));
      if (tried.has(String(plan.prices))) continue;
      tried.add(String(plan.prices));
      const { profitByNight, filled } = playSeasons(hotel, plan, seasons);
      // Only a part of the charge, since single nights may yet make the pool honest.
      const charge = chargeFor(hotel, pool, filled) / 3 / nights;
      const gains = profitByNight.map((profit, night) => profit - today[night] - charge);
      for (const week of best.keys()) {
        const gain = sum(gains.slice(7 * week, 7 * week + 7));
        if (gain <= best[week]) continue;
        best[week] = gain;
        discounts.fill(discount, 7 * week, 7 * week + 7);
      }
    }
    return { plan: planAt(hotel, pool, discounts), gain: sum(best) };
  });
  return starts.sort((a, b) => b.gain - a.gain).map(({ plan }) => plan);
}

const shifted = (points: number) => (discount: number | null) => discount && discount + points;
const CHANGES = [() => null, () => LEAST_DISCOUNT, () => 13, shifted(-5), shifted(5), shifted(-2), shifted(2)];

/** One pass over the blocks of each size. A change stays if it earns more on the same seasons, by half a standard error. */
function improved(hotel: Hotel, start: SeasonPlan, blocks: number[], rounds: SeasonDraws[][]): SeasonPlan {
  const { pool } = start;
  // The profit of each season so far less the charge, after each round, or null once `givesUp`.
  const score = (plan: SeasonPlan, givesUp: (profits: number[], round: number) => boolean) => {
    const [profits, fills, scores]: [number[], number[], number[][]] = [[], hotel.prices[0].map(() => 0), []];
    for (const [round, seasons] of rounds.entries()) {
      const result = playSeasons(hotel, plan, seasons);
      profits.push(...result.profits);
      for (const member of pool) fills[member] += result.filled[member] * seasons.length;
      const charge = chargeFor(hotel, pool, fills) / profits.length;
      scores.push(profits.map((profit) => profit - charge));
      if (givesUp(scores[round], round)) return null;
    }
    return scores;
  };
  let [best, bestScores] = [start, score(start, () => false)];
  const isNoBetter = (profits: number[], round: number) => {
    const { gain, standardError } = pairedGain(profits, bestScores[round]);
    return gain <= [0.5, 0, -0.5, -1][rounds.length - 1 - round] * standardError;
  };
  const tried = new Set([String(start.prices)]);
  for (const size of blocks) {
    for (let first = 0; first < start.prices.length; first += size) {
      for (const change of CHANGES) {
        const discounts = discountsOf(hotel, best).map((discount, night) =>
          night >= first && night < first + size ? change(discount) : discount,
        );
        const plan = planAt(hotel, pool, discounts);
        if (tried.has(String(plan.prices))) continue;
        tried.add(String(plan.prices));
        const scores = score(plan, isNoBetter);
        if (scores) [best, bestScores] = [plan, scores];
      }
    }
  }
  return best;
}

export function searchSeason(hotel: Hotel): SeasonPlan {
  const seasons = drawSeasons(hotel, ROUNDS.at(-1), 101);
  const rounds = ROUNDS.map((end, round) => seasons.slice(ROUNDS[round - 1] ?? 0, end));
  const products = [...hotel.prices[0].keys()];
  const pools = Array.from({ length: 2 ** products.length }, (_, bits) =>
    products.filter((product) => bits & (1 << product)),
  ).filter(({ length }) => length >= 2);
  const ranked = (plans: SeasonPlan[], charge: (pool: number[], filled: number[]) => number) =>
    plans
      .map((plan) => ({ plan, ...playSeasons(hotel, plan, seasons) }))
      .map(({ plan, profit, filled }) => ({ plan, score: profit - charge(plan.pool, filled) }))
      .sort((a, b) => b.score - a.score)
      .map(({ plan }) => plan);

  const likely = startingPlans(hotel, pools, rounds[0]).map(({ pool }) => pool);
  const starts = startingPlans(hotel, likely.slice(0, 8), seasons.slice(0, 120)).slice(0, 3);
  const rough = starts.map((plan) => improved(hotel, plan, [7, 3], rounds.slice(0, 3)));
  const [leader] = ranked(rough, (pool, filled) => chargeFor(hotel, pool, filled));
  const plans = [closedPlan(hotel), improved(hotel, leader, [7, 3, 1, 3, 1], rounds), ...rough];
  return ranked(plans, (pool, filled) => (missingFills(pool, filled) > 0 ? Infinity : 0))[0];
}
