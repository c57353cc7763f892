// What a pilot's sales say of the seller's answers: draws from their ranges, weighted by how well they fit (docs/planning.md).
import { AS_GIVEN, DOUBTS, type Draw, drawsOf } from "../../estimate/doubts";
import { sumBy, sumOf, weightedPercentile } from "../../numerics/statistics";
import { stage, type Work } from "../../numerics/work";
import type { Answer } from "../reports";
import { answerIn, matters } from "../risk";
import type { Comparison } from "./comparison";
import { type OfferedDate, responsesTo } from "./expected";
import { likelihoodOf } from "./gain-estimate";

/** An answer after the pilot. It stands for values from `low` to `high`, in nine cases of ten. */
export interface UpdatedAnswer {
  readonly answer: Answer;
  readonly given: number;
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export interface Evidence {
  readonly orders: number;
  /** The opaque bookings behind those units. */
  readonly bookings: number;
  readonly revenue: number;
  /** The opaque product's share of the open dates' units, as a multiple of the share that was expected. */
  readonly share: number;
  /** At the answers as given. */
  readonly gainPerOrder: number;
  readonly comparison?: Comparison;
}

export interface Update {
  readonly answers: readonly UpdatedAnswer[];
  /** With them: the gain of the units that were sold, and whether the same offers would be promised more than before. */
  readonly gain: number;
  readonly promisesMore: boolean;
}

const DRAWS = 600;
/** The model is not exact: its errors in the logarithm of the opaque share, and in the gain as a part of opaque revenue. */
const MODEL_ERROR = { share: 0.15, gain: 0.03 };
/** With less weight than so many equal draws, the sales lie at the very edge of the ranges. */
const FEWEST_DRAWS = 10;

/** Undefined where no answers within the ranges explain the sales. */
export function* updateAnswers(open: readonly OfferedDate[], evidence: Evidence): Work<Update | undefined> {
  const { orders, bookings, revenue, share, gainPerOrder, comparison } = evidence;
  const [{ study }] = open;
  const draws = drawsOf(DRAWS, study.sampling.seed).map((draw) => ({ ...draw, level: 0 }));
  const responses = yield* responsesTo(draws, open);
  const error = Math.sqrt(MODEL_ERROR.share ** 2 + 1 / bookings);
  const scores = responses.map((response) => Math.log(share / response.share) / error);
  const weights = responses.map((response, at) => {
    const gain = orders * (gainPerOrder + response.gainPerOrder);
    const fit = comparison ? likelihoodOf(gain, comparison, MODEL_ERROR.gain * revenue) : 1;
    return Math.abs(scores[at]) < 3 ? fit * Math.exp(-(scores[at] ** 2) / 2) : 0;
  });
  if (!(sumOf(weights) ** 2 / sumBy(weights, (weight) => weight ** 2) >= FEWEST_DRAWS)) return undefined;

  const centre = centreOf(draws, weights);
  const [response] = yield* stage(responsesTo([centre], open), 1, 1);
  const answers = DOUBTS.filter((doubt) => doubt !== "level" && matters(doubt, study)).map((doubt) => {
    const values = draws.map((draw) => answerIn(study, doubt, draw).value);
    const [low, high] = [0.05, 0.95].map((part) => weightedPercentile(values, weights, part));
    return { ...answerIn(study, doubt, centre), given: answerIn(study, doubt, AS_GIVEN).value, low, high };
  });
  const perOrder = gainPerOrder + response.gainPerOrder;
  return { answers, gain: orders * perOrder, promisesMore: perOrder * response.orders > Math.max(0, gainPerOrder) };
}

/** The mean of the draws of the likelier k. The mean of all could lie between two ridges. */
function centreOf(draws: readonly Draw[], weights: readonly number[]): Draw {
  const isBolder = ({ caution }: Draw): boolean => caution > 0;
  const bolder = sumBy(draws, (draw, at) => (isBolder(draw) ? weights[at] : 0)) > sumOf(weights) / 2;
  const alike = draws.map((draw, at) => (isBolder(draw) === bolder ? weights[at] : 0));
  const scores = DOUBTS.map((doubt) => [doubt, sumBy(draws, (draw, at) => draw[doubt] * alike[at]) / sumOf(alike)]);
  return Object.fromEntries(scores) as Draw;
}
