/** A slope from fewer runs than this would add more noise than it removes. */
const FEWEST_RUNS = 10;

/**
 * The mean of a simulated amount, sharpened by a control: a second amount from the same runs, whose true mean is
 * known. The control's sampling error is taken out in the proportion in which the two move together.
 */
export class ControlledMean {
  private runs = 0;
  private mean = 0;
  private controlMean = 0;
  private crossProducts = 0;
  private controlSquares = 0;

  add(amount: number, control: number): void {
    this.runs++;
    const surprise = control - this.controlMean;
    this.mean += (amount - this.mean) / this.runs;
    this.controlMean += surprise / this.runs;
    this.crossProducts += surprise * (amount - this.mean);
    this.controlSquares += surprise * (control - this.controlMean);
  }

  estimate(trueControlMean: number): number {
    if (this.mean === this.controlMean) return trueControlMean;
    if (this.runs < FEWEST_RUNS || this.controlSquares === 0) return this.mean;
    return this.mean - (this.crossProducts / this.controlSquares) * (this.controlMean - trueControlMean);
  }
}
