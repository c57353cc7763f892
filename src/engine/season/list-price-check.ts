// For a seller whose list prices stay: whether a modest move of them would earn more than the season's plan.
import { isWorthwhile } from "../advise/earnings";
import type { ListPriceMove } from "../advise/reports";
import { MODEST } from "../advise/warnings";
import { sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import { bestByBlock, nightsIn, planWith, reachOf, type Tried, tried } from "./blocks";
import type { House } from "./house";
import { canSell } from "./season";
import { gainBetween, type Simulation } from "./simulation";

/** The move to suggest for each night. `planned` is the plan's gain over today. A night's prices all move together. */
export function* listPriceMoves(
  house: House,
  simulation: Simulation,
  planned: number,
): Work<Map<number, ListPriceMove>> {
  const { season } = house;
  const moves = new Map<number, ListPriceMove>();
  if (season.nights.some(({ study }) => study.rules.priceLimits || !study.checks.includes("listPrices"))) return moves;
  const today = yield* tried(simulation, house.today);
  const changes = [MODEST.change, MODEST.step, -MODEST.step, -MODEST.change];
  const moved: Tried[] = [];
  for (const change of changes) {
    const plan = house.today.map(({ offer }) => ({
      offer: { ...offer, prices: offer.prices.map((price) => price * (1 + change)) },
    }));
    moved.push(yield* tried(simulation, plan));
  }
  const blocks = bestByBlock(today, moved, reachOf(season));
  const gain = gainBetween(yield* simulation.earned(planWith(today, blocks)), today.earned);
  const profit = sumOf(today.earned.profit);
  const { minGain = 0 } = season.nights[0].study.rules;
  if (profit <= 0 || !isWorthwhile(gain - planned, profit) || gain <= minGain * profit) return moves;

  // The blocks' rough gains are scaled to the simulated total, which allows for stays across blocks.
  const scale = gain / sumOf(blocks.map((block) => block.gain));
  for (const block of blocks) {
    const own = sumOf(today.earned.profit.slice(block.from, block.to));
    const direction = changes[moved.indexOf(block.source)] > 0 ? "up" : "down";
    for (const night of own > 0 ? nightsIn(block) : [])
      if (canSell(season.nights[night])) moves.set(night, { gain: (scale * block.gain) / own, direction });
  }
  return moves;
}
