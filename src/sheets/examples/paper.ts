import { addressOf } from "../../cells/address";
import {
  figure,
  figureHeaders,
  live,
  nameCell,
  nameHeader,
  paragraph,
  type Row,
  spilled,
  title,
  WORDS,
} from "../../cells/blocks";
import { fitted } from "../../cells/column-widths";
import { type SheetLayout, styled } from "../../cells/layout";
import type { Settings } from "../../pricing/options";
import { optionsIn, settingsBlock } from "../input-blocks";
import { NEEDS_OPQ } from "../model/model-sheet";

interface Example {
  readonly name: string;
  readonly prices: readonly number[];
  readonly valuations: readonly number[];
  readonly lesson: string;
}

const EXAMPLES: readonly Example[] = [
  {
    name: "Example 4.1",
    prices: [3, 4, 9],
    valuations: [6, 5, 3],
    lesson: "No discount pays, so the best opaque price is the lowest price.",
  },
  {
    name: "Example 4.2",
    prices: [7.8, 3.5, 3.1],
    valuations: [1.2, 2, 1.8],
    lesson: "The best assortment leaves out the dearest product.",
  },
  {
    name: "Figure",
    prices: [4.02, 4.01, 4],
    valuations: [1.95, 0.3, 2],
    lesson: "The best assortment skips the middle price.",
  },
  { name: "Example 4.6", prices: [1, 1], valuations: [1, 1], lesson: "At low prices, two alike products beat one." },
  { name: "Example 4.7", prices: [1000, 1000], valuations: [1, 1], lesson: "At high prices, one of them beats both." },
  {
    name: "Example 4.8",
    prices: [25, 5.5, 3],
    valuations: [2, 2, 2],
    lesson: "The NRV rule of thumb misses the best assortment.",
  },
];

const SOURCE =
  "From El Housni, Elmachtoub, Sheth and Shi, Price and Assortment Optimization under the Multinomial Logit Model " +
  "with Opaque Products (arXiv 2502.08124). Revenue is per shopper. Change any yellow cell and the results follow.";
const SETTINGS: Settings = { scale: 1, minPool: 1, decide: "assortment" };
const SETTINGS_ROW = 3;
const [PRICES, VALUATIONS, FIRST_RESULT] = [2, 3, 5];
/** Three ways to choose what to sell, each shown with its flags, its best opaque price and its revenue. */
const WAYS = [
  { heading: "Your own assortment", search: undefined },
  { heading: "Best assortment", search: "ASSORTMENT" },
  { heading: "NRV rule of thumb", search: "NRV" },
];
const WAY_HEADERS = ["Sell", "Opaque at", "Revenue"];
const FIGURES = "0.00000";

/** The paper's worked examples as one table of markets, each with its own live formulas. */
export function paperSheet(): SheetLayout {
  const options = optionsIn([SETTINGS]);
  const block = addressOf({ row: SETTINGS_ROW, column: 0, rows: options.length, columns: 2 }, "$");
  const span = WAY_HEADERS.length;
  const rows: Row[] = [
    title("The paper's examples"),
    paragraph(`${SOURCE} ${NEEDS_OPQ}`, FIRST_RESULT + 2 * span, "note"),
    [],
    ...settingsBlock(SETTINGS, options, "input"),
    [],
    [
      ...Array<null>(FIRST_RESULT).fill(null),
      ...WAYS.flatMap(({ heading }) => [styled(heading, { style: "total", align: "right", span }), null, null]),
    ],
    [
      ...["Market", "Product"].map(nameHeader),
      ...figureHeaders("Price", "Valuation"),
      null,
      ...WAYS.flatMap(() => figureHeaders(...WAY_HEADERS)),
      nameHeader("  What it shows"),
    ],
  ];
  for (const example of EXAMPLES) rows.push(...exampleRows(example, rows.length, block));
  return fitted({ name: "Paper examples", rows, columnWidths: [0, 0, 0, 0, 3], hidesGridlines: true });
}

function exampleRows({ name, prices, valuations, lesson }: Example, row: number, settings: string): Row[] {
  const range = (column: number): string => addressOf({ row, column, rows: prices.length });
  const market = `${range(PRICES)},${range(VALUATIONS)}`;
  const wayCells = (product: number): Row =>
    WAYS.flatMap(({ search }, way) => {
      const column = FIRST_RESULT + way * WAY_HEADERS.length;
      const flag = search
        ? spilled(`OPQ.${search}(${market},,,${settings})`, product, prices.length, {})
        : figure(1, WORDS, "input");
      if (product > 0) return [flag, null, null];
      const [offer, price] = [`${market},${range(column)}`, addressOf({ row, column: column + 1 })];
      return [
        flag,
        live(`OPQ.OPTRHO(${offer},,${settings})`, { format: FIGURES, align: "right" }),
        live(`OPQ.REVENUE(${offer},${price},,${settings})`, { format: FIGURES, style: "total" }),
      ];
    });
  return prices.map((price, product) => [
    nameCell(name),
    `Product ${product + 1}`,
    figure(price, WORDS, "input"),
    figure(valuations[product], WORDS, "input"),
    null,
    ...wayCells(product),
    product === 0 ? `  ${lesson}` : null,
  ]);
}
