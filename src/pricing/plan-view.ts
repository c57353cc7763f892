// The engine knows only the products that may be sold, by their index. Every sheet, text and screen reads a plan from
// here instead, by the rows of the user's table.
import type { Cell } from "../cells/cell";
import type { PlanReport, ProductSales, Sales, TypePurchases } from "../engine/advise/reports";
import { breakEvenShare, type OpaqueMoney } from "../engine/model/gain";
import { countOf } from "../engine/model/choice-model";
import { discountOf, type Offer } from "../engine/model/problem";
import { sumOf } from "../engine/numerics/statistics";
import type { Settings } from "./options";
import { type Product, unitCostOf } from "./product-fields";
import { typeNames } from "./shopper-types";
import { OPAQUE_PRODUCT } from "./wording/labels";
import { type Trade, tradeIn } from "./wording/trade";
import { verdictSentence } from "./wording/verdict-sentences";
import { warningFinding, warningSentence } from "./wording/warning-sentences";

/** A plan as a sheet holds it: a flag for every row of the table, those never offered among them. */
export interface RowPlan {
  readonly included: readonly boolean[];
  readonly inPool: readonly boolean[];
  readonly opaquePrice: number | null;
  /** Null where a list price stays. Absent if all do. */
  readonly newPrices?: readonly (number | null)[];
}

/** The plan of some rows' results, at an opaque price. */
export function rowPlanOf(
  rows: readonly { readonly onSale: boolean; readonly inPool: boolean; readonly newPrice?: number }[],
  opaquePrice: number | null,
): RowPlan {
  const plan = { included: rows.map(({ onSale }) => onSale), inPool: rows.map(({ inPool }) => inPool), opaquePrice };
  const newPrices = rows.map(({ newPrice = null }) => newPrice);
  return newPrices.some((price) => price !== null) ? { ...plan, newPrices } : plan;
}

/** Everything on sale as it is today, with the whole pool ready for an opaque price to be typed in. */
export function todaysPlan(products: readonly Product[]): RowPlan {
  const included = products.map(({ offer }) => offer !== "never");
  const inPool = products.map(({ pool }, index) => pool !== false && included[index]);
  return { included, inPool, opaquePrice: null };
}

export function offerSize({ offered, opaque }: Offer): { onSale: number; inPool: number } {
  return { onSale: countOf(offered), inPool: opaque ? countOf(opaque.pool) : 0 };
}

/** What sells before and after a plan: a product, the opaque product, or a total. */
export interface SalesLine {
  readonly label: Cell;
  readonly price: number | null;
  /** Where the plan moves its list price. */
  readonly newPrice?: number;
  readonly onSale?: boolean;
  readonly inPool?: boolean;
  readonly today: Sales;
  readonly planned: Sales;
  readonly filled?: number;
  readonly stock?: ProductSales["stock"];
}

/** What a plan does with one row of the table. */
export interface PlanRow extends ProductSales, SalesLine {
  readonly product: Product;
  readonly name: string;
  readonly onSale: boolean;
  readonly inPool: boolean;
  readonly filled: number;
}

export type StockedRow = PlanRow & Required<Pick<PlanRow, "stock">>;

/** The units that go to buyers of cheaper products, less the product's own buyers who are given a dearer one. */
export function upgradesTo({ stock, planned, filled }: StockedRow): number {
  const units = stock.start - stock.left - planned.units - filled;
  return Math.abs(units) < 0.05 ? 0 : units;
}

export const NO_SALES: Sales = { units: 0, revenue: 0 };
const NEVER_OFFERED: ProductSales = { today: NO_SALES, planned: NO_SALES, lostToOpaque: 0, filled: 0 };

export class PlanView<Report extends PlanReport = PlanReport> {
  readonly rows: readonly PlanRow[];
  /** The rows of the products that may be sold. */
  readonly included: readonly PlanRow[];
  readonly opaquePrice: number | null;

  constructor(
    products: readonly Product[],
    readonly report: Report,
    private readonly words: Pick<Settings, "opaqueName" | "currency" | "trade" | "commission" | "opaqueCost"> = {},
  ) {
    const { prices, offered, opaque } = report.offer;
    let next = 0;
    this.rows = products.map((product) => {
      const { name, label, price } = product;
      if (product.offer === "never")
        return { product, name, label, price, onSale: false, inPool: false, ...NEVER_OFFERED };
      const at = next++;
      return {
        product,
        name,
        label,
        price,
        ...(prices[at] !== price && { newPrice: prices[at] }),
        onSale: offered[at],
        inPool: opaque?.pool[at] ?? false,
        ...report.products[at],
      };
    });
    this.included = this.rows.filter(({ product }) => product.offer !== "never");
    this.opaquePrice = opaque?.price ?? null;
  }

  get plan(): RowPlan {
    return rowPlanOf(this.rows, this.opaquePrice);
  }

  /** The names of the products in the pool. */
  get pool(): string[] {
    return this.namesWhere(({ inPool }) => inPool);
  }

