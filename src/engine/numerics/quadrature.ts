import { Random } from "./random";

/**
 * The trapezoid rule for ∫ e^(−u) G(u) du in x = ln u, which converges geometrically for smooth G. Its points are
 * u = 2^(i/lanes), so every point is twice the one an octave before it. A *lane* is one such run of doublings, along
 * which 1 − e^(−βu) needs no further exponential (docs/model.md, "Quadrature").
 */
export interface Quadrature {
  readonly lanes: number;
  /** Point `lane` of `octave` is at index `octave * lanes + lane`. */
  readonly points: Float64Array;
  readonly weights: Float64Array;
  /** For a sum that starts at a lane's point: its weight with that of all the lane's points before it. */
  readonly startWeights: Float64Array;
}

/** The points run from 2^−40 to 2^5. Outside lies less than 1e-12 of the weight. */
export const OCTAVES = 45;
const OCTAVE_OF_ONE = 40;

const rules: Quadrature[] = [];

export function quadrature(lanes: number): Quadrature {
  return (rules[lanes] ??= newQuadrature(Array<number>(lanes).fill(0)));
}

/** The same rule with each lane moved at random within its step: a stratified sample of u, whose sum is unbiased. */
export function sampledQuadrature(lanes: number, random: Random): Quadrature {
  return newQuadrature(Array.from({ length: lanes }, () => random.uniform()));
}

/** The last octave that ends at or before u = e^x, or the first of all. */
export function octaveBefore(x: number): number {
  return Math.max(0, Math.floor(x / Math.LN2) - 1 + OCTAVE_OF_ONE);
}

/** 1 − e^(−x) for x ≥ 0, to 1e-14 of itself. `Math.expm1` takes about twice as long. */
export function oneLessExp(x: number): number {
  if (x > 0.015) return 1 - Math.exp(-x);
  return x * (1 - x * (1 / 2 - x * (1 / 6 - x * (1 / 24 - x * (1 / 120 - x * (1 / 720))))));
}

function newQuadrature(offsets: readonly number[]): Quadrature {
  const lanes = offsets.length;
  const points = Float64Array.from(
    { length: OCTAVES * lanes },
    (_, index) => 2 ** ((index + offsets[index % lanes]) / lanes - OCTAVE_OF_ONE),
  );
  const weights = points.map((u) => (Math.LN2 / lanes) * u * Math.exp(-u));
  // Before the first octave the weights halve with each step, and so sum to the first one's.
  const startWeights = weights.map((weight, index) => (index < lanes ? 2 * weight : weight));
  for (let index = lanes; index < points.length; index++) startWeights[index] += startWeights[index - lanes];
  return { lanes, points, weights, startWeights };
}
