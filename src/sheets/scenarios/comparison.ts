import { paragraph, type Row, section, title, WORDS, yesOrNo } from "../../cells/blocks";
import type { Cell } from "../../cells/cell";
import { fitted } from "../../cells/column-widths";
import type { SheetLayout } from "../../cells/layout";
import { COUNT, PERCENT_CHANGE } from "../../cells/number-formats";
import type { Sales } from "../../engine/advise/reports";
import { isForecast, isInUnits } from "../../pricing/forecast";
import { hasCosts } from "../../pricing/inputs";
import { settingCell } from "../../pricing/option-values";
import type { Product } from "../../pricing/product-fields";
import { relativeChange } from "../../pricing/wording/amounts";
import { NO_OPAQUE_PRICE, OPAQUE_PRODUCT, VERSION } from "../../pricing/wording/labels";
import { formatsFor, optionsIn, productColumns, settingFormat } from "../input-blocks";
import { FIRST_CELLS } from "../output-sheets";
import { MarketsComparison } from "./markets-comparison";
import type { AnyScenario } from "./markets-scenario";
import { withOwnResult } from "./own-result";
import { isStale, type ProductResult, type Scenario } from "./scenario";
import { type Format, type Pair, SideBySide } from "./side-by-side";

const STALE = "Its inputs were changed after it was saved, so its results are out of date.";
const COLUMN_WIDTH = 13;
const PAGE_COLUMNS = 5;

/** Scenarios side by side in plain values. Each has its own today, since each has its own inputs. */
export function comparisonLayout(saved: readonly AnyScenario[]): SheetLayout {
  const scenarios = saved.map(withOwnResult);
  const single = scenarios.filter((scenario): scenario is Scenario => !("markets" in scenario));
  const page = single.length === scenarios.length ? new Comparison(single) : new MarketsComparison(scenarios);
  const span = Math.max(PAGE_COLUMNS, 1 + 2 * scenarios.length);
  const rows = [
    title(FIRST_CELLS.comparison[0]),
    paragraph(
      `Made by OPQ ${VERSION}, in plain values. Money and units are for each scenario's own shoppers or forecast. Profit is revenue less any costs and commission.`,
      span,
      "note",
    ),
    ...section("Results", page.results()),
    ...section(
      "Verdicts",
      scenarios.flatMap((scenario) => verdictRows(scenario, span)),
    ),
    ...page.details(),
  ];
  const columnWidths = Array<number>(span).fill(COLUMN_WIDTH);
  return fitted({ name: "OPQ comparison", rows, columnWidths, hidesGridlines: true });
}

function verdictRows(scenario: AnyScenario, span: number): Row[] {
  const {
    name,
    source,
    result: { verdict, warnings },
  } = scenario;
  const cautions = [isStale(scenario) ? STALE : "", warnings].filter((text) => text !== "");
  return [
    paragraph(source ? `${name}, from ${source}` : name, span, "total"),
    paragraph(verdict, span),
    ...cautions.map((text) => paragraph(text, span, "warning")),
  ];
}

/** The tables for scenarios that each have one market. */
class Comparison extends SideBySide<Scenario> {
  private readonly lines: readonly ProductLine[];

  constructor(scenarios: readonly Scenario[]) {
    super(scenarios, (it) => formatsFor(it, [it.result.today, it.result.planned]));
    this.lines = productLines(scenarios);
  }

  details(): Row[] {
    return [
      ...section("The plans", this.plans()),
      ...section("List prices in the plans", this.listPrices()),
      ...section("Units by product", this.sales("units")),
      ...section("Revenue by product", this.sales("revenue")),
      ...section("Assumptions and rules", this.settings()),
      ...this.inputs(),
    ];
  }

