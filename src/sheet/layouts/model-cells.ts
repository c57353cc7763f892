import { DEFAULT_EVALUATION } from "../../engine/simulate/sampling";
import { addressOf } from "../address";
import type { Settings } from "../settings";
import type { ModelMap } from "./model-map";

/** Columns that apply the rules in Offer and Pool, so that formulas can take their flags as plain ranges. */
export const WORKINGS = {
  today: "On sale today",
  planned: "On sale with plan",
  must: "Kept on sale",
  members: "Fills opaque orders",
} as const;

/** The addresses and the OPQ calls of one model sheet. None of it holds any of the user's text. */
export class ModelCells {
  constructor(private readonly map: ModelMap) {}

  /** The first of these columns that the sheet has, or "" for an argument that is left out. */
  range(...headers: readonly string[]): string {
    const column = headers.map((header) => this.map.columns.get(header)).find((found) => found !== undefined);
    if (column === undefined) return "";
    return addressOf({ row: this.map.at.table.row + 1, column, rows: this.map.productCount }, "$");
  }

  cell(header: string, product: number): string {
    return addressOf({ row: this.map.at.table.row + 1 + product, column: this.map.columns.get(header) ?? 0 });
  }

  get opaquePrice(): string {
    return addressOf({ row: this.map.at.opaquePrice.row, column: 1 }, "$");
  }

  /** As everywhere, a blank means one shopper. */
  get shoppers(): string {
    const cell = this.setting("shoppers");
    return `IF(N(${cell})>0,${cell},1)`;
  }

  /** One of the functions that take an offer, for today's. */
  today(name: string): string {
    return this.call(name, [this.range(WORKINGS.today), ""], {});
  }

  /** The same for the plan on the sheet, at its own opaque price or at others. */
  planned(name: string, opaquePrice = this.opaquePrice): string {
    return this.call(name, [this.included, opaquePrice], { pool: this.members });
  }

  get summary(): string {
    const ranges = { pool: this.members, capacity: this.range("Capacity") };
    return this.call("SUMMARY", [this.included, this.opaquePrice], ranges);
  }

  get bestOpaquePrice(): string {
    return this.call("OPTRHO", [this.included], { pool: this.members });
  }

  /** Like the pane's search, it follows Offer and Pool, and not the plan on the sheet. */
  get bestPlan(): string {
    return this.call("PLAN", [this.range(WORKINGS.today)], {
      pool: this.range("Pool"),
      must: this.range(WORKINGS.must),
    });
  }

  private get included(): string {
    return this.range(WORKINGS.planned, "Include");
  }

  private get members(): string {
    return this.range(WORKINGS.members, "In pool");
  }

  private setting(key: keyof Settings): string {
    const index = this.map.options.findIndex((option) => option.key === key);
    return addressOf({ row: this.map.at.settings.row + 1 + index, column: 1 }, "$");
  }

  private call(name: string, middle: readonly string[], ranges: Readonly<Record<string, string>>): string {
    const block = addressOf(
      { row: this.map.at.settings.row + 1, column: 0, rows: this.map.options.length, columns: 2 },
      "$",
    );
    const pairs = Object.entries({ costs: this.range("Cost"), ...ranges })
      .filter(([, range]) => range !== "")
      .map(([option, range]) => `"${option}",${range}`);
    // Left to itself a formula would simulate so many products, and its noise could hide the plan's gain.
    const exact = this.map.productCount > DEFAULT_EVALUATION.exactLimit ? ['"method","exact"'] : [];
    const all = [
      this.range("Price"),
      this.range("Valuation"),
      ...middle,
      this.setting("scale"),
      ...exact,
      block,
      ...pairs,
    ];
    return `OPQ.${name}(${all.join(",")})`;
  }
}
