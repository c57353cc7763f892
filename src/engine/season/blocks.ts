// Improves a season's plan a few nights at a time. A change reaches only the nights near it, so one simulation tries
// many blocks that are far enough apart, and time grows in step with the dates.
import { isSameOffer } from "../model/problem";
import { sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import type { NightPlan, Season, SeasonPlan } from "./season";
import { type Earned, gainBetween, noiseOfGain, type Simulation } from "./simulation";

/** Proposes another plan for one night. */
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
  /** The block sizes in nights, in the order in which they are tried. */
  readonly sizes: readonly number[];
  /** The least gain, beyond the noise, that justifies changing one night, where `among` nights change together. */
  hurdle(night: number, from: NightPlan, to: NightPlan, among: number): number;
  readonly honesty?: Honesty;
}

/** The rule for an honest pool, which is about the whole season. */
export interface Honesty {
  /** The orders that each member fills on some nights. */
  fills(found: Tried, nights: Block): number[];
  /** How many orders the members fall short of their least share, given the season's fills. */
  lack(fills: readonly number[]): number;
  /** The most profit that may be given up to reduce that shortfall by one order. */
  readonly mostCost: number;
}

/** The nights on either side of a change on which most of its effect falls. */
export function reachOf({ stays }: Season): number {
  return Math.min(7, Math.ceil(1.5 * (stays.average - 1)));
}

export function isSamePlan(one: NightPlan, other: NightPlan): boolean {
  return one.allotment === other.allotment && isSameOffer(one.offer, other.offer);
}

export function isSameOnAllNights(one: SeasonPlan, other: SeasonPlan): boolean {
  return one.every((own, night) => isSamePlan(own, other[night]));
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
      const now = best;
      const others: Tried[] = [];
      for (const move of how.moves) {
        const plan = now.plan.map((own, night) => {
          const moved = (night - first + period) % period < size ? move(now.plan, night) : own;
          return isSamePlan(moved, own) ? own : moved;
        });
        if (plan.some((own, night) => own !== now.plan[night])) others.push(yield* tried(simulation, plan));
      }
      const blocks = blocksOf(start.plan.length, size).filter(({ from }) => from % period === first);
      const options = blocks.map((block) =>
        others.flatMap((other) => {
          const changed = nightsIn(block).filter((night) => other.plan[night] !== now.plan[night]);
          const hurdle = sumOf(
            changed.map((night) => how.hurdle(night, now.plan[night], other.plan[night], changed.length)),
          );
          return changed.length > 0 ? optionOf(now, other, block, margin, hurdle) : [];
        }),
      );
      const taken = chosenAmong(now, options, how.honesty);
      if (taken.length > 0) best = yield* tried(simulation, planWith(now, taken));
    }
  }
  return best;
}

/** A proposal to replace one block of nights with the same block of the plan `source`. */
export interface BlockChange extends Block {
  readonly source: Tried;
  readonly gain: number;
  /** The nights over which its effect is measured. */
  readonly around: Block;
}

function optionOf(now: Tried, source: Tried, block: Block, margin = 0, hurdle = 0): BlockChange {
  const from = Math.max(0, Math.ceil(block.from - margin));
  const to = Math.min(now.plan.length, Math.ceil(block.to + margin));
  const gain = gainBetween(source.earned, now.earned, from, to) - noiseOfGain(source.earned, now.earned, from, to);
  return { ...block, source, gain: gain - hurdle, around: { from, to } };
}

/**
 * Takes each block's best gaining option. Then, while the pool is not honest, makes the swap that helps at least cost.
 */
