import { earningsOf, type Evaluator } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/stock/selling-period";
import { type Demand, haveSamePrices, type Offer, todaysOffer } from "../model/problem";
import { sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import { isReal } from "./earnings";
import type { Study } from "./reports";

/** In money: what the opaque product adds to the baseline, and the baseline to today. */
export interface Gains {
  readonly added: number;
  readonly repriced: number;
  /** Counted only under stock. */
  readonly opaqueUnits: number;
}

/** Judges one offer under many demands: on the quick flow, plus what the flow misses of chance under the study's own. */
export class Judge {
  private readonly today: Offer;
  private missed: Gains = { added: 0, repriced: 0, opaqueUnits: 0 };

  constructor(
    private readonly study: Study,
    private readonly offer: Offer,
    private readonly baseline: Offer,
  ) {
    this.today = todaysOffer(study.catalog);
  }

  *calibrate(evaluator: Evaluator): Work<void> {
    if (!this.study.catalog.stock) return;
    const { shoppers } = this.study.demand;
    const [full, quick] = [
      yield* this.measure(evaluator, shoppers),
      yield* this.measure(evaluator.at("screen"), shoppers),
    ];
    this.missed = { ...quick, added: full.added - quick.added, repriced: full.repriced - quick.repriced };
  }

  *gainsWith(demand: Demand): Work<Gains> {
    const {
      missed,
      study: { catalog, sampling },
    } = this;
    const { added, repriced, opaqueUnits } = yield* this.measure(
      evaluatorFor({ catalog, demand, sampling }).at("screen"),
      demand.shoppers,
    );
    // An opaque product that nobody buys changes nothing, whatever chance does.
    const part = missed.opaqueUnits > 0 ? Math.min(1, opaqueUnits / missed.opaqueUnits) : 1;
    return { added: added + part * missed.added, repriced: repriced + missed.repriced, opaqueUnits };
  }

  private *measure(evaluator: Evaluator, shoppers: number): Work<Gains> {
    const { offer, baseline, today } = this;
    const isToday = haveSamePrices(baseline, today) && baseline.offered.every(Boolean);
    const without = yield* earningsOf(evaluator, baseline);
    const planned = offer.opaque ? yield* earningsOf(evaluator, offer) : without;
    const before = isToday ? without : yield* earningsOf(evaluator, today);
    const gain = (to: number, from: number): number => (isReal(Math.abs(to - from), from) ? shoppers * (to - from) : 0);
    return {
      added: gain(planned.profit, without.profit),
      repriced: gain(without.profit, before.profit),
      opaqueUnits: shoppers * sumOf(planned.stock?.filled ?? []),
    };
  }
}
