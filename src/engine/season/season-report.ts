// What each night of a season's plan sells and earns, on draws that no search has seen.
import { figuresOf } from "../advise/plan-report";
import type { ListPriceMove, NoGain, PlanReport, Risk, Verdict, Warning } from "../advise/reports";
import { doubtAbout, SURE_ENOUGH, whyNoGain } from "../advise/verdict";
import { warningsFor } from "../advise/warnings";
import type { OfferResult, TypeSales } from "../evaluate/evaluator";
import { leastFill } from "../model/choice-model";
import { haveSamePrices } from "../model/problem";
import { sumOf } from "../numerics/statistics";
import { stage, type Work } from "../numerics/work";
import type { Plan, Solution } from "../solve/plan";
import { isSameOnAllNights, isSamePlan, reachOf, type Tried, tried, worthByNight, worthsAlone } from "./blocks";
import type { House } from "./house";
import type { Details } from "./ledger";
import type { PoolPlans } from "./pool-plans";
import { isOpen, type SeasonPlan } from "./season";
import { gainsByNight, SeasonRisk } from "./season-risk";
import type { SeasonChoice } from "./season-search";
import { gainBetween, type Simulation } from "./simulation";
import { loadedOn, type Revised } from "./steady-season";

export class SeasonReport {
  private readonly house: House;
  /** The best plan without an opaque product, which is what that product must add to. */
  private readonly baseline: SeasonPlan;
  private readonly played: Tried[] = [];
  private madeRisk?: SeasonRisk;

  constructor(
    private readonly simulation: Simulation,
    private readonly plans: PoolPlans,
    private readonly choice: SeasonChoice,
    private readonly revised: Revised,
  ) {
    this.house = simulation.house;
    // The list prices of an open night suit the opaque product, so to close it at those prices would flatter it. Far from
    // any open night, they are none of its doing.
    this.baseline = revised.plan.map((own, night) =>
      this.around(night, revised.plan).some(isOpen) ? choice.baseline[night] : own,
    );
  }

  /** The plan's gain over today. */
  *gain(): Work<number> {
    return gainBetween((yield* this.play(this.revised.plan)).earned, (yield* this.play(this.house.today)).earned);
  }

  *chance(): Work<number> {
    return yield* (yield* this.risk()).chance();
  }

  /** Whether the plan keeps the season-wide rules: an honest pool, and the least gain. */
  *keepsRules(): Work<boolean> {
    const [planned, without] = [yield* this.play(this.revised.plan), yield* this.play(this.baseline)];
    const atStake = sumOf(without.earned.profit.filter((_, night) => isOpen(planned.plan[night])));
    const { minGain = 0 } = this.plans.rules[0].study.rules;
    return this.plans.isHonest(planned, 1) && gainBetween(planned.earned, without.earned) > minGain * Math.abs(atStake);
  }

