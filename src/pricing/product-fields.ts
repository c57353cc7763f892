// What can be known of a product. Tables, formulas, models and scenarios all take their columns from here.
import { type Cell, isDash, labelOf, quoted } from "../cells/cell";
import { readFlag } from "../cells/flag";
import { type Place, refusal, refuseErrorCell } from "../cells/input-error";
import type { Flags } from "../engine/model/choice-model";
import {
  ASSORTMENT_SEARCHES,
  type Described,
  LIST_PRICING,
  MARKETS,
  named,
  type Named,
  nameFor,
  PRICING,
  REPORTS,
} from "./option";

interface Headed {
  readonly header: string;
  /** The headers that it may have in a table, best match first. */
  readonly synonyms: readonly string[];
  /** The first format of scenario sheets that stores it; 1 if absent. */
  readonly since?: number;
}

export interface AmountField extends Headed {
  readonly kind: "money" | "count" | "share";
  readonly isRequired?: boolean;
  readonly isSigned?: boolean;
  /** Accountants write 0 as a dash. In a price or a capacity that could also mean that there is none. */
  readonly dashIsZero?: boolean;
  /** Words that mean the same as a blank. */
  readonly blankWords?: RegExp;
  /** The option by which a formula takes it, and what a blank counts as there. */
  readonly range?: Described & { readonly key: string; readonly blank: number | null };
}

export interface RuleField extends Headed {
  readonly kind: "rule";
  /** What each word, in lower case, stands for. */
  readonly words: Readonly<Record<string, string | undefined>>;
  /** A cell that holds none of the words is a yes or a no, a blank being no, or else it is refused. */
  readonly otherwise: "flag" | { readonly code: string; readonly unsaid: string; readonly cure: string };
  /** The options by which a formula takes it, each a range of flags. A product without the rule has `of(undefined)`. */
  readonly flags: readonly (Described & { readonly key: string; readonly of: (rule: unknown) => boolean })[];
}

/** Under Capacity, for a product that cannot run out. */
export const UNLIMITED = "unlimited";
/** The words that a user may write for that. */
export const NO_LIMIT = /^(none|no limit|unlimited|∞)$/i;

const ENTRIES = {
  price: {
    header: "Price",
    synonyms: [
      "price, prices, rate, fare, tariff, unit price, list price, selling price, current price, daily rate, nightly rate, room rate, rate amount, rate amt, effective rate amount, preis, prix, precio",
      "average price, average rate, adr",
      "r",
      "bar, best available rate",
    ],
    kind: "money",
    isRequired: true,
  },
  valuation: {
    header: "Valuation",
    synonyms: ["valuation, valuations", "willingness to pay, wtp, utility", "value, v"],
    kind: "money",
    isRequired: true,
    isSigned: true,
  },
  /** The units wanted from now to the end of the period, if nothing sold out. Last period's sales may stand in. */
  forecast: {
    header: "Forecast",
    synonyms: [
      "forecast, forecast pickup, forecast demand, demand forecast, unconstrained demand",
      "pickup, demand, expected demand, expected sales, forecast units, forecast bookings, forecast rooms, forecast sales, fcst, fcst pickup",
    ],
    kind: "count",
    dashIsZero: true,
    since: 2,
  },
  /** A share of all shoppers or of all sales, given instead of a forecast in units. */
  share: {
    header: "Share",
    synonyms: ["share, shares, market share, share of shoppers"],
    kind: "share",
    dashIsZero: true,
    since: 2,
  },
  cost: {
    header: "Cost",
    synonyms: [
      "cost, costs, unit cost, variable cost, marginal cost, kosten, coût, coste",
      "unit costs, variable costs",
    ],
    kind: "money",
    dashIsZero: true,
    range: {
      key: "costs",
      blank: 0,
      defaultText: "0",
      for: [...MARKETS, "UNIFORMPRICE"],
      label: "Costs",
      help: "The unit cost of each product, or what its last unit is worth. The aim is then profit.",
    },
  },
  salvage: {
    header: "Salvage",
    synonyms: ["salvage, salvage value, clearance value", "leftover value, scrap value, liquidation value"],
    kind: "money",
    since: 2,
    range: {
      key: "salvage",
      blank: null,
      defaultText: "none",
      for: MARKETS,
      label: "Salvage",
      help: "What a unit that is left at the end is worth. Where it is given, it takes the cost's place.",
    },
  },
  capacity: {
    header: "Capacity",
    synonyms: [
      "capacity",
      "stock, inventory, units left, rooms left, cars left",
      "rooms available, available rooms, cars available, available cars, units available, available units, available, on hand, stock on hand, in stock, remaining, rooms remaining, rooms to sell, left to sell, fleet",
    ],
    kind: "count",
    blankWords: NO_LIMIT,
    range: {
      key: "capacity",
      blank: null,
      defaultText: "none",
      for: REPORTS,
      underStock: true,
      label: "Capacity",
      help: "The units left of each product, blank for no limit. The option stock says whether it steers the plan.",
    },
  },
  minPrice: {
    header: "Min price",
    synonyms: ["min price, minimum price, lowest price, min rate"],
    kind: "money",
    since: 2,
    range: {
      key: "minPrices",
      blank: null,
      defaultText: "none",
      for: LIST_PRICING,
      label: "Lowest list prices",
      help: "The least that each list price may become. max_price_change holds as well.",
    },
  },
  maxPrice: {
    header: "Max price",
    synonyms: ["max price, maximum price, highest price, max rate"],
    kind: "money",
    since: 2,
    range: {
      key: "maxPrices",
      blank: null,
      defaultText: "none",
      for: LIST_PRICING,
      label: "Highest list prices",
      help: "The most that each list price may become. Today's price as both limits locks it.",
    },
  },
  /** A product that is never offered is left out of every offer, including today's. */
  offer: {
    header: "Offer",
    synonyms: ["offer, offer rule"],
    kind: "rule",
    words: {
      must: "must",
      always: "must",
      never: "never",
      may: undefined,
      optional: undefined,
      "-": undefined,
      "": undefined,
    },
    otherwise: {
      code: "unknownOffer",
      unsaid: "whether this product is to be offered",
      cure: "Write must or never, or leave the cell blank for OPQ to decide.",
    },
    flags: [
      {
        key: "must",
        of: (rule) => rule === "must",
        defaultText: "none",
        for: ASSORTMENT_SEARCHES,
        label: "Must stay on sale",
        help: "Flags for the products that stay on sale, whatever they earn.",
      },
    ],
  },
  /** Whether it may be in the pool, or must be. Absent where the table has no such column, and then all may. */
  pool: {
    header: "Pool",
    synonyms: ["pool, pool eligible, eligible for pool, may be in pool"],
    kind: "rule",
    words: { must: "must" },
    otherwise: "flag",
    flags: [
      {
        key: "pool",
        of: (rule) => rule !== false,
        defaultText: "all",
        for: MARKETS,
        label: "Pool",
        help: "Flags for the products that may fill an opaque order. Only those on sale do.",
      },
      {
        key: "mustPool",
        of: (rule) => rule === "must",
        defaultText: "none",
        for: PRICING,
        label: "Must be in the pool",
        help: "Flags for the products that are in any pool.",
      },
    ],
  },
} as const satisfies Record<string, AmountField | RuleField>;

