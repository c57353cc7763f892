import { hint, paragraph, type Row, section, WORDS, yesOrNo } from "../../cells/blocks";
import { type Cell, counted, labelOf } from "../../cells/cell";
import { changeFormat, COUNT, largestOf, moneyFormat, PERCENT_CHANGE } from "../../cells/number-formats";
import type { Sales } from "../../engine/advise/reports";
import type { Earnings } from "../../engine/evaluate/model-evaluation";
import type { TableMarket } from "../../pricing/inputs";
import { areDates } from "../../pricing/market-dates";
import { byDate, NAME_JOINT, type NamedMarket, nameOf } from "../../pricing/market-key";
import { settingCell } from "../../pricing/option-values";
import { OPTIONS, OWN_SETTINGS, type OwnSetting } from "../../pricing/options";
import { relativeChange } from "../../pricing/wording/amounts";
import { optionsIn, productColumns, settingFormat } from "../input-blocks";
import {
  type AnyScenario,
  isCosted,
  marketFormats,
  type MarketRecord,
  marketsIn,
  recordsOf,
  type ScenarioTotals,
  statusOf,
  totalsOf,
} from "./markets-scenario";
import { ownHeader } from "./markets-table";
import { isStale, stored } from "./scenario";
import { type Format, type Pair, SideBySide } from "./side-by-side";

/** One market through all the scenarios. A scenario that lacks it has a gap. */
interface MarketLine extends NamedMarket {
  readonly records: Map<AnyScenario, MarketRecord>;
  readonly inputs: Map<AnyScenario, TableMarket>;
}

/** The row of a scenario of one market, which has no name to be matched by. */
const ONE_MARKET = "(one market)";

/** The tables for scenarios of which some have many markets. */
export class MarketsComparison extends SideBySide<AnyScenario> {
  private readonly lines: readonly MarketLine[];
  private readonly noun: "date" | "market";

  constructor(scenarios: readonly AnyScenario[]) {
    super(scenarios, marketFormats);
    this.lines = marketLines(scenarios);
    this.noun = areDates(this.lines.filter(({ label }) => label !== ONE_MARKET)) ? "date" : "market";
  }

  results(): Row[] {
    const total = (label: string, format: Format, pair: (totals: ScenarioTotals) => Pair, style?: "total"): Row =>
      this.row(label, format, (scenario) => pair(totalsOf(scenario)), style);
    const both = (label: string, format: Format, value: (sums: Earnings & Sales) => Cell): Row =>
      total(label, format, ({ today, planned }) => [value(today), value(planned)]);
    const code = moneyFormat(largestOf(this.scenarios.map((scenario) => totalsOf(scenario).planned.revenue)));
    const gain = ({ today, planned }: ScenarioTotals): number => planned.profit - today.profit;
    const [nouns, rate] = this.noun === "date" ? ["Dates", "Average rate"] : ["Markets", "Average price"];
    return [
      ...this.headers(),
      total(`${nouns} planned`, { code: COUNT }, ({ solved }) => [null, solved]),
      total(`${nouns} open`, { code: COUNT }, ({ open }) => [null, open]),
      both("Revenue", { code }, ({ revenue }) => revenue),
      ...(this.aim === "Profit" ? [both("Profit", { code }, ({ profit }) => profit)] : []),
      total("Gain", { code: changeFormat(code) }, (it) => [null, gain(it)], "total"),
      total(
        `Change in ${this.aim.toLowerCase()}`,
        { code: PERCENT_CHANGE },
        (it) => [null, relativeChange(gain(it), it.today.profit)],
        "total",
      ),
      both("Units sold", "units", ({ units }) => units),
      total("Opaque units", "units", ({ opaque }) => [0, opaque.units]),
      both(rate, "price", ({ revenue, units }) => (units > 0 ? revenue / units : null)),
      ...this.sellThrough((scenario) => totalsOf(scenario).stock),
      ...this.bestPlans(),
      this.row("Up to date", { code: WORDS }, (scenario) => [null, yesOrNo(!isStale(scenario))]),
    ];
  }

