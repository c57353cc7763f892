// Plans a season in four steps: search, apply the seller's decisions, keep what can stay of the last load sheet, and
// report on fresh random draws.
import type { PlanReport } from "../advise/reports";
import { chanceMargin } from "../advise/steady-plan";
import { ninthDecile } from "../numerics/statistics";
import { type Progress, reporting, stage, type Work } from "../numerics/work";
import { leftInPool } from "../solve/offer-rules";
import { isSamePool } from "../solve/pool-choices";
import { House } from "./house";
import { listPriceMoves } from "./list-price-check";
import { PoolPlans } from "./pool-plans";
import { isOpen, type Season, type SeasonPlan } from "./season";
import { SeasonReport } from "./season-report";
import { type SeasonChoice, SeasonSearch, startOfSeason } from "./season-search";
import { Shoppers } from "./shoppers";
import { gainBetween, Simulation } from "./simulation";
import { hasNoNews, keptAsLoaded, loadedOn, replacing, type Revised, steadied, withDecisions } from "./steady-season";

export interface SeasonProgress extends Progress {
  /** The best choice so far, which a cancel keeps. */
  readonly best: SeasonChoice;
}

/** One report for each night. */
export function* planSeason(season: Season): Work<PlanReport[], SeasonProgress> {
  const shoppers = new Shoppers(new House(season));
  const search = new SeasonSearch(shoppers);
  let reached = 0;
  return yield* reporting(new SeasonPlanner(shoppers, search).reports(), ({ fraction }) => ({
    fraction: (reached = Math.max(reached, fraction)),
    best: search.best,
  }));
}

/** The reports after a cancel, on the last plan that `planSeason` reported. No further search is made. */
export function* seasonAfterCancel(season: Season, best?: SeasonChoice): Work<PlanReport[]> {
  const shoppers = new Shoppers(new House(season));
  const { house } = shoppers;
  const found = best ?? startOfSeason(house);
  const simulation = new Simulation(shoppers, "rough");
  const gain = gainBetween(yield* simulation.earned(found.plan), yield* simulation.earned(found.baseline));
  // An unfinished search is no reason to change the pool that is on sale.
  const pool = season.previousPool ?? found.pool;
  const choice = { ...found, pool, plan: gain > 0 && isSamePool(pool, found.pool) ? found.plan : found.baseline };
  const plans = new PoolPlans(house, pool, choice.baseline);
  const fresh = choice.plan.map((own, night) => plans.rules[night].obeying(own));
  const revised = keptAsLoaded(plans, fresh);
  const plan = yield* withAllotments(plans, revised.plan, simulation);
  return yield* new SeasonReport(simulation, plans, choice, { ...revised, plan }).byNight({ isCancelled: true });
}

class SeasonPlanner {
  private readonly house: House;
  private readonly report: Simulation;

  constructor(
    private readonly shoppers: Shoppers,
    private readonly search: SeasonSearch,
  ) {
    this.house = shoppers.house;
    this.report = new Simulation(shoppers, "report");
  }

  *reports(): Work<PlanReport[]> {
    const { house, search } = this;
    const { previousPool } = house.season;
    const found = yield* stage(search.run(), 0, 0.55);
    const isPoolKept = previousPool && hasNoNews(house.season) && !isSamePool(found.pool, previousPool);
    const choice = isPoolKept ? { ...found, pool: previousPool, plan: found.baseline } : found;
    const plans = new PoolPlans(house, choice.pool, choice.baseline);
    const fresh = yield* stage(withDecisions(plans, choice.plan, search.search), 0.55, 0.55);
    const revise = new Simulation(this.shoppers, "revise");
    const revised = yield* stage(steadied(plans, fresh, choice.baseline, revise), 0.55, 0.6);
    const kept = revised.plan.every((own, night) => own === choice.plan[night]) ? [] : [revised.plan];
    const baseline = yield* stage(search.bestWithoutOpaque(choice.baseline, kept), 0.6, 0.6);
    const report = yield* stage(this.sureEnough(plans, { ...choice, baseline }, revised), 0.6, 0.8);
    const moves = yield* stage(listPriceMoves(house, search.search, yield* report.gain()), 0.8, 0.8);
    return yield* stage(report.byNight({ moves }), 0.8, 1);
  }

  /** Enforces `minChance`: keeps the plan if it passes, else tries the least discount, and else closes it. */
  private *sureEnough(plans: PoolPlans, choice: SeasonChoice, revised: Revised): Work<SeasonReport> {
    const { season } = this.house;
    const { minChance = 0 } = season.nights[0].study;
    const first = yield* this.reportOn(plans, choice, revised);
    const isOwn = (night: number): boolean =>
      plans.rules[night].study.override === undefined && !plans.rules[night].study.loaded?.staysOpen;
    const ownPart = revised.plan.map((own, night) => (isOwn(night) || !isOpen(own) ? own : choice.plan[night]));
    if (minChance === 0 || hasNoNews(season) || !ownPart.some(isOpen)) return first;

    // The chance is taken without the seller's own prices, so that a losing one does not close the other nights.
    const alone = (plan: SeasonPlan): Work<SeasonReport> => this.reportOn(plans, choice, { plan, reasons: [] });
    const isAsRevised = ownPart.every((own, night) => own === revised.plan[night]);
    const chance = yield* (isAsRevised ? first : yield* alone(ownPart)).chance();
    const wasOpen = plans.rules.some((rules) => rules.study.loaded?.row?.hasSameRules && loadedOn(rules)?.offer.opaque);
    if (chance >= minChance - (wasOpen ? chanceMargin(minChance) : 0)) return first;

    const cautious = plans.flat(0, choice.plan);
    const surer = yield* alone(cautious);
    const isSurer = cautious.some(isOpen) && (yield* surer.keepsRules()) && (yield* surer.chance()) >= minChance;
    const other: SeasonChoice = isSurer
      ? { ...choice, plan: cautious }
      : { ...choice, plan: choice.baseline, declined: { reason: "leastChance", chance, minChance } };
    const fresh = other.plan.map((own, night) => plans.rules[night].obeying(own));
    return yield* this.reportOn(plans, other, replacing(plans, fresh, "chance"));
  }

  private *reportOn(plans: PoolPlans, choice: SeasonChoice, revised: Revised): Work<SeasonReport> {
    const plan = yield* stage(withAllotments(plans, revised.plan, this.search.settle), 0, 0);
    return new SeasonReport(this.report, plans, choice, { ...revised, plan });
  }
}

/** Gives each open night without an allotment a safety cap: the 90th percentile of its opaque sales. */
function* withAllotments({ rules }: PoolPlans, plan: SeasonPlan, simulation: Simulation): Work<SeasonPlan> {
  if (!plan.some(isOpen)) return plan;
  const { details } = yield* simulation.earned(plan);
  return plan.map((own, night) => {
    if (!isOpen(own)) return own;
    const stop = Math.max(1, Math.round(simulation.house.lot * ninthDecile(details?.orders[night] ?? [])));
    return { ...own, allotment: Math.min(own.allotment ?? stop, leftInPool(rules[night].study, own.offer)) };
  });
}
