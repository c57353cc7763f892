// Which columns of a forecast make its markets. One that might is asked about, since a wrong market is a wrong plan.
import { type Cell, type Grid, labelOf, quoted } from "../cells/cell";
import { flagIn } from "../cells/flag";
import { cellAt, headerAt, inSteps, placeOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { isWord } from "../cells/number";
import { isDate } from "../cells/typed-dates";
import type { Work } from "../engine/numerics/work";
import type { ReadingChoices } from "../pricing/choices";
import { labelsIn } from "./groups";
import { isAvailabilityWord } from "./history-checks";
import { JOINED_COLUMN, UNUSED_COLUMN } from "./reshape/chosen-columns";
import { type RoleChosenFor, withSegmentsMerged } from "./reshape/segments";
import { columnChoicesOf } from "./reshape/sheet-choices";
import { rankOf, wordsOf } from "./synonyms";
import type { Groups, Table, TableColumn } from "./table";

const WORDS = {
  family: /famil|categor|group|gruppe|\bdep(t|artment)|division|collection|\b(line|range|class)\b/,
  place:
    /region|\b(site|area|zone|town)\b|outlet|\bshop\b|store|depot|airport|resort|office|warehouse|destination|station|location|branch|property|hotel|\bcity|market|filiale|standort/,
  /** The shopper, the channel, a note, or a variant among which shoppers choose. */
  describing:
    /guest|customer|client|country|national|channel|segment|source|agent|meal|board|rate (plan|code)|note|comment|remark|descr|status|currency|\buom\b|\bunit\b|updated|colou?r|farbe|couleur|\bsize|\bbeds?\b|\bview/,
};
const ROWS_SAMPLED = 200;
/** A column with more values than this share of the rows names the products, and does not group them. */
const MOST_VALUES_A_ROW = 2 / 3;

/** The table with one market wherever there is one stock. Throws a question about a column that may split it further. */
export function* withSettledMarkets(
  given: Table,
  grids: readonly Grid[],
  { columns }: ReadingChoices,
  isStockJoined: boolean,
): Work<Table> {
  if (given.kind !== "forecast" || given.grid.argument !== undefined) return given;
  const chosen = columnChoicesOf(grids.find(({ sheet }) => sheet === given.grid.sheet) ?? grids[0], grids, columns);
  // In a grid that was put together, a chosen role has become the header.
  const roles = given.grid.cameFrom ? [...chosen.values()] : [];
  const roleOf: RoleChosenFor = ({ header }) => chosen.get(header) ?? roles.find((role) => role === header);
  const table = yield* withSegmentsMerged(given, roleOf, isStockJoined);
  const open = table.otherColumns.filter((at) => !roleOf(at) && ![UNUSED_COLUMN, JOINED_COLUMN].includes(at.header));
  const isNamed = (at: TableColumn): boolean => says(at, "family") || says(at, "place");
  for (const at of [...open.filter(isNamed), ...open.filter((other) => !isNamed(other))]) {
    if (!holdsLabels(table, at, isNamed(at))) continue;
    const values = yield* labelsIn(table, at);
    if (yield* splitsMarkets(table, at, values)) throw question(table, at, values);
  }
  return table;
}

function says({ header }: TableColumn, kind: keyof typeof WORDS): boolean {
  return WORDS[kind].test(wordsOf(header));
}

/** Words other than yes and no. Codes count only under a header that says what they are. */
function holdsLabels({ grid, rows }: Table, at: TableColumn, isNamed: boolean): boolean {
  const cells = rows.slice(0, ROWS_SAMPLED).map((row) => cellAt(grid, row, at.column));
  const isCoded = isNamed && /^\S+$|\b(id|code|no|nr|number)\b/.test(wordsOf(at.header));
  const isLabel = (cell: Cell): boolean =>
    flagIn(cell) === undefined &&
    !isAvailabilityWord(cell) &&
    !isDate(cell) &&
    (isWord(cell) || (isCoded && Number.isInteger(cell)));
  return cells.some(isLabel) && cells.every((cell) => isLabel(cell) || flagIn(cell) !== undefined);
}

function* splitsMarkets({ rows, groups, products, columns }: Table, at: TableColumn, values: Groups): Work<boolean> {
  const distinct = function* (...parts: Groups[]): Work<number> {
    const seen = new Set<string>();
    yield* inSteps(rows.length, (index) => seen.add(parts.map(({ ofRow }) => ofRow[index]).join()));
    return seen.size;
  };
  // Notes are mostly blank.
  const blank = values.labels.indexOf(null);
  if (values.ofRow.filter((value) => value === blank).length > rows.length / 4) return false;
  if (values.labels.length - Number(blank >= 0) < 2) return false;
  const parts = yield* distinct(groups, values);
  if (parts <= groups.labels.length || parts > MOST_VALUES_A_ROW * rows.length) return false;

  const offers = yield* distinct(groups, products);
  const toldApart = (yield* distinct(groups, products, values)) - offers;
  // Families may have only a colour or two in common.
  const tellsRepeatsApart = toldApart > (says(at, "family") ? 0 : rows.length / 4);
  if (tellsRepeatsApart && !columns.shopperType) return true;
  if (says(at, "describing")) return false;
  return says(at, "place") || (yield* distinct(products, values)) === products.labels.length;
}

function question({ grid, area, columns }: Table, { header, column }: TableColumn, { labels }: Groups): Error {
  const names = labels.filter((label) => labelOf(label) !== "");
  const examples = `${names.slice(0, 3).map(quoted).join(", ")}${names.length > 3 ? " and more" : ""}`;
  const { sheet } = grid;
  const isProductGuessed = rankOf("product", headerAt(grid, area.row, columns.product.column)) === undefined;
  return refusal(placeOf(grid, { row: area.row, column }), {
    code: "groupingColumn",
    problem: `${quoted(header)} sorts the rows into groups: ${examples}.`,
    cure: "Does each group have shoppers and stock of its own?",
    answers: [
      { label: "Yes, plan each group apart", column: { sheet, header, role: "Market" } },
      { label: "No, plan them together", column: { sheet, header, role: UNUSED_COLUMN } },
      ...(isProductGuessed
        ? [{ label: "No, these are the products", column: { sheet, header, role: "Product" } }]
        : []),
    ],
  });
}
