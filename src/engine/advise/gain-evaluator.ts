import { type Accuracy, earningsOf } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/stock/selling-period";
import { baselineOf } from "../model/baseline";
import { type ChoiceModel, indexesOf } from "../model/choice-model";
import { gainAt, gainBySwitching } from "../model/gain";
import { poolOf } from "../model/pool";
import { FEW_MEMBERS } from "../model/switching";
import { choiceModelOf, type Demand, haveSamePrices, type Offer, poolMembers, todaysOffer } from "../model/problem";
import { sortedByScore } from "../numerics/selection";
import { sumOf } from "../numerics/statistics";
import { Meter, stage, type Work } from "../numerics/work";
import { isReal } from "./earnings";
import type { Study } from "./reports";

/** `added` is the opaque product's profit over the baseline, and `repriced` is the baseline's profit over today. */
export interface Gains {
  readonly added: number;
  readonly repriced: number;
  /** For the fit under stock. Otherwise it may be left at 0. */
  readonly opaqueUnits: number;
}

/** How many of the demands are also simulated in full. */
const SIMULATED = 10;

/**
 * Computes one offer's gains under many demands. Under stock it uses the quick deterministic flow, corrected by a
 * regression on a few full simulations. One simulation would not do, because random arrivals cost a plan most at the
 * very demand that it was tuned to.
 */
export class GainEvaluator {
  private readonly today: Offer;
  private readonly isBaselineToday: boolean;
  private readonly indexes: Record<"offer" | "baseline" | "today" | "pool", readonly number[]>;
  private readonly meter = new Meter();
  private corrected = (gains: Gains): Gains => gains;

  constructor(
    private readonly study: Pick<Study, "catalog" | "sampling">,
    private readonly offer: Offer,
    private readonly baseline: Offer,
  ) {
    const today = (this.today = todaysOffer(study.catalog));
    this.isBaselineToday = haveSamePrices(baseline, today) && baseline.offered.every(Boolean);
    this.indexes = {
      offer: indexesOf(offer.offered),
      baseline: indexesOf(baseline.offered),
      today: indexesOf(today.offered),
      pool: poolMembers(offer),
    };
  }

  *gainsUnder(demands: readonly Demand[]): Work<Gains[]> {
    const flows: Gains[] = [];
    for (const demand of demands) {
      const fraction = flows.length / demands.length;
      const work = this.screened(demand);
      let step = work.next();
      for (; !step.done; step = work.next()) yield { fraction };
      if (flows.push(step.value) % 8 === 0) yield { fraction };
    }
    if (!this.study.catalog.stock) return flows;

    const ranked = sortedByScore(
      [...flows.keys()],
      flows.map(({ added, repriced }) => added + repriced),
    );
    const pairs: [Gains, Gains][] = [];
    for (let part = 0.5; part < SIMULATED; part++) {
      const at = ranked[Math.floor((part * ranked.length) / SIMULATED)];
      pairs.push([flows[at], yield* stage(this.measure(demands[at], "shortlist", at), 1, 1)]);
    }
    // The correction to `added` has no constant, since an opaque product that nobody buys adds exactly nothing.
    const added = fitted(pairs.map(([flow, full]) => [flow.opaqueUnits, flow.added, full.added - flow.added]));
    const repriced = fitted(pairs.map(([flow, full]) => [1, flow.repriced, full.repriced - flow.repriced]));
    this.corrected = (flow) => ({
      ...flow,
      added: flow.added + added(flow.opaqueUnits, flow.added),
      repriced: flow.repriced + repriced(1, flow.repriced),
    });
    return flows.map(this.corrected);
  }

  /** The gains under one more demand, with the correction that `gainsUnder` fitted. Call that first. */
  *gainsWith(demand: Demand): Work<Gains> {
    return this.corrected(yield* this.screened(demand));
  }

  private screened(demand: Demand): Work<Gains> {
    const { stock, allotment } = this.study.catalog;
    const { types, flexible } = demand;
    const isPapers = !stock && allotment === undefined && !flexible && types.length === 1 && !types[0].missesOpaque;
    return isPapers ? this.inPapersModel(demand) : this.measure(demand, "screen");
  }

  /** There the arithmetic takes less time than making an evaluator does. */
  private *inPapersModel({ shoppers, types }: Demand): Work<Gains> {
    const { offer, baseline, today, indexes } = this;
    const modelOf = ({ prices }: Offer): ChoiceModel => choiceModelOf(this.study.catalog, types[0], prices);
    const without = baselineOf(modelOf(baseline), indexes.baseline).profit;
    const before = this.isBaselineToday ? without : baselineOf(modelOf(today), indexes.today).profit;
    let planned = without;
    if (offer.opaque) {
      const model = modelOf(offer);
      const pool = poolOf(model, baselineOf(model, indexes.offer), indexes.pool);
      const gainOf = pool.members.length <= FEW_MEMBERS ? gainBySwitching : gainAt;
      planned = pool.baseline.profit + (yield* gainOf(pool, offer.opaque.price, this.meter));
    }
    return { added: gain(shoppers, planned, without), repriced: gain(shoppers, without, before), opaqueUnits: 0 };
  }

  private *measure(demand: Demand, accuracy: Accuracy, stream = 0): Work<Gains> {
    const {
      offer,
      baseline,
      today,
      study: { catalog, sampling },
    } = this;
    const { shoppers } = demand;
    const evaluator = evaluatorFor({ catalog, demand, sampling: { ...sampling, seed: sampling.seed + stream } }).at(
      accuracy,
    );
    const without = yield* earningsOf(evaluator, baseline);
    const planned = offer.opaque && (yield* evaluator.outcome(offer));
    const before = this.isBaselineToday ? without : yield* earningsOf(evaluator, today);
    return {
      added: gain(shoppers, (planned ?? without).profit, without.profit),
      repriced: gain(shoppers, without.profit, before.profit),
      opaqueUnits: shoppers * (planned?.opaqueShare ?? 0),
    };
  }
}

function gain(shoppers: number, to: number, from: number): number {
  return isReal(Math.abs(to - from), from) ? shoppers * (to - from) : 0;
}

/** Least squares of z on x and y, with no constant. A small ridge term keeps it stable where x and y are collinear. */
function fitted(rows: readonly (readonly [x: number, y: number, z: number])[]): (x: number, y: number) => number {
  const dot = (one: number, other: number): number => sumOf(rows.map((row) => row[one] * row[other]));
  const [xx, xy, yy] = [1.02 * dot(0, 0) || 1, dot(0, 1), 1.02 * dot(1, 1) || 1];
  const determinant = xx * yy - xy ** 2;
  const [perX, perY] = [
    (dot(0, 2) * yy - dot(1, 2) * xy) / determinant,
    (dot(1, 2) * xx - dot(0, 2) * xy) / determinant,
  ];
  return (x, y) => perX * x + perY * y;
}
