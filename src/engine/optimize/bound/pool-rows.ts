import { oneLessExp } from "../../numerics/quadrature";
import type { Grid } from "./grid";

/** Covers the coarse grid's error. */
const SAFETY = 1.0005;

/**
 * The integrands of the bound for a pool that grows one member at a time. Each table has a row of grid points for each
 * count of failing members from 0 to k − 1.
 */
export class PoolRows {
  /** The chance of that many failures. */
  private readonly chances: Float64Array;
  /** Σ loss of a member × the chance that it fails, and that many others. */
  private readonly losses: Float64Array;
  /** Σ windfall of a member × the chance that that many others fail. */
  private readonly windfalls: Float64Array;
  private readonly passes: Float64Array;
  private cells = 0;
  private hasWindfall = false;

  constructor(
    private readonly grid: Grid,
    highestRank: number,
  ) {
    const table = (rows: number): Float64Array => new Float64Array(rows * grid.points.length);
    [this.chances, this.losses, this.windfalls] = [table(highestRank), table(highestRank), table(highestRank)];
    this.passes = table(1);
  }

  /** The units of work in one pass over the tables. */
  get work(): number {
    return 40 + 4 * this.cells;
  }

  empty(rank: number): void {
    const width = this.passes.length;
    this.cells = rank * width;
    this.hasWindfall = false;
    for (let cell = 0; cell < this.cells; cell++) {
      this.chances[cell] = cell < width ? 1 : 0;
      this.losses[cell] = 0;
    }
  }

  /** `loss` and `windfall` are what is lost or won if all of the member's buyers switch. */
  add(rate: number, loss: number, windfall: number): void {
    const { chances, losses, passes, grid } = this;
    const width = passes.length;
    for (let point = 0; point < grid.lanes; point++) passes[point] = oneLessExp(rate * grid.points[point]);
    for (let point = grid.lanes; point < width; point++) {
      const half = passes[point - grid.lanes];
      passes[point] = half * (2 - half);
    }
    if (windfall > 0 || this.hasWindfall) this.addWindfall(windfall);
    for (let row = this.cells - width; row > 0; row -= width) {
      for (let point = 0, cell = row; point < width; point++, cell++) {
        const pass = passes[point];
        losses[cell] = losses[cell] * pass + (losses[cell - width] + loss * chances[cell]) * (1 - pass);
        chances[cell] = chances[cell] * pass + chances[cell - width] * (1 - pass);
      }
    }
    for (let point = 0; point < width; point++) {
      const pass = passes[point];
      losses[point] = losses[point] * pass + loss * chances[point] * (1 - pass);
      chances[point] *= pass;
    }
  }

  /** The gain from switchers who each bring `overBaseline`, less the losses, at those points where that is positive. */
  gain(overBaseline: number, growth: number, weights: readonly number[]): number {
    if (overBaseline <= 0) return 0;
    const { chances, losses, cells } = this;
    const lastRow = cells - weights.length;
    const dilution = 1 / growth;
    let sum = 0;
    for (let point = weights.length - 1; point >= 0; point--) {
      let switches = chances[point];
      for (let cell = point + weights.length; cell < cells; cell += weights.length) switches += chances[cell];
      const gain = switches * overBaseline - losses[lastRow + point] * dilution;
      // The losses weigh ever more against the gain as u falls, so the rest is negative too.
      if (gain <= 0) break;
      sum += gain * weights[point];
    }
    return Math.min(overBaseline, SAFETY * sum);
  }

  /** The chance that fewer than k members fail. */
  switching(weights: readonly number[]): number {
    return this.integrate(this.chances, weights);
  }

  windfall(weights: readonly number[]): number {
    return this.hasWindfall ? this.integrate(this.windfalls, weights) : 0;
  }

  private addWindfall(windfall: number): void {
    const { chances, windfalls, passes } = this;
    const width = passes.length;
    if (!this.hasWindfall) windfalls.fill(0, 0, this.cells);
    this.hasWindfall = true;
    for (let row = this.cells - width; row >= 0; row -= width) {
      for (let point = 0, cell = row; point < width; point++, cell++) {
        const oneFewer = row > 0 ? windfalls[cell - width] : 0;
        windfalls[cell] = windfalls[cell] * passes[point] + oneFewer * (1 - passes[point]) + windfall * chances[cell];
      }
    }
  }

  private integrate(table: Float64Array, weights: readonly number[]): number {
    let sum = 0;
    for (let row = 0; row < this.cells; row += weights.length) {
      for (let point = 0; point < weights.length; point++) sum += table[row + point] * weights[point];
    }
    return SAFETY * sum;
  }
}
