import { lanesFor } from "../../model/accuracy";
import type { Market } from "../../model/market";

/**
 * A coarse quadrature for bounds, which need four digits where profits need ten. Its first point stands in for all
 * before it, which can only raise a bound, since the integrands rise with u.
 */
export class Grid {
  readonly lanes: number;
  readonly points: number[] = [];

  constructor(market: Market, highestPrice: number) {
    const size = market.prices.length;
    this.lanes = Math.max(2, Math.ceil(lanesFor(size, Math.min(market.k ?? 1, Math.ceil(size / 5))) / 2));
    // Where prices span many scales, the best one loses few shoppers, and those few are at small u.
    const firstOctave = -Math.min(30, 3 + Math.ceil(Math.log2(2 + highestPrice / market.scale) / 2));
    for (let lane = 0; lane < this.lanes; lane++) this.points.push(2 ** (firstOctave + lane / this.lanes));
    for (let index = 0; this.points[index] < 16; index++) this.points.push(2 * this.points[index]);
  }

  /** For ∫ e^(−u) G(u) du where A is `growth` times the A that G was tabulated for. They sum to 1. */
  weights(growth: number): number[] {
    const { lanes, points } = this;
    const weights: number[] = [];
    for (let index = 0; index < points.length; index++) {
      weights.push(index < lanes ? Math.exp(-growth * points[index]) : weights[index - lanes] * weights[index - lanes]);
    }
    let rest = 1;
    for (let index = 1; index < points.length; index++) {
      weights[index] *= (Math.LN2 / lanes) * growth * points[index];
      rest -= weights[index];
    }
    weights[0] = Math.max(0, rest);
    return weights;
  }
}
