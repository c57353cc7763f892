// Every change to a row that is on sale costs the seller work, so a row stays unless something forbids it or a change
// earns clearly more (docs/planning.md).
import { AllottedEvaluator } from "../evaluate/allotted";
import { earningsOf, type Evaluator, noiseBetween, rarelyDelivered } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/evaluator-for";
import { deliverable, isSameOffer, type Offer, poolMembers, todaysOffer } from "../model/problem";
import { type Progress, stage, type Work } from "../numerics/work";
import { highestAllowedPrice, leftInPool, obstacleTo, obstacleToPool } from "../solve/offer-rules";
import type { Plan } from "../solve/plan";
import { overruled } from "../solve/solvers";
import { opaqueSales, WORTHWHILE } from "./earnings";
import { decide, type ChosenSolution, needsRisk, reportOn, reportPlan, withItsRisk } from "./plan-report";
import type { LoadedOffer, PlanReport, Revision, Study, Verdict } from "./reports";
import { DRAW_COUNT } from "./risk";

/** To replace a row, a plan must beat the noise by this share of the profit and this share of its own gain. */
export const CLEARLY = { ofProfit: WORTHWHILE, ofGain: 0.1 };
/** A chance of gain changes a row only if it is this many standard errors away from `minChance`. */
const CHANCE_ERRORS = 3;

/** How far a chance of gain must be from `minChance` to change a row that was planned under the same rules. */
export function chanceMargin(minChance: number): number {
  return CHANCE_ERRORS * Math.sqrt((minChance * (1 - minChance)) / DRAW_COUNT);
}

/** The chosen plan and, if it replaces the loaded one, the reason. */
interface Choice {
  readonly decided: ChosenSolution;
  readonly reason?: Revision["reason"];
}

/** Like `reportPlan`, but keeps the study's loaded offer unless there is a good reason to change it. */
export function* reportSteadyPlan(study: Study): Work<PlanReport, Progress> {
  if (!study.loaded) return yield* reportPlan(study);
  const evaluator = evaluatorFor(study);
  const best = yield* stage(decide({ ...study, override: undefined }, evaluator, false), 0, 0.8);
  return yield* stage(new Reviser(study, evaluator, best).report(), 0.8, 1);
}

class Reviser {
  private readonly row?: LoadedOffer;

  constructor(
    private readonly study: Study,
    private readonly evaluator: Evaluator,
    private readonly best: ChosenSolution,
  ) {
    this.row = study.loaded?.row;
  }

  *report(): Work<PlanReport> {
    const { study, best, row } = this;
    const { override, loaded: { staysOpen, ownAllotment } = {} } = study;
    const choice =
      override === undefined
        ? yield* this.keptOr(staysOpen ? yield* this.opened() : best)
        : {
            decided: yield* this.at(override),
            reason: override === "closed" ? undefined : row && obstacleToPool(study, row.offer),
          };
    const { offer } = choice.decided.plan;
    const { allotment, limit, reason = choice.reason } = yield* this.allotmentFor(choice.decided.plan);

    const limited = { ...study, catalog: { ...study.catalog, allotment: limit } };
    const plan = limit === undefined ? choice.decided.plan : yield* this.measured(offer, limit);
    const isOverruled = offer.opaque !== null && (staysOpen || ownAllotment !== undefined);
    const decided = { ...choice.decided, plan, ...(isOverruled && { unconstrained: best.plan.profit }) };
    const hasRisk = decided.risk !== undefined && limit === undefined;
    const assessed = hasRisk || !needsRisk(study) ? decided : yield* withItsRisk(limited, decided);
    const report = yield* reportOn(limited, this.within(limit), assessed);

    const before = reason && row && (yield* this.measured(row.offer, reason === "stock" ? undefined : row.allotment));
    return {
      ...report,
      verdict: this.verdictOn(report),
      opaque: { ...report.opaque, allotment },
      ...(before && { revision: { reason, worth: study.demand.shoppers * (plan.profit - before.profit) } }),
    };
  }

  /** Keeps the loaded offer unless it breaks a rule, is too unlikely to gain, or earns clearly less than `rival`. */
  private *keptOr(rival: ChosenSolution): Work<Choice> {
    const { study, row } = this;
    if (!row || (study.loaded?.staysOpen && !row.offer.opaque)) return { decided: rival };
    if (isSameOffer(row.offer, rival.plan.offer)) return { decided: rival };
    const obstacle = obstacleTo(study, row.offer);
    if (obstacle) return { decided: rival, reason: obstacle };
    const plan = yield* this.measured(row.offer);
    if (row.hasSameInputs) return { decided: this.solutionWith(plan) };

    const { minChance = 0, rules, demand } = study;
    const margin = row.hasSameRules ? chanceMargin(minChance) : 0;
    const chanceOf = ({ plan, risk }: ChosenSolution): number => (plan.offer.opaque && risk ? risk.ofOpaque.chance : 1);
    if (
      (yield* this.earnsClearlyMore(rival.plan, plan)) &&
      (row.offer.opaque || chanceOf(rival) >= Math.min(1, minChance + margin))
    )
      return { decided: rival, reason: "gain" };
    if (!row.offer.opaque || study.loaded?.staysOpen) return { decided: this.solutionWith(plan) };

    const misleads = plan.stock && rarelyDelivered(row.offer, plan.stock, row.hasSameRules ? 0.5 : 1).length > 0;
    if (rules.honestPool && misleads) return { decided: rival, reason: "misleads" };
    const { profit: without } = rival.baseline;
    if (demand.shoppers === 0) return { decided: rival, reason: "gain" };
    if (!row.hasSameRules && plan.profit - without < (rules.minGain ?? 0) * Math.abs(without))
      return { decided: rival, reason: "rule" };
    const kept = minChance > 0 ? yield* withItsRisk(study, this.solutionWith(plan)) : this.solutionWith(plan);
    return chanceOf(kept) < minChance - margin ? { decided: rival, reason: "chance" } : { decided: kept };
  }

