// Improves a season's plan a few nights at a time. A change reaches only the nights near it, so one simulation tries
// many blocks that are far enough apart, and time grows in step with the dates.
import { isSameOffer } from "../model/problem";
import { sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import type { NightPlan, Season, SeasonPlan } from "./season";
import { type Earned, gainBetween, noiseOfGain, type Simulation } from "./simulation";

/** Another plan for one night. */
export type Move = (plan: SeasonPlan, night: number) => NightPlan;

export interface Tried {
  readonly plan: SeasonPlan;
  readonly earned: Earned;
}

/** The nights from `from` to before `to`. */
export interface Block {
  readonly from: number;
  readonly to: number;
}

export interface Improvement {
  readonly moves: readonly Move[];
  /** Of the blocks, in the order in which they are tried. */
  readonly sizes: readonly number[];
  /** What changing a night from one plan to another must earn, beyond the noise. */
  hurdle(night: number, from: NightPlan, to: NightPlan): number;
  /** A rule about the whole season, which no change may break. */
  isAllowed?(tried: Tried): boolean;
}

/** The nights on either side of a change on which most of its effect falls. */
export function reachOf({ stays }: Season): number {
  return Math.min(7, Math.ceil(1.5 * (stays.average - 1)));
}

export function isSamePlan(one: NightPlan, other: NightPlan): boolean {
  return one.allotment === other.allotment && isSameOffer(one.offer, other.offer);
}

export function* tried(simulation: Simulation, plan: SeasonPlan): Work<Tried> {
  return { plan, earned: yield* simulation.earned(plan) };
}

export function* improved(simulation: Simulation, reach: number, start: Tried, how: Improvement): Work<Tried> {
  let best = start;
  for (const size of how.sizes) {
    const period = size * (1 + Math.ceil((2 * reach) / size));
    const margin = (period - size) / 2;
    for (let first = 0; first < Math.min(period, start.plan.length); first += size) {
      const blocks = blocksOf(start.plan.length, size).filter(({ from }) => from % period === first);
      const { plan: now, earned: before } = best;
      const [next, gains] = [[...now], blocks.map(() => 0)];
      for (const move of how.moves) {
        const plan = now.map((own, night) => {
          const moved = (night - first + period) % period < size ? move(now, night) : own;
          return isSamePlan(moved, own) ? own : moved;
        });
        if (plan.every((own, night) => own === now[night])) continue;
        const after = yield* simulation.earned(plan);
        blocks.forEach(({ from, to }, at) => {
          const changed = nightsIn({ from, to }).filter((night) => plan[night] !== now[night]);
          const around = [Math.max(0, Math.ceil(from - margin)), Math.ceil(to + margin)] as const;
          const gain =
            gainBetween(after, before, ...around) -
            noiseOfGain(after, before, ...around) -
            sumOf(changed.map((night) => how.hurdle(night, now[night], plan[night])));
          if (changed.length === 0 || gain <= gains[at]) return;
          gains[at] = gain;
          next.splice(from, to - from, ...plan.slice(from, to));
        });
      }
      if (!gains.some((gain) => gain > 0)) continue;
      const found = yield* tried(simulation, next);
      if (how.isAllowed?.(found) ?? true) best = found;
    }
  }
  return best;
}

export function blocksOf(nights: number, size: number): Block[] {
  return Array.from({ length: Math.ceil(nights / size) }, (_, at) => ({
    from: at * size,
    to: Math.min(nights, (at + 1) * size),
  }));
}

export function nightsIn({ from, to }: Block): number[] {
  return Array.from({ length: to - from }, (_, at) => from + at);
}

/** For each block, whichever of some whole plans earns most in it. That is a rough start, as it ignores the seams. */
export function bestByBlock(
  base: Tried,
  others: readonly Tried[],
  size: number,
): (Block & { best: Tried; gain: number })[] {
  return blocksOf(base.plan.length, size).map((block) => {
    const gainOf = ({ earned }: Tried): number => gainBetween(earned, base.earned, block.from, block.to);
    const best = others.reduce((a, b) => (gainOf(b) > gainOf(a) ? b : a), base);
    return { ...block, best, gain: gainOf(best) };
  });
}

/** For each night on which two plans differ, its part of what the first earns over the second. Neighbours share evenly. */
export function worthByNight(one: Tried, other: Tried, reach: number): Map<number, number> {
  const groups: number[][] = [];
  one.plan.forEach((own, night) => {
    if (isSamePlan(own, other.plan[night])) return;
    const last = groups.at(-1);
    if (last && night - last[last.length - 1] <= reach) last.push(night);
    else groups.push([night]);
  });
  const endOf = (at: number): number =>
    at < 0 ? 0 : Math.ceil((groups[at][groups[at].length - 1] + (groups[at + 1]?.[0] ?? Infinity)) / 2);
  return new Map(
    groups.flatMap((nights, at) => {
      const from = Math.max(endOf(at - 1), nights[0] - 2 * reach);
      const to = Math.min(endOf(at), nights[nights.length - 1] + 1 + 2 * reach);
      const worth = gainBetween(one.earned, other.earned, from, to) / nights.length;
      return nights.map((night) => [night, worth] as const);
    }),
  );
}