  get onSale(): string[] {
    return this.namesWhere(({ onSale }) => onSale);
  }

  /** The names of the products that the plan takes off sale. */
  get closed(): string[] {
    return this.namesWhere(({ onSale }) => !onSale);
  }

  /** The names of the products that the table itself takes off sale. */
  get neverOffered(): string[] {
    return this.rows.filter(({ product }) => product.offer === "never").map(({ name }) => name);
  }

  /** The rows whose list price the plan moves. */
  get repriced(): (PlanRow & { newPrice: number })[] {
    return this.rows.flatMap((row) => (row.newPrice === undefined ? [] : { ...row, newPrice: row.newPrice }));
  }

  /** A product's list price under the plan. Null for a product that the plan does not have. */
  listPriceOf(name: string): number | null {
    const row = this.included.find((each) => each.name === name);
    return row?.newPrice ?? row?.price ?? null;
  }

  /** What each type of shopper buys, where there are several. */
  get types(): (TypePurchases & { name: string })[] {
    const names = typeNames({ products: this.rows.map(({ product }) => product) });
    return this.report.byType?.map((purchases, type) => ({ ...purchases, name: names[type] })) ?? [];
  }

  get status(): "Open" | "Closed" {
    return this.opaquePrice === null ? "Closed" : "Open";
  }

  /** The discount, as a share of the pool's lowest list price. */
  get discount(): number | null {
    return discountOf(this.report.offer);
  }

  /** The discount that another opaque price would give. Null where the plan has no pool. */
  discountAt(price: number): number | null {
    const { offer } = this.report;
    return discountOf({ ...offer, opaque: offer.opaque && { ...offer.opaque, price } });
  }

  get breakEvenShare(): number | null {
    return breakEvenShare([this.opaqueMoney]);
  }

  /** The expected opaque sales in money, as `breakEvenShare` takes them. */
  get opaqueMoney(): OpaqueMoney {
    const { units, revenue } = this.report.opaque;
    const { commission = 0, opaqueCost } = this.words;
    const costs = this.fillers.map(({ product, filled }) => filled * unitCostOf(product));
    return {
      revenue,
      discount: revenue / (1 - (this.discount ?? 0)) - revenue || 0,
      commission: commission * revenue,
      cost: opaqueCost === undefined ? sumOf(costs) : units * opaqueCost,
    };
  }

  /** The members by the opaque orders that they fill, the most first. */
  get fillers(): PlanRow[] {
    return this.rows.filter(({ inPool }) => inPool).sort((a, b) => b.filled - a.filled);
  }

  /** The rows whose stock has a limit that steered the plan. */
  get stocked(): StockedRow[] {
    return this.rows.flatMap((row) => (row.stock ? { ...row, stock: row.stock } : []));
  }

  /** Whether its pool has a member that would almost never be delivered. */
  get couldMislead(): boolean {
    return this.report.warnings.some(({ code }) => code === "rarelyDelivered");
  }

  get hasUpgrades(): boolean {
    return this.stocked.some((row) => upgradesTo(row) !== 0);
  }

  /** A line for each row of the table, and one for the opaque product where the plan has it. */
  get lines(): readonly SalesLine[] {
    return this.opaquePrice === null ? this.rows : [...this.rows, this.opaqueLine];
  }

  get opaqueLine(): SalesLine {
    const { opaquePrice: price, report, words } = this;
    return {
      label: words.opaqueName ?? OPAQUE_PRODUCT,
      price,
      onSale: price !== null,
      today: NO_SALES,
      planned: report.opaque,
    };
  }

  /** The rows that lose buyers to the opaque product, the one that loses most first. */
  get losers(): PlanRow[] {
    return this.rows.filter(({ lostToOpaque }) => lostToOpaque > 0).sort((a, b) => b.lostToOpaque - a.lostToOpaque);
  }

  get trade(): Trade {
    return tradeIn(this.words);
  }

  /** The one sentence to forward. */
  get verdict(): string {
    return verdictSentence(this.report, this.names, this.words);
  }

  /** A sentence for each of the report's warnings. */
  get warnings(): string[] {
    const { names } = this;
    return this.report.warnings.map((warning) => warningSentence(warning, names));
  }

  /** The warnings without their advice on what to do. */
  get findings(): string[] {
    const { names } = this;
    return this.report.warnings.map((warning) => warningFinding(warning, names));
  }

  private get names(): string[] {
    return this.included.map(({ name }) => name);
  }

  private namesWhere(test: (row: PlanRow) => boolean): string[] {
    return this.included.filter(test).map(({ name }) => name);
  }
}

export function totalLine(lines: readonly SalesLine[]): SalesLine {
  const sum = (when: "today" | "planned"): Sales => ({
    units: lines.reduce((units, line) => units + line[when].units, 0),
    revenue: lines.reduce((revenue, line) => revenue + line[when].revenue, 0),
  });
  return { label: "Total", price: null, today: sum("today"), planned: sum("planned") };
}