  results(): Row[] {
    const withCosts = this.scenarios.some(hasCosts);
    const earnings = (label: string, key: "revenue" | "profit"): Row =>
      this.row(label, "money", ({ result }) => [result.today[key], result.planned[key]]);
    const shoppers = this.row("Shoppers", { code: COUNT }, (scenario) => {
      const count = isInUnits(scenario) ? null : (scenario.settings.shoppers ?? 1);
      return [count, count];
    });
    return [
      ...this.headers(),
      earnings("Revenue", "revenue"),
      ...(withCosts ? [earnings("Profit", "profit")] : []),
      this.row(
        `Change in ${withCosts ? "profit" : "revenue"}`,
        { code: PERCENT_CHANGE },
        ({ result: { today, planned } }) => [null, relativeChange(planned.profit - today.profit, today.profit)],
        "total",
      ),
      this.row("Opaque price", "price", ({ result }) => [NO_OPAQUE_PRICE, result.opaquePrice ?? NO_OPAQUE_PRICE]),
      ...this.bestPlans(),
      ...this.sellThrough(({ result }) => result.stock),
      ...(this.scenarios.every(isInUnits) ? [] : [shoppers]),
      this.row("Best on its figures", { code: WORDS }, ({ result }) => [
        null,
        result.provenBest ? "Proven" : "Not proven",
      ]),
      this.row("Up to date", { code: WORDS }, (scenario) => [null, yesOrNo(!isStale(scenario))]),
    ];
  }

  private plans(): Row[] {
    const status = ({ onSale, inPool }: ProductResult): string =>
      inPool ? "In the pool" : onSale ? "On sale" : "Closed";
    return [
      ...this.headers(),
      ...this.productRows({ code: WORDS }, (product, result) => [
        product.offer === "never" ? "Closed" : "On sale",
        status(result),
      ]),
    ];
  }

  private listPrices(): Row[] {
    if (!this.scenarios.some(({ result }) => result.products.some(({ newPrice }) => newPrice !== undefined))) return [];
    return [...this.headers(), ...this.productRows("price", ({ price }, { newPrice = price }) => [price, newPrice])];
  }

  private sales(key: keyof Sales): Row[] {
    const format = key === "units" ? "units" : "money";
    const total = ({ result }: Scenario, when: "today" | "planned"): number =>
      result.products.reduce((sum, product) => sum + product[when][key], when === "planned" ? result.opaque[key] : 0);
    return [
      ...this.headers(),
      ...this.productRows(format, (_, { today, planned }) => [today[key], planned[key]]),
      this.row(OPAQUE_PRODUCT, format, ({ result }) => [0, result.opaque[key]]),
      this.row("Total", format, (scenario) => [total(scenario, "today"), total(scenario, "planned")], "total"),
    ];
  }

  private settings(): Row[] {
    const options = optionsIn(
      this.scenarios.map(({ settings }) => settings),
      this.scenarios.every(isForecast) ? [] : ["scale", "k", "decide"],
    );
    return [
      this.names(),
      ...options.map((option) =>
        this.row(option.label, { code: settingFormat(option, this.scenarios[0].settings) }, ({ settings }) => [
          null,
          settingCell(settings, option) ?? option.defaultText,
        ]),
      ),
    ];
  }

  /** A section for each column of the product tables. */
  private inputs(): Row[] {
    const [, ...columns] = productColumns(this.scenarios.flatMap(({ products }) => products));
    return columns.flatMap(({ header, format = WORDS, value }) =>
      section(`${header} by product`, [
        this.names(),
        ...this.productRows({ code: format }, (product) => [null, value(product, 0)]),
      ]),
    );
  }

  private productRows(format: Format, pair: (product: Product, result: ProductResult) => Pair): Row[] {
    return this.lines.map(({ label, entries }) =>
      this.row(label, format, (scenario) => {
        const entry = entries.get(scenario);
        return entry ? pair(entry.product, entry.result) : [null, null];
      }),
    );
  }
}

/** One product through all the scenarios. A scenario that lacks it has a gap. */
export interface ProductLine {
  readonly label: Cell;
  readonly entries: Map<Scenario, { readonly product: Product; readonly result: ProductResult }>;
}

/** In order of first appearance, matched by name. */
export function productLines(scenarios: readonly Scenario[]): ProductLine[] {
  const lines = new Map<string, ProductLine>();
  for (const scenario of scenarios) {
    scenario.products.forEach((product, index) => {
      const line = lines.get(product.name) ?? { label: product.label, entries: new Map() };
      line.entries.set(scenario, { product, result: scenario.result.products[index] });
      lines.set(product.name, line);
    });
  }
  return [...lines.values()];
}