  /** The plan at the seller's own price. It keeps the loaded pool, so that fixing a price changes nothing else. */
  private *at(override: number | "closed"): Work<ChosenSolution> {
    const { study, evaluator, best, row } = this;
    const offer = [row?.offer, best.plan.offer].find(
      (each) =>
        each?.opaque &&
        !obstacleToPool(study, each) &&
        poolMembers(each).every((member) => each.prices[member] >= Number(override)),
    );
    if (override === "closed" || !offer?.opaque || study.demand.shoppers === 0) {
      const found = yield* overruled(study, evaluator, best, override);
      return found === best ? best : { ...found, risk: undefined, lowChance: undefined };
    }
    const { prices, offered } = obstacleTo(study, { ...offer, opaque: null }) ? best.plan.offer : offer;
    const { pool } = offer.opaque;
    const opaque = { pool, price: override };
    const plan = yield* this.measured({
      prices,
      offered: offered.map((flag, product) => flag || pool[product]),
      opaque,
    });
    return { ...this.solutionWith(plan), unconstrained: best.plan.profit };
  }

  /** The best plan with an opaque product. Where none gains, it takes the smallest discount, which loses least. */
  private *opened(): Work<ChosenSolution> {
    const { study, best } = this;
    if (best.plan.offer.opaque) return best;
    const { offer } = best.declined?.plan ?? best.plan;
    const pool = deliverable(study).map((flag, product) => flag && offer.offered[product]);
    const all = { ...offer, opaque: { pool, price: 0 } };
    if (!pool.includes(true) || obstacleToPool(study, all) || study.demand.shoppers === 0) return best;
    const price = offer.opaque?.price ?? highestAllowedPrice(study, all);
    if (price === undefined) return best;
    return this.solutionWith(yield* this.measured({ ...offer, opaque: offer.opaque ?? { pool, price } }));
  }

  /**
   * The allotment to load. `limit` is set where it can bind, so that the figures must allow for it. The allotment that
   * OPQ computes is only a safety cap.
   */
  private *allotmentFor(plan: Plan): Work<{ allotment: number | null; limit?: number; reason?: Revision["reason"] }> {
    const { study, evaluator, row } = this;
    const { offer } = plan;
    const left = leftInPool(study, offer);
    const { allotment: fresh } = opaqueSales(study, offer, yield* evaluator.outcome(offer));
    const own = study.loaded?.ownAllotment;
    if (!offer.opaque) return { allotment: fresh };
    if (own !== undefined) return { allotment: Math.min(own, left), limit: fresh === null ? undefined : own };
    if (fresh === null || !row?.allotment || !isSameOffer(row.offer, offer)) return { allotment: fresh };
    const { allotment } = row;
    if (allotment > left) return { allotment: fresh, reason: "stock" };
    if (allotment >= fresh) return { allotment };
    if (!row.hasSameInputs && (yield* this.earnsClearlyMore(plan, yield* this.measured(offer, allotment))))
      return { allotment: fresh, reason: "gain" };
    return { allotment, limit: allotment };
  }

  private *earnsClearlyMore(one: Plan, other: Plan): Work<boolean> {
    const { profit } = this.best.levers ? yield* this.measured(todaysOffer(this.study.catalog)) : this.best.baseline;
    const least = Math.max(CLEARLY.ofProfit * Math.abs(profit), CLEARLY.ofGain * (one.profit - profit));
    return one.profit - other.profit > noiseBetween(one, other) + least;
  }

  /** Corrects the verdict on a kept row, which is not the best plan and so may be open but "not worth it". */
  private verdictOn({ verdict, offer, risk }: PlanReport): Verdict {
    const { plan, baseline } = this.best;
    if (verdict.kind !== "notWorthIt") return verdict;
    if (offer.opaque) return { kind: "testFirst", chance: risk?.ofOpaque.chance ?? 0 };
    const gain = this.study.demand.shoppers * (plan.profit - baseline.profit);
    return plan.offer.opaque ? { kind: "notWorthIt", reason: "smallChange", gain } : verdict;
  }

  private solutionWith(plan: Plan): ChosenSolution {
    const { baseline, levers } = this.best;
    // A row that is kept may earn a little more than the search found.
    const withRow = levers && plan.profit > levers.both.profit ? { ...levers, both: plan } : levers;
    return { plan, baseline: plan.offer.opaque ? baseline : plan, levers: withRow };
  }

  private *measured(offer: Offer, allotment?: number | null): Work<Plan> {
    const { revenue, profit, batches, stock } = yield* earningsOf(this.within(allotment), offer);
    return { offer, revenue, profit, batches, stock, upperBound: null, stopReason: "heuristic" };
  }

  private within(allotment?: number | null): Evaluator {
    const { evaluator, study } = this;
    return typeof allotment === "number"
      ? new AllottedEvaluator(evaluator, study.demand.shoppers, allotment)
      : evaluator;
  }
}