  *byNight({
    moves,
    isCancelled,
  }: {
    moves?: ReadonlyMap<number, ListPriceMove>;
    isCancelled?: boolean;
  }): Work<PlanReport[]> {
    const { house, plans, choice, revised } = this;
    const planned = yield* stage(this.play(revised.plan), 0, 0);
    const without = yield* stage(this.play(this.baseline), 0, 0);
    const today = yield* stage(this.play(house.today), 0, 0);
    const opaqueOnly = choice.levers && (yield* stage(this.play(choice.levers.opaqueOnly), 0, 0));
    const both =
      choice.levers && !revised.plan.some(isOpen) ? yield* stage(this.play(choice.levers.both), 0, 0) : planned;
    const isForced = choice.levers?.forced.some(({ offer }, night) => !haveSamePrices(offer, house.today[night].offer));
    const forced = choice.levers && isForced ? yield* stage(this.play(choice.levers.forced), 0, 0) : undefined;
    const levers = opaqueOnly && {
      pricesOnly: without,
      opaqueOnly,
      both: [both, without, opaqueOnly].reduce((a, b) => (gainBetween(b.earned, a.earned) > 0 ? b : a)),
    };
    const worths = yield* stage(this.worthsOfChanges(planned), 0, 0);
    // After a cancel there is no best plan to compare the seller's decisions with.
    const costs = isCancelled ? undefined : yield* stage(this.costsOfDecisions(), 0, 0);
    const risks = isCancelled || planned === today ? [] : yield* (yield* this.risk()).byNight();
    const fills = plans.fillsOfNamed(planned);

    return plans.rules.map(({ study, night: own, isDecided }, night): PlanReport => {
      const { offer, allotment = 0 } = revised.plan[night];
      const planOf = (found: Tried): Plan & OfferResult => ({
        ...this.resultOn(found, night),
        offer: found.plan[night].offer,
        upperBound: null,
        stopReason: isCancelled ? "cancelled" : "heuristic",
      });
      const [outcome, before] = [planOf(planned), planOf(today)];
      const solution: Solution = {
        plan: outcome,
        baseline: planOf(without),
        levers: levers && {
          pricesOnly: planOf(levers.pricesOnly),
          opaqueOnly: planOf(levers.opaqueOnly),
          both: planOf(levers.both),
          forced: forced && planOf(forced),
        },
      };
      const warnings = [
        ...warningsFor({ ...study, hasHonestPool: true }, offer, outcome),
        ...(offer.opaque && !study.rules.honestPool ? misleading(fills, own.products) : []),
      ];
      const risk: Risk | undefined = risks[night];
      const verdict: Verdict =
        isDecided && (offer.opaque || study.override !== undefined)
          ? { kind: "overruled", cost: Math.max(0, costs?.get(night) ?? 0) }
          : offer.opaque
            ? (doubtAbout(study, offer, warnings) ?? verdictByChance(risk))
            : this.whyClosed(night, solution, before, without);
      const figures = figuresOf(study, solution, before, outcome);
      const reason = revised.reasons[night];
      const isNearDecision = !isDecided && this.around(night, plans.rules).some((near) => near.isDecided);
      const { details, toUnits } = planned.earned;
      return {
        ...figures,
        verdict,
        opaque: { ...figures.opaque, allotment },
        warnings,
        stays: { longer: toUnits * (details?.longer[night] ?? 0), listPrices: moves?.get(night) },
        ...(risk && { risk }),
        ...(reason && { revision: { reason, worth: worths.get(night) ?? 0, isNearDecision } }),
      };
    });
  }

  /** By night: what its new row earns over the loaded one. */
  private *worthsOfChanges(planned: Tried): Work<Map<number, number>> {
    const { plan, reasons } = this.revised;
    const loaded = plan.map((own, night) => (reasons[night] && loadedOn(this.plans.rules[night])) || own);
    const nights = [...plan.keys()].filter((night) => !isSamePlan(plan[night], loaded[night]));
    return worthByNight(planned, yield* this.play(loaded), nights, reachOf(this.house.season));
  }

  /** By night: what the seller's decision gives up, with the nights near it as they would be planned without it. */
  private *costsOfDecisions(): Work<Map<number, number>> {
    const [{ rules }, { plan: free }, reach] = [this.plans, this.choice, reachOf(this.house.season)];
    // OPQ's own allotments are dropped, since they were sized for only one of the two plans.
    const decided = this.revised.plan.map(({ offer }, night) => rules[night].obeying({ offer }));
    const nights = [...free.keys()].filter(
      (night) => rules[night].isDecided && !isSamePlan(decided[night], free[night]),
    );
    if (nights.length === 0) return new Map();
    // A row that has stayed as it was loaded would have stayed without the decision too.
    const isKept = (night: number): boolean =>
      !rules[night].isDecided && !this.revised.reasons[night] && loadedOn(rules[night]) !== undefined;
    const undecided = decided.map((own, night) =>
      nights.some((near) => Math.abs(near - night) <= reach) && !isKept(night) ? free[night] : own,
    );
    const without = yield* this.play(undecided);
    const alone = nights.length > 1 ? yield* worthsAlone(this.simulation, without, decided, nights) : undefined;
    const sizeOf = (night: number): number => Math.max(0, alone?.get(night) ?? 0);
    return worthByNight(without, yield* this.play(decided), nights, reach, sizeOf);
  }

  /** The items of the nights that a change on this one reaches. */
  private around<Item>(night: number, byNight: readonly Item[]): Item[] {
    const reach = reachOf(this.house.season);
    return byNight.slice(Math.max(0, night - reach), night + reach + 1);
  }

