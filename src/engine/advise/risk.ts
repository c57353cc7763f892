// How certain a plan's gain is. The fixed plan is evaluated under seeded random draws of the uncertain assumptions
// (docs/planning.md).
import type { Assumptions } from "../estimate/demand";
import {
  AS_GIVEN,
  assumptionsAt,
  type Doubt,
  DOUBTS,
  type Draw,
  drawsOf,
  drawsOn,
  END_OF_RANGE,
} from "../estimate/doubts";
import { allOf } from "../model/choice-model";
import { outcomeWithoutOpaque } from "../model/outcome";
import type { Offer } from "../model/problem";
import { meanOf, percentile, sumOf, zeros } from "../numerics/statistics";
import { stage, type Work } from "../numerics/work";
import { GainEvaluator } from "./gain-evaluator";
import type { Answer, Chances, Profile, Risk, Study } from "./reports";

export const DRAW_COUNT = 200;
/** The normal scores at which each uncertain assumption is tried by itself, including both ends of its range. */
const SCORES = [-2, -1, -0.5, 0, 0.5, 1, 2].map((part) => part * END_OF_RANGE);

/** All markets of a run share the draws, or the range of their total would be far too narrow. */
let shared: { seed: number; draws: readonly Draw[] } | undefined;

function drawsFor({ sampling: { seed, day } }: Study): readonly Draw[] {
  if (shared?.seed !== seed) shared = { seed, draws: drawsOf(DRAW_COUNT, seed) };
  return day === undefined ? shared.draws : drawsOn(day, shared.draws, seed);
}

/** The chance that an offer's opaque product gains. Cheaper than `riskOf`, which also computes profiles. */
export function* chanceOfGain(study: Study, offer: Offer, baseline: Offer): Work<number> {
  const found = yield* new GainEvaluator(study, offer, baseline).gainsUnder(drawsFor(study));
  return chancesOf(found.map(({ added }) => added)).chance;
}

/** `baseline` is the best offer without an opaque product. */
export function* riskOf(study: Study, offer: Offer, baseline: Offer): Work<Risk> {
  const evaluator = new GainEvaluator(study, offer, baseline);
  const found = yield* evaluator.gainsUnder(drawsFor(study));
  function* gainUnder(draw: Draw): Work<number> {
    const { added, repriced } = yield* evaluator.gainsWith(draw);
    return added + repriced;
  }
  const profiles = study.hasBriefRisk ? [] : yield* profilesOf(study, gainUnder);
  const [gains, added] = [zeros(found.length), zeros(found.length)];
  for (let at = 0; at < found.length; at++) {
    added[at] = found[at].added;
    gains[at] = found[at].added + found[at].repriced;
  }
  return { gains, added, ofOpaque: chancesOf(added), profiles };
}

/** The gain over today as one answer at a time moves. */
export function* profilesOf(study: Study, gainUnder: (draw: Draw) => Work<number>): Work<Profile[]> {
  const profiles: Profile[] = [];
  for (const doubt of DOUBTS.filter((each) => matters(each, study))) {
    const points = [];
    for (const score of doubt === "caution" ? [0, END_OF_RANGE] : SCORES) {
      const draw = { ...AS_GIVEN, [doubt]: score };
      const gain = yield* stage(gainUnder(draw), 1, 1);
      points.push({ isInRange: Math.abs(score) <= END_OF_RANGE, gain, ...answerIn(study, doubt, draw) });
    }
    profiles.push({
      answer: points[0].answer,
      given: answerIn(study, doubt, AS_GIVEN).value,
      isOfOneType: study.assumptions.length > 1,
      points: points.map(({ isInRange, gain, value }) => ({ isInRange, gain, value })),
    });
    yield { fraction: 1 };
  }
  return profiles;
}

export function matters(doubt: Doubt, { assumptions, catalog }: Study): boolean {
  if (doubt === "flexible") return assumptions.some(({ flexible }) => flexible);
  // Without stock the level of demand only scales the gain.
  return doubt !== "level" || catalog.stock !== undefined;
}

