// Brings the seller's decisions and the last load sheet into a season's plan. A row stays unless something forbids it,
// or a change earns clearly more (docs/planning.md).
import type { Revision } from "../advise/reports";
import { CLEARLY } from "../advise/steady-plan";
import { isSameOffer } from "../model/problem";
import { sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import { leftInPool, obstacleTo, obstacleToPool } from "../solve/offer-rules";
import { improved, isSameOnAllNights, isSamePlan, reachOf, tried } from "./blocks";
import type { NightRules } from "./night-rules";
import type { PoolPlans } from "./pool-plans";
import { isOpen, type NightPlan, type Season, type SeasonPlan } from "./season";
import { gainBetween, type Simulation } from "./simulation";

export interface Revised {
  readonly plan: SeasonPlan;
  /** By night: why its loaded row is replaced. */
  readonly reasons: readonly (Revision["reason"] | undefined)[];
}

/** Whether the last load sheet has every night, and was planned on the very same inputs. */
export function hasNoNews({ nights }: Season): boolean {
  return nights.every(({ study: { loaded, override } }) => override !== undefined || loaded?.row?.hasSameInputs);
}

/** A night as the last load sheet has it. */
export function loadedOn({ study: { loaded } }: Pick<NightRules, "study">): NightPlan | undefined {
  const { offer, allotment } = loaded?.row ?? {};
  return offer && { offer, allotment: (offer.opaque && allotment) || undefined };
}

/** The search's plan with the seller's decisions in it, and the nights around them planned again. */
export function* withDecisions(plans: PoolPlans, found: SeasonPlan, search: Simulation): Work<SeasonPlan> {
  const plan = found.map((own, night) => plans.rules[night].obeying(own));
  if (!found.some(isOpen) || isSameOnAllNights(plan, found)) return plan;
  const polish = { sizes: [3, 1], rungs: 2, aroundDecisions: true };
  return (yield* plans.polished(search, yield* tried(search, plan), polish)).plan;
}

/** Replaces every loaded row that differs from the fresh plan, giving the same reason for all. */
export function replacing({ rules }: PoolPlans, fresh: SeasonPlan, reason: Revision["reason"]): Revised {
  const plan = fresh.map((own, night) => {
    const kept = keptOn(rules[night], own);
    return isSameOffer(kept.plan.offer, own.offer) ? kept : { plan: own, reason: kept.reason ?? reason };
  });
  return { plan: plan.map((each) => each.plan), reasons: plan.map((each) => each.reason) };
}

/** Every loaded row that may stay, and the fresh plan for the other nights. */
export function keptAsLoaded({ rules }: PoolPlans, fresh: SeasonPlan): Revised {
  const kept = fresh.map((own, night) => keptOn(rules[night], own));
  return { plan: kept.map(({ plan }) => plan), reasons: kept.map(({ reason }) => reason) };
}

/** Keeps each loaded row unless the fresh plan earns clearly more. `baseline` has no opaque product. */
export function* steadied(
  plans: PoolPlans,
  fresh: SeasonPlan,
  baseline: SeasonPlan,
  simulation: Simulation,
): Work<Revised> {
  const { rules } = plans;
  const { plan: start, reasons } = keptAsLoaded(plans, fresh);
  const mayChange = (night: number): boolean => !rules[night].study.loaded?.row?.hasSameInputs;
  if (start.every((own, night) => !mayChange(night) || isSamePlan(own, fresh[night]))) return { plan: start, reasons };

  const [without, best] = [yield* simulation.earned(baseline), yield* simulation.earned(fresh)];
  const { today, season } = simulation.house;
  const before = isSameOnAllNights(baseline, today) ? without : yield* simulation.earned(today);
  const reach = reachOf(season);
  const hurdles = without.profit.map((profit, night) => {
    const [from, to] = [Math.max(0, night - reach), Math.min(fresh.length, night + reach + 1)];
    return Math.max(
      CLEARLY.ofProfit * Math.abs(profit),
      (CLEARLY.ofGain * gainBetween(best, before, from, to)) / (to - from),
    );
  });
  // An allotment is lifted only where that alone earns clearly more.
  const takes =
    (isLifted: boolean) =>
    (plan: SeasonPlan, night: number): NightPlan =>
      mayChange(night) && isSameOffer(plan[night].offer, fresh[night].offer) === isLifted ? fresh[night] : plan[night];
  const steady = yield* improved(simulation, reach, yield* tried(simulation, start), {
    moves: [takes(false), takes(true)],
    sizes: [1, 3, 7, 14],
    hurdle: (night) => hurdles[night],
  });

  const hasSameRules = rules.every(({ study }) => study.loaded?.row?.hasSameRules ?? true);
  const atStake = Math.abs(sumOf(without.profit.filter((_, night) => isOpen(steady.plan[night]))));
  const fallsShort = gainBetween(steady.earned, without) < (rules[0].study.rules.minGain ?? 0) * atStake;
  if (!plans.isHonest(steady, hasSameRules ? 0.5 : 1)) return replacing(plans, fresh, "misleads");
  if (!hasSameRules && fallsShort && !fresh.some(isOpen)) return replacing(plans, fresh, "rule");
  return {
    plan: steady.plan,
    reasons: reasons.map((reason, night) => reason ?? (steady.plan[night] === start[night] ? undefined : "gain")),
  };
}

/** Keeps as much of a night's loaded row as the rules and the stock allow, and otherwise takes the fresh plan. */
function keptOn(rules: NightRules, fresh: NightPlan): { plan: NightPlan; reason?: Revision["reason"] } {
  const { study } = rules;
  const row = loadedOn(rules);
  if (!row || (study.loaded?.staysOpen && !isOpen(row))) return { plan: fresh };
  const obstacle = study.override === undefined ? obstacleTo(study, row.offer) : obstacleToPool(study, row.offer);
  if (obstacle) return { plan: fresh, reason: study.override === "closed" ? undefined : obstacle };
  if (isOpen(row) && study.demand.shoppers === 0) return { plan: fresh, reason: "gain" };
  if (study.override !== undefined && !isSameOffer(row.offer, fresh.offer)) return { plan: fresh };
  if (study.loaded?.ownAllotment === undefined && (row.allotment ?? 0) > leftInPool(study, row.offer))
    return { plan: { offer: row.offer }, reason: "stock" };
  return { plan: rules.obeying(row) };
}