  private whyClosed(night: number, solution: Solution, today: OfferResult, without: Tried): Verdict {
    const { plans, choice } = this;
    const { study } = plans.pool.length > 0 ? plans.rules[night] : plans.rules[night].night;
    const own = whyNoGain({ ...study, rules: { ...study.rules, honestPool: false } }, solution, today);
    const isOwn = own.reason === "ruledOut" || own.reason === "noDemand";
    if (solution.plan.stopReason === "cancelled" && !isOwn) return { kind: "cancelled" };
    const { declined } = choice;
    let reason: NoGain = isOwn || own.reason === "sellsOut" ? own : (declined ?? own);
    if (reason.reason === "leastGain")
      reason = { ...reason, gain: reason.gain * Math.abs(without.earned.profit[night]) };
    return { kind: "notWorthIt", ...(isOpen(choice.plan[night]) && !isOwn ? { reason: "smallChange" } : reason) };
  }

  private *risk(): Work<SeasonRisk> {
    const { house, revised, baseline } = this;
    const profits: (readonly number[])[] = [];
    for (const plan of [revised.plan, baseline, house.today])
      profits.push((yield* stage(this.play(plan), 0, 0)).earned.profit);
    const gains = gainsByNight(profits[0], profits[1], profits[2]);
    return (this.madeRisk ??= new SeasonRisk(house, revised.plan, baseline, gains));
  }

  private *play(plan: SeasonPlan): Work<Tried> {
    const known = this.played.find((each) => isSameOnAllNights(each.plan, plan));
    if (!known) this.played.push(yield* tried(this.simulation, plan));
    return known ?? this.played[this.played.length - 1];
  }

  /** One night's result, per shopper who wants that night. */
  private resultOn({ earned }: Tried, night: number): OfferResult {
    const { house } = this;
    const { study, types } = house.season.nights[night];
    const each = study.demand.shoppers > 0 ? 1 / study.demand.shoppers : 0;
    const shares = (table: Float64Array, scale = 1): number[] =>
      house.row(table, night).map((units) => units * scale * each);
    const byType = types.map((type): TypeSales => {
      const { sold, switched, gained } = (earned.details as Details).types[type];
      const { toUnits } = earned;
      return {
        shares: shares(sold, toUnits),
        takenFrom: shares(switched, toUnits),
        newDemand: gained[night] * toUnits * each,
      };
    });
    const total = (part: "shares" | "takenFrom"): number[] =>
      byType[0][part].map((_, product) => sumOf(byType.map((type) => type[part][product])));
    const [sold, takenFrom, newDemand] = [
      total("shares"),
      total("takenFrom"),
      sumOf(byType.map((type) => type.newDemand)),
    ];
    const opaqueShare = sumOf(takenFrom) + newDemand;
    return {
      method: "montecarlo",
      standardError: 0,
      shares: sold,
      takenFrom,
      newDemand,
      opaqueShare,
      noPurchaseShare: Math.max(0, 1 - opaqueShare - sumOf(sold)),
      revenue: earned.revenue[night] * each,
      profit: earned.profit[night] * each,
      stock: { used: shares(earned.used), filled: shares(earned.filled), allotment: 0 },
      byType: types.length > 1 ? byType : undefined,
    };
  }
}

function verdictByChance(risk: Risk | undefined): Verdict {
  if (!risk) return { kind: "testFirst", doubt: "cutShort" };
  const { chance } = risk.ofOpaque;
  return chance >= SURE_ENOUGH ? { kind: "goAhead" } : { kind: "testFirst", chance };
}

/** Warns of rarely delivered members. `fills` is for the whole season, and `products` maps a night's indexes to it. */
function misleading(fills: ReadonlyMap<number, number>, products: readonly number[]): Warning[] {
  const orders = sumOf([...fills.values()]);
  const rare = [...fills].filter(
    ([member, units]) => units < leastFill(orders, fills.size) && products.includes(member),
  );
  const share = sumOf(rare.map(([, units]) => units)) / orders;
  return rare.length > 0
    ? [{ code: "rarelyDelivered", products: rare.map(([member]) => products.indexOf(member)), share }]
    : [];
}
