// Looks a figure up across the tables that go with a list or a forecast, and decides which table wins.
import { quoted, roughName } from "../cells/cell";
import { refusal } from "../cells/input-error";
import { getOrMake } from "../cells/maps";
import { isoOf } from "../engine/numerics/days";
import type { MarketKey } from "../pricing/market-key";
import { type ProductValues, readRule } from "../pricing/product-fields";
import type { Span, TableDates } from "../pricing/run-outlook";
import { UNUSED_COLUMN } from "./reshape/chosen-columns";
import { DESCRIBING, type Entry, type Figure, type SupplementTable } from "./supplement-table";

/** All such tables together. The order in which they were joined never matters. */
export class Supplements {
  private readonly byFigure = new Map<Figure, SupplementTable[]>();

  constructor(readonly all: readonly SupplementTable[]) {}

  /** The best first: a figure for one date wins over one for all, and a table of rates over a report that shows them too. */
  having(figure: Figure): SupplementTable[] {
    return getOrMake(this.byFigure, figure, () =>
      this.all.filter(({ columns }) => columns[figure]).sort((a, b) => rankOf(a, figure) - rankOf(b, figure)),
    );
  }

  get withStock(): SupplementTable[] {
    return [...new Set([...this.having("totalStock"), ...this.having("left")])];
  }

  /** The products of the tables of stock. */
  get stocked(): string[] {
    return this.withStock.flatMap(({ products }) => [...products.values()]);
  }

  /** Throws a question where two tables of equal standing disagree. */
  amount(figure: Figure, key: MarketKey, product: string): number | undefined {
    let best: { amount: number; from: SupplementTable; entry: Entry } | undefined;
    for (const from of this.having(figure)) {
      if (best && rankOf(from, figure) > rankOf(best.from, figure)) break;
      const entry = from.entryFor(key, product);
      const amount = entry && from.amount(entry, figure);
      if (!entry || amount === undefined) continue;
      if (best && amount !== best.amount) {
        throw refusal(from.placeOf(entry, figure), {
          code: "twoValues",
          problem: `${quoted(product)} has ${amount} here, and ${best.amount} in ${best.from.placeOf(best.entry, figure)}${entry.key.date === undefined ? "" : `, for ${isoOf(entry.key.date)}`}.`,
          cure: "Make them alike, or join only one of the two.",
          answers: [
            [from, best.from],
            [best.from, from],
          ].flatMap(([kept, { listing, columns }]) =>
            listing.grid.cameFrom
              ? []
              : {
                  label: `Use ${kept.listing.title}`,
                  column: { sheet: listing.grid.sheet, header: columns[figure]?.header ?? "", role: UNUSED_COLUMN },
                },
          ),
        });
      }
      best ??= { amount, from, entry };
    }
    return best?.amount;
  }

  /** A table of rates that has a product and a date, and no rate for the two, has closed it. */
  isClosed(key: MarketKey, product: string): boolean {
    const rates = this.having("price").filter(
      (each) => each.isDated && !each.columns.onTheBooks && each.covers(key) && each.products.has(roughName(product)),
    );
    const hasRate = (each: SupplementTable): boolean => {
      const entry = each.entryFor(key, product);
      return entry !== undefined && each.amount(entry, "price") !== undefined;
    };
    return rates.length > 0 && !rates.some(hasRate);
  }

  /** A product's cost, its rules and the like. */
  describe(key: MarketKey, product: string): ProductValues {
    const values = DESCRIBING.flatMap((field): [string, unknown][] => {
      if (field.kind !== "rule") return [[field.key, this.amount(field.key, key, product)]];
      const from = this.having(field.key).find((each) => each.covers(key));
      if (!from) return [];
      const entry = from.entryFor(key, product);
      const cell = entry ? from.listing.cell(entry.row, from.columns[field.key]) : null;
      return [[field.key, readRule(field, cell, () => from.placeOf(entry as Entry, field.key))]];
    });
    const offer = this.isClosed(key, product) && ({ offer: "never" } as const);
    return { ...Object.fromEntries(values.filter(([, value]) => value !== undefined)), ...offer };
  }

  get dates(): TableDates {
    const books = [...this.having("onTheBooks"), ...this.having("left")];
    const asOf = books
      .flatMap(({ entries }) => entries)
      .reduce((latest, entry) => Math.max(latest, entry.asOf ?? -Infinity), -Infinity);
    const span = spanOf(books);
    return {
      books: span && { ...span, ...(asOf > -Infinity && { asOf }) },
      rates: this.having("price")
        .flatMap((each) => each.span ?? [])
        .sort((a, b) => b.last - a.last)[0],
    };
  }
}

function rankOf({ isDated, columns }: SupplementTable, figure: Figure): number {
  return isDated ? Number(figure === "price" && (columns.onTheBooks ?? columns.forecast) !== undefined) : 2;
}

function spanOf(supplements: readonly SupplementTable[]): Span | undefined {
  const spans = supplements.flatMap(({ span }) => span ?? []);
  if (spans.length === 0) return undefined;
  return { first: Math.min(...spans.map(({ first }) => first)), last: Math.max(...spans.map(({ last }) => last)) };
}
