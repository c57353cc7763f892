import { describeFault } from "../../cells/input-error";
import { moneyFormat, unitsFormat } from "../../cells/number-formats";
import type { Sales } from "../../engine/advise/reports";
import type { Earnings } from "../../engine/evaluate/model-evaluation";
import { sumOf } from "../../engine/numerics/statistics";
import { hasCosts, type TableMarket } from "../../pricing/inputs";
import { marketNamed, type NamedMarket, nameOf } from "../../pricing/market-key";
import type { Settings } from "../../pricing/options";
import type { PlannedRun } from "../../pricing/plan-run";
import { PlanView } from "../../pricing/plan-view";
import { marketsWarnings, tallyOf } from "../../pricing/wording/markets-summary";
import { marketsSentence } from "../../pricing/wording/run-verdict";
import { type Formats, priceFormatOf } from "../input-blocks";
import {
  headOf,
  NOT_PLANNED,
  type Scenario,
  type ScenarioHead,
  type StockTotals,
  type StoredResult,
  storedResultOf,
} from "./scenario";

/** What became of one market: its result, or why it has none. */
export interface MarketRecord extends NamedMarket {
  /** Its warnings are "", as the scenario has each kind once. */
  readonly result?: StoredResult;
  readonly reason?: string;
}

/** Many markets' inputs under a name, with the results that they gave when they were saved. */
export interface MarketsScenario extends ScenarioHead {
  /** Also those outside the dates to plan. One that could not be read has a record, but no inputs. */
  readonly markets: readonly TableMarket[];
  readonly settings: Settings;
  readonly result: Pick<StoredResult, "verdict" | "warnings"> & { readonly markets: readonly MarketRecord[] };
}

export type AnyScenario = Scenario | MarketsScenario;

export function marketsScenarioOf(name: string, run: PlannedRun, now: Date): MarketsScenario {
  const { settings, outcomes } = run;
  const byName = new Map(outcomes.map((outcome) => [outcome.name, outcome]));
  const records = run.markets.map((market): MarketRecord => {
    const [named, outcome] = [nameOf(market), byName.get(market.name)];
    if (!outcome) return { ...named, reason: "It is outside the dates to plan." };
    const { products, result } = outcome;
    if (result.status === "cancelled") return { ...named, reason: "The search was cancelled." };
    if (result.status === "failed") return { ...named, reason: describeFault(result.fault) };
    return { ...named, result: { ...storedResultOf(new PlanView(products, result.report, settings)), warnings: "" } };
  });
  const tally = tallyOf(outcomes, settings);
  const warnings = marketsWarnings(tally.solved, false).join(" ");
  return {
    ...headOf(name, run, now),
    markets: run.markets.flatMap((market) => (market.fault ? [] : market)),
    settings,
    result: { verdict: marketsSentence(tally), warnings, markets: records },
  };
}

export function statusOf({ result }: MarketRecord): string {
  if (!result) return NOT_PLANNED;
  return result.opaquePrice === null ? "Closed" : "Open";
}

/** A scenario of one market has one record, which has no name. */
export function recordsOf(scenario: AnyScenario): readonly MarketRecord[] {
  return "markets" in scenario ? scenario.result.markets : [{ ...marketNamed({}), result: scenario.result }];
}

/** A scenario's inputs by market. A scenario of one market has one entry, which has no name. */
export function marketsIn(scenario: AnyScenario): readonly TableMarket[] {
  return "markets" in scenario ? scenario.markets : [{ ...marketNamed({}), products: scenario.products, settings: {} }];
}

export function isCosted(scenario: AnyScenario): boolean {
  return marketsIn(scenario).some(({ products }) => hasCosts({ products, settings: scenario.settings }));
}

/** What a scenario's planned markets come to. */
export interface ScenarioTotals {
  readonly solved: number;
  readonly open: number;
  readonly today: Earnings & Sales;
  readonly planned: Earnings & Sales;
  readonly opaque: Sales;
  readonly stock: StockTotals;
}

export function totalsOf(scenario: AnyScenario): ScenarioTotals {
  const results = recordsOf(scenario).flatMap(({ result }) => result ?? []);
  const sum = (amount: (result: StoredResult) => number | undefined): number =>
    sumOf(results.map((result) => amount(result) ?? 0));
  const opaque = { units: sum((it) => it.opaque.units), revenue: sum((it) => it.opaque.revenue) };
  const earned = (when: "today" | "planned", moreUnits: number): Earnings & Sales => ({
    revenue: sum((it) => it[when].revenue),
    profit: sum((it) => it[when].profit),
    units: moreUnits + sum(({ products }) => sumOf(products.map((product) => product[when].units))),
  });
  return {
    solved: results.length,
    open: results.filter(({ opaquePrice }) => opaquePrice !== null).length,
    today: earned("today", 0),
    planned: earned("planned", opaque.units),
    opaque,
    stock: {
      start: sum(({ stock }) => stock?.start),
      leftToday: sum(({ stock }) => stock?.leftToday),
      left: sum(({ stock }) => stock?.left),
    },
  };
}

/** The number formats for the figures of a typical one of its markets. */
export function marketFormats(scenario: AnyScenario): Formats {
  const { solved, planned } = totalsOf(scenario);
  return {
    price: priceFormatOf(marketsIn(scenario).flatMap(({ products }) => products)),
    money: moneyFormat(planned.revenue / solved),
    units: unitsFormat(Math.max(1, planned.units / solved)),
  };
}
