// How certain a season's gain is. The fixed plan is simulated under seeded random draws of the uncertain assumptions
// (docs/planning.md).
import type { Profile, Risk } from "../advise/reports";
import { chancesOf, DRAW_COUNT, profilesOf } from "../advise/risk";
import { demandAt, type Draw, drawsOf, drawsOn } from "../estimate/doubts";
import { sumOf } from "../numerics/statistics";
import { stage, type Work } from "../numerics/work";
import { isSameOnAllNights } from "./blocks";
import type { House } from "./house";
import type { SeasonPlan } from "./season";
import { Shoppers } from "./shoppers";
import { type Purpose, Simulation } from "./simulation";

/** By night: `added` is the opaque product's profit over the baseline, and `repriced` the baseline's over today. */
export interface NightlyGains {
  readonly added: readonly number[];
  readonly repriced: readonly number[];
}

/** The draws use the smooth simulation, which is slightly biased. An offset measures the bias and corrects each draw. */
export class SeasonRisk {
  private draws?: NightlyGains[];
  private readonly offsets = new Map<Purpose, NightlyGains>();

  /** `reported` is the plan's gain under the given assumptions, from the full simulation. */
  constructor(
    private readonly house: House,
    private readonly plan: SeasonPlan,
    private readonly baseline: SeasonPlan,
    private readonly reported: NightlyGains,
  ) {}

  /** The chance that the opaque product gains over the whole season. */
  *chance(): Work<number> {
    return chancesOf((yield* this.drawn()).map(({ added }) => sumOf(added))).chance;
  }

  /** The risk of each night. All have the season's chance of gain, since no night gains or loses by itself. */
  *byNight(): Work<Risk[]> {
    const { nights } = this.house.season;
    const draws = yield* stage(this.drawn(), 0, 0.6);
    const chance = yield* this.chance();
    const known = new Map<string, NightlyGains>();
    const under = (draw: Draw): Work<NightlyGains> => this.corrected(() => draw, "profile");
    const risks: Risk[] = [];
    for (const [night, { study }] of nights.entries()) {
      const profiles: Profile[] = yield* stage(
        profilesOf(study, function* (draw) {
          const key = JSON.stringify(draw);
          const { added, repriced } = known.get(key) ?? (yield* under(draw));
          known.set(key, { added, repriced });
          return added[night] + repriced[night];
        }),
        0.8,
        0.8,
      );
      risks.push({
        gains: draws.map(({ added, repriced }) => added[night] + repriced[night]),
        added: draws.map(({ added }) => added[night]),
        ofOpaque: { ...chancesOf(draws.map(({ added }) => added[night])), chance },
        profiles,
      });
    }
    return risks;
  }

  private *drawn(): Work<NightlyGains[]> {
    if (this.draws) return this.draws;
    const { nights, stays } = this.house.season;
    const { seed } = nights[0].study.sampling;
    const shared = drawsOf(DRAW_COUNT, seed);
    // The nights of one stay miss their forecast together, so a stretch of arrivals shares one error.
    const stretch = Math.round(2 * stays.average - 1);
    const byStretch = new Map<number, Draw[]>();
    const own = nights.map(({ study: { sampling } }) => {
      if (sampling.day === undefined) return shared;
      const key = Math.floor(sampling.day / stretch);
      return byStretch.get(key) ?? (byStretch.set(key, drawsOn(key, shared, seed)).get(key) as Draw[]);
    });
    const draws: NightlyGains[] = [];
    for (let at = 0; at < DRAW_COUNT; at++) {
      const fraction = at / DRAW_COUNT;
      draws.push(
        yield* stage(
          this.corrected((night) => own[night][at], "risk", at),
          fraction,
          fraction,
        ),
      );
      yield { fraction };
    }
    return (this.draws = draws);
  }

  private *corrected(drawOn: (night: number) => Draw, purpose: Purpose, stream = 0): Work<NightlyGains> {
    const { house, reported } = this;
    // A profile meets the same shoppers at every point, so measuring on those takes out their noise too.
    const [measure, own] = purpose === "profile" ? [purpose, stream] : (["revise", 1] as const);
    const offset =
      this.offsets.get(purpose) ?? combined(reported, yield* this.gainsOf(new Shoppers(house), measure, own), -1);
    this.offsets.set(purpose, offset);
    const demands = house.season.nights.map(({ study }, night) =>
      demandAt(study.catalog.listPrices, study.assumptions, drawOn(night)),
    );
    return combined(yield* this.gainsOf(new Shoppers(house, demands), purpose, stream), offset, 1);
  }

  private *gainsOf(shoppers: Shoppers, purpose: Purpose, stream: number): Work<NightlyGains> {
    const simulation = new Simulation(shoppers, purpose, stream);
    const { plan, baseline, house } = this;
    const without = yield* simulation.earned(baseline);
    const isToday = isSameOnAllNights(baseline, house.today);
    const [planned, today] = [
      yield* simulation.earned(plan),
      isToday ? without : yield* simulation.earned(house.today),
    ];
    return gainsByNight(planned.profit, without.profit, today.profit);
  }
}

export function gainsByNight(
  planned: readonly number[],
  without: readonly number[],
  today: readonly number[],
): NightlyGains {
  return {
    added: planned.map((profit, night) => profit - without[night]),
    repriced: without.map((profit, night) => profit - today[night]),
  };
}

function combined(one: NightlyGains, other: NightlyGains, sign: number): NightlyGains {
  return {
    added: one.added.map((gain, night) => gain + sign * other.added[night]),
    repriced: one.repriced.map((gain, night) => gain + sign * other.repriced[night]),
  };
}