  details(): Row[] {
    const plans = this.byMarket("price", (record) => {
      const { result } = record;
      return [result?.opaquePrice ?? statusOf(record), result ? result.planned.profit - result.today.profit : null];
    });
    const earnings = this.byMarket("money", ({ result }) => [
      result?.today.profit ?? null,
      result?.planned.profit ?? null,
    ]);
    return [
      ...section(`The plans by ${this.noun}`, [...this.headers(["Opaque price", "Gain"]), ...plans]),
      ...section(`${this.aim} by ${this.noun}`, [...this.headers(), ...earnings]),
      ...section("Settings that differ", this.named(this.differentSettings(), "None: all have the same settings.")),
      ...OWN_SETTINGS.flatMap((key) =>
        section(`${ownHeader(key)} by ${this.noun}, where it differs`, this.named(this.differentOwn(key))),
      ),
      ...section("Table cells that differ", this.named(this.differentCells())),
    ];
  }

  private get aim(): "Profit" | "Revenue" {
    return this.scenarios.some(isCosted) ? "Profit" : "Revenue";
  }

  private byMarket(format: Format, pair: (record: MarketRecord) => Pair): Row[] {
    return this.lines.map(({ label, records }) =>
      this.row(label, format, (scenario) => {
        const record = records.get(scenario);
        return record ? pair(record) : [null, null];
      }),
    );
  }

  private named(rows: readonly Row[], otherwise?: string): Row[] {
    if (rows.length > 0) return [this.names(), ...rows];
    return otherwise ? [paragraph(otherwise, 1 + 2 * this.scenarios.length, "note")] : [];
  }

  /** A row, if the scenarios that have a value do not agree on it. */
  private ifDifferent(label: Cell, code: string, valueOf: (scenario: AnyScenario) => Cell | undefined): Row[] {
    const values = new Set(
      this.scenarios
        .map(valueOf)
        .filter((value) => value !== undefined)
        .map(stored),
    );
    return values.size > 1 ? [this.row(label, { code }, (scenario) => [null, valueOf(scenario) ?? null])] : [];
  }

  private differentSettings(): Row[] {
    return optionsIn(this.scenarios.map(({ settings }) => settings)).flatMap((option) =>
      this.ifDifferent(
        option.label,
        settingFormat(option, this.scenarios[0].settings),
        ({ settings }) => settingCell(settings, option) ?? option.defaultText,
      ),
    );
  }

  private differentOwn(key: OwnSetting): Row[] {
    return this.lines.flatMap(({ label, inputs }) =>
      this.ifDifferent(label, settingFormat(OPTIONS[key], {}), (scenario) => {
        const market = inputs.get(scenario);
        return market && (market.settings[key] ?? "not set");
      }),
    );
  }

  /** The first few input cells that differ. The list is capped, since a refreshed forecast changes every row. */
  private differentCells(): Row[] {
    const [, ...columns] = productColumns(this.scenarios.flatMap(marketsIn).flatMap(({ products }) => products));
    const rows = this.lines.flatMap(({ label, inputs }) => {
      const tables = new Map(
        [...inputs].map(([it, { products }]) => [it, new Map(products.map((row) => [row.name, row]))]),
      );
      const names = new Set([...tables.values()].flatMap((table) => [...table.keys()]));
      return [...names].flatMap((name) =>
        columns.flatMap(({ header, format = WORDS, value }) =>
          this.ifDifferent([labelOf(label), name, header].join(NAME_JOINT), format, (scenario) => {
            const product = tables.get(scenario)?.get(name);
            // Without a Pool column, every product may be in the pool.
            return product ? value({ pool: true, ...product }, 0) : tables.has(scenario) ? null : undefined;
          }),
        ),
      );
    });
    const more = rows.length - MOST_CELLS_LISTED;
    return more > 0 ? [...rows.slice(0, MOST_CELLS_LISTED), [hint(`and ${counted(more, "more cell")}`)]] : rows;
  }
}

const MOST_CELLS_LISTED = 50;

/** Matched by name: dates in their order, and others in order of first appearance. */
function marketLines(scenarios: readonly AnyScenario[]): MarketLine[] {
  const lines = new Map<string, MarketLine>();
  for (const scenario of scenarios) {
    for (const record of recordsOf(scenario)) {
      const line = lines.get(record.name) ?? {
        ...nameOf(record),
        label: record.label ?? ONE_MARKET,
        records: new Map(),
        inputs: new Map(),
      };
      line.records.set(scenario, record);
      lines.set(record.name, line);
    }
    for (const market of marketsIn(scenario)) lines.get(market.name)?.inputs.set(scenario, market);
  }
  return [...lines.values()].sort(byDate);
}