type Entries = typeof ENTRIES;
export type ProductKey = keyof Entries;
export type ProductField<Entry = AmountField | RuleField> = Entry & { readonly key: ProductKey };

export const PRODUCT_FIELDS: readonly ProductField[] = Object.values(named(ENTRIES));

type ValueOf<Entry> = Entry extends { words: infer Words }
  ? NonNullable<Words[keyof Words]> | (Entry extends { otherwise: "flag" } ? boolean : never)
  : number;

export type ProductValues = { readonly [Key in ProductKey]?: ValueOf<Entries[Key]> };

/** One row of a table, as understood. It has a valuation, or else a forecast or a share. */
export interface Product extends ProductValues {
  readonly name: string;
  /** The name's cell, so that it goes back into a sheet as it was given. */
  readonly label: Cell;
  /** Its row on the sheet, from 0. */
  readonly row: number;
  readonly price: number;
  /** What the table shows in place of `price`, where that is a price from the load sheet. */
  readonly loadedPrice?: number;
  /** Where the table has shopper types: this product's row for each, in one order. Its own forecast is then their sum. */
  readonly types?: readonly TypeRow[];
}

/** What a type of shopper may have of its own, by its key among the settings. */
export const TYPE_SETTINGS = ["scale", "shoppers", "salesLost", "recapture", "flexible", "k"] as const;

export interface TypeRow extends Pick<ProductValues, "valuation" | "forecast" | "share"> {
  readonly name: string;
  /** Absent where the table has none, since the type does not buy this product. */
  readonly row?: number;
  readonly seesOpaque: boolean;
  readonly settings: Readonly<Partial<Record<(typeof TYPE_SETTINGS)[number], number>>>;
}

type AmountRange = Extract<Entries[ProductKey], { range: object }>["range"];
type FlagRange = Extract<Entries[ProductKey], { flags: object }>["flags"][number];

/** A value for each product that may be sold, under the keys of the options. Absent is the default for all. */
export type ProductRanges = {
  readonly [Range in AmountRange as Range["key"]]?: readonly (number | Range["blank"])[];
} & {
  readonly [Key in FlagRange["key"]]?: Flags;
};

/** An option that is a range in a formula, and a column in a table. */
export interface RangeOption extends Described, Named<keyof ProductRanges> {
  readonly kind: "range";
  readonly field: ProductField;
  /** What a product that has no value for the field counts as. */
  readonly usual: number | boolean | null;
  entryFor(product: ProductValues): number | boolean | null;
}

export const RANGE_OPTIONS: readonly RangeOption[] = PRODUCT_FIELDS.flatMap((field) => {
  const option = (range: Described & { key: string }, entryFor: RangeOption["entryFor"]): RangeOption => ({
    ...range,
    ...nameFor(range.key as keyof ProductRanges),
    kind: "range",
    field,
    usual: entryFor({}),
    entryFor,
  });
  if (field.kind === "rule")
    return field.flags.map((range) => option(range, (product) => range.of(product[field.key])));
  const { range } = field;
  return range ? option(range, (product) => (product[field.key] as number | undefined) ?? range.blank) : [];
});

/** What a cell stands for, if it holds one of a rule's words. */
export function ruleWordIn({ words }: RuleField, cell: Cell): string | undefined {
  const word = labelOf(cell).toLowerCase();
  return Object.hasOwn(words, word) ? words[word] : undefined;
}

/** What a cell says under the header of a rule. */
export function readRule({ words, otherwise }: RuleField, cell: Cell, place: Place): string | boolean | undefined {
  const word = labelOf(cell).toLowerCase();
  if (Object.hasOwn(words, word)) return words[word];
  if (otherwise === "flag") return !isDash(cell) && readFlag(cell, place);
  refuseErrorCell(cell, place);
  const { code, unsaid, cure } = otherwise;
  throw refusal(place, { code, problem: `${quoted(cell)} does not say ${unsaid}.`, cure });
}

/** What the seller gives up by selling a unit. For stock that will be dumped, that is its salvage. */
export function unitCostOf({ salvage, cost }: Pick<Product, "salvage" | "cost">): number {
  return salvage ?? cost ?? 0;
}