/** The seller's answer that a doubt is about, and its value in a draw. With several types, the largest is used. */
export function answerIn(
  { assumptions, catalog: { listPrices: prices } }: Study,
  doubt: Doubt,
  draw: Draw,
): { answer: Answer; value: number } {
  const given = assumptions.reduce((a, b) => (b.shoppers > a.shoppers ? b : a));
  const drawn: Assumptions = assumptionsAt(prices, given, draw);
  const { forecast } = drawn;
  if (doubt === "flexible") return { answer: "flexible", value: drawn.flexible ?? 0 };
  if (doubt === "caution") return { answer: "k", value: drawn.k ?? 1 };
  if (doubt === "level") return { answer: "level", value: drawn.shoppers / given.shoppers };
  if (doubt === "price")
    return forecast && "salesLost" in forecast.sensitivity
      ? { answer: "salesLost", value: forecast.sensitivity.salesLost }
      : { answer: "scale", value: drawn.scale };
  const model = { ...drawn, prices };
  return forecast
    ? { answer: "recapture", value: forecast.recapture }
    : { answer: "buyRate", value: 1 - outcomeWithoutOpaque(model, allOf(model)).noPurchaseShare };
}

/** The share of draws that gain, and the gains from their 10th to their 90th percentile. */
export function chancesOf(gains: readonly number[]): Chances {
  return {
    chance: gains.filter((gain) => gain > 0).length / gains.length,
    low: percentile(gains, 0.1),
    high: percentile(gains, 0.9),
  };
}

/** A gain that fewer of the draws than this reach is not promised. */
const SELDOM = 0.2;

/** Whether a gain holds only if the forecast and the answers are right, as that of prices tuned to them often does. */
export function isSeldomReached(gain: number, gains: readonly number[]): boolean {
  return gain > Math.max(percentile(gains, 1 - SELDOM), meanOf(gains));
}

/** The risk of several markets of one run together. Answers have the values of the first market that has them. */
export function totalRisk(risks: readonly Risk[]): Pick<Risk, "gains" | "profiles"> | undefined {
  if (risks.length === 0) return undefined;
  const answers = [...new Set(risks.flatMap(({ profiles }) => profiles.map(({ answer }) => answer)))];
  const profiles = answers.map((answer): Profile => {
    const own = risks.map((risk) => risk.profiles.find((profile) => profile.answer === answer));
    const first = own.find(Boolean) as Profile;
    // A market in which an answer plays no part has the same gain at each of its values.
    const gainAt = (at: number): number =>
      sumOf(own.map((profile, market) => profile?.points[at].gain ?? gainAsGiven(risks[market].profiles[0])));
    return { ...first, points: first.points.map((point, at) => ({ ...point, gain: gainAt(at) })) };
  });
  return { gains: risks[0].gains.map((_, draw) => sumOf(risks.map(({ gains }) => gains[draw]))), profiles };
}

/** The chance that the opaque products of several markets gain in total. */
export function chanceOfOpaque(risks: readonly Risk[]): number | undefined {
  if (risks.length === 0) return undefined;
  return chancesOf(risks[0].added.map((_, draw) => sumOf(risks.map(({ added }) => added[draw])))).chance;
}

function gainAsGiven({ points }: Profile): number {
  return points[(points.length - 1) >> 1].gain;
}

export interface Decisive extends Pick<Profile, "answer" | "given"> {
  /** The answer's value at which the gain is 0. Null where there is none within twice the answer's range. */
  readonly breakEven: number | null;
}

/** The answer whose range can cost the most, and the value at which the plan would gain nothing. */
export function mattersMost({ profiles }: Pick<Risk, "profiles">): Decisive {
  const worstIn = ({ points }: Profile): number =>
    Math.min(...points.filter(({ isInRange }) => isInRange).map(({ gain }) => gain));
  const { answer, given, points } = profiles.reduce((a, b) => (worstIn(b) < worstIn(a) ? b : a));
  const crossings = points.slice(1).flatMap((to, at) => {
    const from = points[at];
    if (from.gain > 0 === to.gain > 0) return [];
    return answer === "k" ? to.value : from.value + ((to.value - from.value) * from.gain) / (from.gain - to.gain);
  });
  return { answer, given, breakEven: crossings.sort((a, b) => Math.abs(a - given) - Math.abs(b - given))[0] ?? null };
}
