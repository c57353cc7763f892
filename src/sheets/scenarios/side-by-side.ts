import { figure, figureHeaders, nameCell, nameHeader, type Row } from "../../cells/blocks";
import type { Cell } from "../../cells/cell";
import { styled } from "../../cells/layout";
import { PERCENT } from "../../cells/number-formats";
import { NO_OPAQUE_PRICE } from "../../pricing/wording/labels";
import type { Formats } from "../input-blocks";
import { isCosted } from "./markets-scenario";
import type { Compared } from "./own-result";
import type { StockTotals, StoredResult } from "./scenario";

/** A scenario's two cells in a row: for today, and with its plan. */
export type Pair = readonly [today: Cell, planned: Cell];

/** One of each scenario's own formats, or the same one for all. */
export type Format = keyof Formats | { readonly code: string };

/** The rows of a comparison: a label, and then two cells for each scenario. */
export class SideBySide<Each extends Compared> {
  private readonly formats: ReadonlyMap<Each, Formats>;

  constructor(
    protected readonly scenarios: readonly Each[],
    formatsOf: (scenario: Each) => Formats,
  ) {
    this.formats = new Map(scenarios.map((scenario) => [scenario, formatsOf(scenario)]));
  }

  protected names(): Row {
    const names = this.scenarios.flatMap(({ name }) => [
      styled(name, { style: "header", align: "right", span: 2 }),
      null,
    ]);
    return [nameHeader("Scenario"), ...names];
  }

  protected headers(labels: readonly string[] = ["Today", "With plan"]): Row[] {
    return [this.names(), [nameHeader(null), ...this.scenarios.flatMap(() => figureHeaders(...labels))]];
  }

  protected row(label: Cell, format: Format, pair: (scenario: Each) => Pair, style?: "total"): Row {
    const cells = [...this.formats].flatMap(([scenario, formats]) =>
      pair(scenario).map((value) => figure(value, typeof format === "string" ? formats[format] : format.code, style)),
    );
    return [nameCell(label, style), ...cells];
  }

  /** Rows with OPQ's best plan, for the scenarios that show the user's own plan. */
  protected bestPlans(): Row[] {
    if (!this.scenarios.some(({ best }) => best)) return [];
    const row = (label: string, format: Format, value: (best: StoredResult) => Cell): Row =>
      this.row(label, format, ({ best }) => [null, best ? value(best) : null]);
    return [
      row("OPQ's opaque price", "price", ({ opaquePrice }) => opaquePrice ?? NO_OPAQUE_PRICE),
      row("Revenue with OPQ's plan", "money", ({ planned }) => planned.revenue),
      ...(this.scenarios.some(isCosted)
        ? [row("Profit with OPQ's plan", "money", ({ planned }) => planned.profit)]
        : []),
    ];
  }

  /** Nothing where no scenario has stock. */
  protected sellThrough(stockOf: (scenario: Each) => StockTotals | undefined): Row[] {
    if (!this.scenarios.some((scenario) => stockOf(scenario)?.start)) return [];
    const pair = (scenario: Each): Pair => {
      const stock = stockOf(scenario);
      return stock?.start ? [1 - stock.leftToday / stock.start, 1 - stock.left / stock.start] : [null, null];
    };
    return [this.row("Sell-through of what is left", { code: PERCENT }, pair)];
  }
}
