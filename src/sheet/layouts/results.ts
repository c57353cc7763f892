import type { Advice } from "../../engine/advise/reports";
import type { FitWarning } from "../../engine/estimate/fitted";
import { NO_OPAQUE_PRICE } from "../arguments/opaque-prices";
import { styled, type SheetLayout } from "../layout";
import { proofSentence, verdictSentence } from "../sentences/verdict";
import { warningSentence } from "../sentences/warnings";
import { includedProducts } from "../tables/study";
import { labelled, nameList, paragraph, section, table, title, yesOrNo, type Row } from "./blocks";
import { fitted } from "./fitted";
import { FIRST_CELLS } from "./output";
import { hasCosts, productColumns, type Inputs } from "./product-columns";
import { basisSentence, formatsFor } from "./report-formats";
import { earningsTable, salesTable, sensitivityTable, sourcesTable, strategiesTable } from "./results-tables";
import type { Figures } from "./results-tables";
import { originSentence, settingsUsed } from "./settings-block";

export interface Results extends Inputs {
  readonly advice: Advice;
  /** The name of the sheet or file that holds the table. */
  readonly source?: string;
  /** The doubts about the valuations, where they were fitted to a history. */
  readonly fitWarnings?: readonly FitWarning[];
}

const PAGE_COLUMNS = 8;
const STOCK_UNTESTED =
  "Capacity was tested against one shopper only. Give the number of shoppers to see whether products sell out.";

/** One market's advice in plain values, the conclusion first and the inputs last, for a reader with no add-in. */
export function resultsLayout(results: Results): SheetLayout {
  const { products, settings, advice, source } = results;
  const names = includedProducts(products).map(({ name }) => name);
  const formats = formatsFor(results, [advice, advice.today]);
  const figures: Figures = { ...formats, hasCosts: hasCosts(results), pageColumns: PAGE_COLUMNS };
  const rows = [
    title(FIRST_CELLS.results[0]),
    paragraph(`${originSentence(source)} ${basisSentence(advice.shoppers)}`, PAGE_COLUMNS, "note"),
    [],
    paragraph(verdictSentence(advice, names), PAGE_COLUMNS, "lead"),
    ...section("The plan", planRows(advice, names, figures)),
    ...section("What it earns", earningsTable(advice, figures)),
    ...section(
      "Warnings",
      resultWarnings(results).map((warning) => paragraph(warning, PAGE_COLUMNS, "warning")),
    ),
    ...section("Strategies side by side", strategiesTable(advice, figures)),
    ...section("Sales before and after", salesTable(products, advice, figures)),
    ...section("Where the opaque sales come from", sourcesTable(products, advice, figures)),
    ...section("If the assumptions are wrong", sensitivityTable(advice, figures)),
    ...settingsUsed(settings, ["scale"]),
    ...section("Inputs used", table(productColumns(products), products)),
  ];
  return fitted({ name: "OPQ results", rows, hidesGridlines: true });
}

/** Every warning on a result, in the same words for the pane and the sheet. */
export function resultWarnings({ products, advice, fitWarnings = [] }: Omit<Results, "source">): string[] {
  const included = includedProducts(products);
  const names = included.map(({ name }) => name);
  const sentences = [...advice.warnings, ...fitWarnings].map((warning) => warningSentence(warning, names));
  const hasStock = included.some(({ capacity }) => typeof capacity === "number");
  return hasStock && advice.shoppers === 1 ? [...sentences, STOCK_UNTESTED] : sentences;
}

function planRows(advice: Advice, names: readonly string[], figures: Figures): Row[] {
  const { offered, pool, opaquePrice } = advice.offer;
  const text = (label: string, words: string): Row => labelled(label, words, PAGE_COLUMNS);
  const closed = names.filter((_, product) => !offered[product]);
  const members = names.filter((_, product) => pool[product]);
  return [
    ["Opaque price", styled(opaquePrice ?? NO_OPAQUE_PRICE, { format: figures.price, align: "left", style: "total" })],
    ...(opaquePrice === null ? [] : [text("In the pool", nameList(members))]),
    text("Taken off sale", closed.length === 0 ? "Nothing: every product stays on sale." : nameList(closed)),
    text("Proven best", `${yesOrNo(advice.provenBest)}. ${proofSentence(advice)}`),
  ];
}