function chosenAmong(now: Tried, options: readonly (readonly BlockChange[])[], honesty?: Honesty): BlockChange[] {
  const taken = options.map((own) =>
    own.reduce<BlockChange | undefined>((best, each) => (each.gain > (best?.gain ?? 0) ? each : best), undefined),
  );
  if (!honesty) return taken.flatMap((change) => change ?? []);

  const moved = new Map<BlockChange | undefined, number[]>();
  for (const change of options.flat()) {
    const [after, before] = [honesty.fills(change.source, change.around), honesty.fills(now, change.around)];
    moved.set(
      change,
      after.map((units, member) => units - before[member]),
    );
  }
  const swapped = (fills: readonly number[], from?: BlockChange, to?: BlockChange): number[] =>
    fills.map((units, member) => units - (moved.get(from)?.[member] ?? 0) + (moved.get(to)?.[member] ?? 0));
  let fills = honesty.fills(now, { from: 0, to: now.plan.length });
  for (const change of taken) fills = swapped(fills, undefined, change);
  for (let lack = honesty.lack(fills); lack > 0; lack = honesty.lack(fills)) {
    let cheapest: { at: number; change?: BlockChange; cost: number } = { at: -1, cost: honesty.mostCost };
    options.forEach((own, at) => {
      for (const change of [undefined, ...own]) {
        const mended = lack - honesty.lack(swapped(fills, taken[at], change));
        const cost = ((taken[at]?.gain ?? 0) - (change?.gain ?? 0)) / mended;
        if (mended > 1e-6 && cost < cheapest.cost) cheapest = { at, change, cost };
      }
    });
    if (cheapest.at < 0) break;
    fills = swapped(fills, taken[cheapest.at], cheapest.change);
    taken[cheapest.at] = cheapest.change;
  }
  return taken.flatMap((change) => change ?? []);
}

export function planWith({ plan }: Tried, changes: readonly BlockChange[]): SeasonPlan {
  const next = [...plan];
  for (const { from, to, source } of changes) next.splice(from, to - from, ...source.plan.slice(from, to));
  return next;
}

function blocksOf(nights: number, size: number): Block[] {
  return Array.from({ length: Math.ceil(nights / size) }, (_, at) => ({
    from: at * size,
    to: Math.min(nights, (at + 1) * size),
  }));
}

export function nightsIn({ from, to }: Block): number[] {
  return Array.from({ length: to - from }, (_, at) => from + at);
}

/** The blocks in which one of `others` earns more than `base`. This is rough, since it ignores stays across blocks. */
export function bestByBlock(base: Tried, others: readonly Tried[], reach: number, honesty?: Honesty): BlockChange[] {
  const blocks = blocksOf(base.plan.length, Math.min(7, 1 + 2 * reach));
  return chosenAmong(
    base,
    blocks.map((block) => others.map((other) => optionOf(base, other, block))),
    honesty,
  );
}

/** By night: what `one` earns over itself with only that night taken from `other`. */
export function* worthsAlone(
  simulation: Simulation,
  one: Tried,
  other: SeasonPlan,
  nights: readonly number[],
): Work<Map<number, number>> {
  const reach = reachOf(simulation.house.season);
  const period = 2 * reach + 1;
  const worths = new Map<number, number>();
  for (const phase of new Set(nights.map((night) => night % period))) {
    const apart = nights.filter((night) => night % period === phase);
    const rest = yield* simulation.earned(one.plan.map((own, night) => (apart.includes(night) ? other[night] : own)));
    for (const night of apart)
      worths.set(night, gainBetween(one.earned, rest, Math.max(0, night - reach), night + reach + 1));
  }
  return worths;
}

/** Attributes the gain of one plan over another to the given nights. Nights close together share it by their size. */
export function worthByNight(
  one: Tried,
  other: Tried,
  nights: readonly number[],
  reach: number,
  sizeOf = (night: number): number => one.earned.revenue[night] + other.earned.revenue[night],
): Map<number, number> {
  const groups: number[][] = [];
  for (const night of nights) {
    const last = groups.at(-1);
    if (last && night - last[last.length - 1] <= reach) last.push(night);
    else groups.push([night]);
  }
  const endOf = (at: number): number =>
    at < 0 ? 0 : Math.ceil((groups[at][groups[at].length - 1] + (groups[at + 1]?.[0] ?? Infinity)) / 2);
  return new Map(
    groups.flatMap((group, at) => {
      const from = Math.max(endOf(at - 1), group[0] - 2 * reach);
      const to = Math.min(endOf(at), group[group.length - 1] + 1 + 2 * reach);
      const worth = gainBetween(one.earned, other.earned, from, to);
      const sizes = group.map(sizeOf);
      const all = sumOf(sizes);
      return group.map((night, own) => [night, worth * (all > 0 ? sizes[own] / all : 1 / group.length)] as const);
    }),
  );
}
