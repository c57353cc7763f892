import { oneLessExp } from "../../numerics/quadrature";
import type { CoarseQuadrature, ProfitCase } from "./completions";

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
  private margin = 0;
  private width = 0;
  private marginAtLow = 0;

  constructor(
    private readonly grid: CoarseQuadrature,
    private readonly scale: number,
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

  /** Starts on an interval of opaque prices that is `width` wide, with `margin` at its top, and a share `kept`. */
  empty(rank: number, margin: number, width: number, kept: number): void {
    const { length } = this.passes;
    this.cells = rank * length;
    this.margin = margin;
    this.width = width;
    this.marginAtLow = margin - kept * width;
    this.hasWindfall = false;
    for (let cell = 0; cell < this.cells; cell++) {
      this.chances[cell] = cell < length ? 1 : 0;
      this.losses[cell] = 0;
    }
  }

  /** `loss` and `windfall` are what is lost or won if all of the member's buyers switch. */
  add(rate: number, loss: number, windfall: number): void {
    const { chances, losses, passes, grid } = this;
    const points = passes.length;
    if (this.cells === points && windfall === 0 && !this.hasWindfall) return this.addToOneRow(rate, loss);
    for (let point = 0; point < grid.lanes; point++) passes[point] = oneLessExp(rate * grid.points[point]);
    for (let point = grid.lanes; point < points; point++) {
      const half = passes[point - grid.lanes];
      passes[point] = half * (2 - half);
    }
    if (windfall > 0 || this.hasWindfall) this.addWindfall(windfall);
    for (let row = this.cells - points; row >= 0; row -= points) {
      for (let point = 0, cell = row; point < points; point++, cell++) {
        const pass = passes[point];
        losses[cell] =
          losses[cell] * pass + ((row > 0 ? losses[cell - points] : 0) + loss * chances[cell]) * (1 - pass);
        chances[cell] = chances[cell] * pass + (row > 0 ? chances[cell - points] : 0) * (1 - pass);
      }
    }
  }

  /**
   * The most that switchers add to a case's `profit`: the lesser of docs/model.md
   * eq. (5), which counts the losses, and eq. (6), which counts how switching fades over the interval.
   */
  gain(profit: number, { growth, weights }: ProfitCase): number {
    const overProfit = this.margin - profit;
    if (overProfit <= 0) return 0;
    const { chances, losses, cells, width } = this;
    const lastRow = cells - weights.length;
    const dilution = 1 / growth;
    let afterLosses = 0;
    let switching = 0;
    for (let point = 0; point < weights.length; point++) {
      let chance = chances[point];
      for (let cell = point + weights.length; cell < cells; cell += weights.length) chance += chances[cell];
      const gain = chance * overProfit - losses[lastRow + point] * dilution;
      if (gain > 0) afterLosses += gain * weights[point];
      switching += chance * weights[point];
    }
    const atLow = Math.min(1, SAFETY * switching);
    const atHigh = atLow / (1 + ((1 - atLow) * width) / this.scale);
    return Math.min(SAFETY * afterLosses, Math.max(atLow * (this.marginAtLow - profit), atHigh * overProfit));
  }

  /** The chance that fewer than k members fail. */
  switching(weights: readonly number[]): number {
    return this.integrate(this.chances, weights);
  }

  windfall(weights: readonly number[]): number {
    return this.hasWindfall ? this.integrate(this.windfalls, weights) : 0;
  }

  /** The commonest case, k = 1 with no windfall, in one pass. */
  private addToOneRow(rate: number, loss: number): void {
    const { chances, losses, cells } = this;
    const { lanes, points } = this.grid;
    for (let lane = 0; lane < lanes; lane++) {
      let pass = oneLessExp(rate * points[lane]);
      for (let point = lane; point < cells; point += lanes) {
        losses[point] = losses[point] * pass + loss * chances[point] * (1 - pass);
        chances[point] *= pass;
        pass *= 2 - pass;
      }
    }
  }

  private addWindfall(windfall: number): void {
    const { chances, windfalls, passes } = this;
    const points = passes.length;
    if (!this.hasWindfall) windfalls.fill(0, 0, this.cells);
    this.hasWindfall = true;
    for (let row = this.cells - points; row >= 0; row -= points) {
      for (let point = 0, cell = row; point < points; point++, cell++) {
        const oneFewer = row > 0 ? windfalls[cell - points] : 0;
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
