import { demandAt, type Draw } from "../estimate/doubts";
import { type Accuracy, earningsOf } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/evaluator-for";
import { haveSamePrices, type Offer, todaysOffer } from "../model/problem";
import { sortedByScore } from "../numerics/selection";
import { sumOf } from "../numerics/statistics";
import { stage, type Work } from "../numerics/work";
import { type Gains, realGain } from "./earnings";
import { PaperGains } from "./paper-gains";
import type { Study } from "./reports";

/** How many of the draws are also simulated in full. */
const SIMULATED = 10;

/**
 * Computes one offer's gains under many draws. Under stock it uses the quick deterministic flow, corrected by a
 * regression on a few full simulations. One simulation would not do, because random arrivals cost a plan most at the
 * very demand that it was tuned to.
 */
export class GainEvaluator {
  private readonly today: Offer;
  private readonly isBaselineToday: boolean;
  private readonly paper?: PaperGains;
  private corrected = (gains: Gains): Gains => gains;

  constructor(
    private readonly study: Study,
    private readonly offer: Offer,
    private readonly baseline: Offer,
  ) {
    const today = (this.today = todaysOffer(study.catalog));
    this.isBaselineToday = haveSamePrices(baseline, today) && baseline.offered.every(Boolean);
    this.paper = PaperGains.accepts(study, offer, baseline) ? new PaperGains(study, offer, baseline) : undefined;
  }

  *gainsUnder(draws: readonly Draw[]): Work<Gains[]> {
    const { paper } = this;
    if (paper) return draws.map((draw) => paper.at(draw));
    const flows: Gains[] = [];
    for (const draw of draws) {
      const fraction = flows.length / draws.length;
      const work = this.measure(draw, "screen");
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
      pairs.push([flows[at], yield* stage(this.measure(draws[at], "shortlist", at), 1, 1)]);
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

  /** The gains under one more draw, with the correction that `gainsUnder` fitted. Call that first. */
  *gainsWith(draw: Draw): Work<Gains> {
    return this.paper?.at(draw) ?? this.corrected(yield* this.measure(draw, "screen"));
  }

  private *measure(draw: Draw, accuracy: Accuracy, stream = 0): Work<Gains> {
    const {
      offer,
      baseline,
      today,
      study: { catalog, assumptions, sampling },
    } = this;
    const demand = demandAt(catalog.listPrices, assumptions, draw);
    const { shoppers } = demand;
    const evaluator = evaluatorFor({ catalog, demand, sampling: { ...sampling, seed: sampling.seed + stream } }).at(
      accuracy,
    );
    const without = yield* earningsOf(evaluator, baseline);
    const planned = offer.opaque && (yield* earningsOf(evaluator, offer));
    const before = this.isBaselineToday ? without : yield* earningsOf(evaluator, today);
    return {
      added: realGain(shoppers, (planned ?? without).profit, without.profit),
      repriced: realGain(shoppers, without.profit, before.profit),
      opaqueUnits: planned?.stock ? shoppers * sumOf(planned.stock.filled) : 0,
    };
  }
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
