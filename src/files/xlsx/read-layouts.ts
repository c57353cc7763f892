import { addressOf, parseAddress } from "../../cells/address";
import { type Extent, isFormattedCell, type Position } from "../../cells/cell";
import { asStyled, type LayoutCell, type SheetLayout, styled, type StyledCell } from "../../cells/layout";
import { requireFileSize, unreadable } from "../file-checks";
import type { Archive } from "./archive";
import { fromStored, shiftFormula } from "./formula-text";
import { partOfType, readRelationships } from "./package-parts";
import { readBook, readSheet, type SheetEntry, valueOf, type XlsxCell, type XlsxWorkbook } from "./read-workbook";
import { COLUMN_MARGIN } from "./style-sheet";
import { firstIn, isOn, readXml, unescapeText, type XmlAttributes } from "./xml";

export interface OpenedWorkbook {
  readonly sheets: SheetLayout[];
  /** What the file holds and these sheets do not, as phrases: "comments", "conditional formats". */
  readonly lost: string[];
  /** Present if the file itself says that the values saved with its formulas may be out of date. */
  readonly isStale?: true;
}

/** Twice what Excel allows, as prefixes lengthen a formula. */
const LONGEST_FORMULA = 16_384;
const PAGE_TEXT = /^(odd|even|first)(Header|Footer)$/;

/** Every sheet with its formulas and styles, as far as a layout can hold them. */
export async function readXlsxLayouts(archive: Archive): Promise<OpenedWorkbook> {
  const book = await readBook(archive);
  const losses = new Losses(book);
  const formulas = new Formulas(losses);
  const sheets: SheetLayout[] = [];
  for (const sheet of book.sheets) sheets.push(await readLayout(book, sheet, formulas, losses));
  return { sheets, lost: losses.list(), ...(book.isStale && { isStale: true }) };
}

async function readLayout(
  book: XlsxWorkbook,
  sheet: SheetEntry,
  formulas: Formulas,
  losses: Losses,
): Promise<SheetLayout> {
  const features = new SheetFeatures(losses);
  const wrapped = new Set<string>();
  const keep = (cell: XlsxCell): LayoutCell => {
    const value = valueOf(cell, book);
    const { format, ...styling } = cell.style?.kept ?? {};
    if (cell.style?.losesSome) losses.add("styles");
    if (value !== null && cell.style?.losesAlignment) losses.add("alignment");
    if (typeof value === "string" && cell.style?.wraps) wrapped.add(addressOf(cell));
    // A formatted cell carries its own format.
    const extras = { ...styling, ...(format && !isFormattedCell(value) && { format }), ...formulas.read(cell) };
    return Object.keys(extras).length > 0 ? styled(value, extras) : value;
  };
  const rows = await readSheet(book, sheet, {
    keep,
    notice: (...element) => features.notice(...element),
    // Some programs write an empty header and footer on every sheet.
    noticeText: (name) => PAGE_TEXT.test(name) && losses.add("pageText"),
  });
  for (const { row, column, columns } of features.spans) {
    const cell = rows[row]?.[column];
    if (cell) rows[row] = rows[row].with(column, { ...asStyled(cell), span: columns });
    wrapped.delete(addressOf({ row, column }));
  }
  if (wrapped.size > 0) losses.add("wrapping");
  if (await hasShapes(book.archive, sheet)) losses.add("shapes");
  return { name: sheet.name, rows, ...features.layout };
}

/** Unlike a picture or a chart, a text box or an arrow has no part of its own to tell it by. */
async function hasShapes(archive: Archive, sheet: SheetEntry): Promise<boolean> {
  const drawing = partOfType(await readRelationships(archive, sheet.part), "drawing");
  if (!drawing || !archive.has(drawing)) return false;
  const anchors = firstIn(await readXml(archive, drawing), "wsDr")?.children ?? [];
  return anchors.some((anchor) => !firstIn(anchor, "chart"));
}

class Formulas {
  /** The first cell of each range that shares a formula. A sheet numbers them anew, before it uses them. */
  private readonly shared = new Map<string | undefined, Position & { formula: string }>();
  private characters = 0;

  constructor(private readonly losses: Losses) {}

  read({ row, column, formula: stored }: XlsxCell): Pick<StyledCell, "formula" | "spill"> {
    if (!stored) return {};
    const { t: type, si: index, ref = "" } = stored.attributes;
    if (stored.text.length > LONGEST_FORMULA) throw unreadable("a formula in it is too long");
    if (type === "dataTable") this.losses.add("dataTables");
    if (stored.text === "") return type === "shared" ? this.copy(index, { row, column }) : {};
    const formula = fromStored(unescapeText(stored.text));
    if (type === "shared") this.shared.set(index, { row, column, formula });
    const { rows = 1, columns = 1 } = (type === "array" && parseAddress(ref)) || {};
    return rows * columns > 1 ? { formula, spill: { rows, columns } } : { formula };
  }

  private copy(index: string | undefined, { row, column }: Position): Pick<StyledCell, "formula"> {
    const first = this.shared.get(index);
    if (!first) return {};
    // Shared formulas count against the size limit, since a small file can expand into very many.
    requireFileSize((this.characters += first.formula.length));
    return { formula: shiftFormula(first.formula, { rows: row - first.row, columns: column - first.column }) };
  }
}

const PLAIN_WIDTH = 8.43;
/** A width that is set for all the columns there are is kept for this many. */
const MOST_WIDTHS = 256;

/** Gathers what a sheet says of itself outside its cells. */
class SheetFeatures {
  readonly spans: (Position & Extent)[] = [];
  private readonly widths: (number | undefined)[] = [];
  private readonly rowHeights: { row: number; height: number }[] = [];
  private view: Pick<SheetLayout, "frozenRows" | "hidesGridlines" | "printsOnOnePage"> = {};
  private fitsToPages = false;

  constructor(private readonly losses: Losses) {}

  get layout(): Omit<SheetLayout, "name" | "rows"> {
    const { widths, rowHeights, view } = this;
    const columnWidths = Array.from(widths, (width) => width ?? PLAIN_WIDTH);
    return { ...view, ...(widths.length > 0 && { columnWidths }), ...(rowHeights.length > 0 && { rowHeights }) };
  }

  notice(name: string, attributes: XmlAttributes, row: number): void {
    if (isOn(attributes.hidden) && (name === "row" || name === "col")) this.losses.add("hiddenLines");
    if (Number(attributes.outlineLevel) > 0) this.losses.add("groups");
    switch (name) {
      case "row":
        if (isOn(attributes.customHeight) && Number(attributes.ht) > 0)
          this.rowHeights.push({ row, height: Number(attributes.ht) });
        return;
      case "col":
        return this.noticeWidth(attributes);
      case "mergeCell":
        return this.noticeMerge(attributes);
      case "sheetView":
        if (!isOn(attributes.showGridLines ?? "1")) this.view = { ...this.view, hidesGridlines: true };
        return;
      case "pageSetUpPr":
        this.fitsToPages = isOn(attributes.fitToPage);
        return;
      case "pageSetup":
        if (this.fitsToPages && (attributes.fitToHeight ?? "1") === "1" && (attributes.fitToWidth ?? "1") === "1")
          this.view = { ...this.view, printsOnOnePage: true };
        return;
      case "pane":
        return this.noticePane(attributes);
      default:
        this.losses.noticeElement(name);
    }
  }

  private noticePane({ state, xSplit, ySplit }: XmlAttributes): void {
    if (!state?.startsWith("frozen")) return;
    if (Number(ySplit) >= 1) this.view = { ...this.view, frozenRows: Math.floor(Number(ySplit)) };
    if (Number(xSplit) >= 1) this.losses.add("frozenColumns");
  }

  private noticeWidth({ min, max, width }: XmlAttributes): void {
    const characters = Math.round((Number(width) - COLUMN_MARGIN) * 100) / 100;
    if (!(characters > 0)) return;
    for (let column = Math.max(1, Number(min)); column <= Math.min(Number(max), MOST_WIDTHS); column++) {
      this.widths[column - 1] = characters;
    }
  }

  private noticeMerge({ ref = "" }: XmlAttributes): void {
    const block = parseAddress(ref);
    if (block?.rows === 1) this.spans.push(block);
    else this.losses.add("merges");
  }
}

/** Each thing that a layout cannot hold, in words, with the part or the element that shows that it is there. */
const LOSSES = {
  styles: { words: "some fonts, colours and borders" },
  alignment: { words: "the justifying, indenting and turning of text" },
  wrapping: { words: "the wrapping of text" },
  frozenColumns: { words: "frozen columns" },
  groups: { words: "the grouping of rows and columns" },
  tabColors: { words: "tab colours", element: "tabColor" },
  merges: { words: "cells merged over several rows" },
  hiddenLines: { words: "the hiding of rows and columns" },
  hiddenSheets: { words: "the hiding of sheets" },
  otherSheets: { words: "sheets of charts or macros" },
  names: { words: "defined names, which formulas may need" },
  dataTables: { words: "what-if data tables, but for their values" },
  shapes: { words: "pictures and shapes", part: "/media/" },
  tables: { words: "Excel tables, but for their cells", part: "/tables/" },
  pivots: { words: "pivot tables, but for their values", part: "/pivottables/" },
  comments: { words: "comments and notes", part: "comment" },
  macros: { words: "macros", part: "vbaproject" },
  links: { words: "links to other workbooks", part: "/externallinks/" },
  connections: { words: "data connections", part: "/connections" },
  conditions: { words: "conditional formats", element: "conditionalFormatting" },
  validation: { words: "data validation", element: "dataValidation" },
  hyperlinks: { words: "hyperlinks", element: "hyperlink" },
  filters: { words: "filters", element: "autoFilter" },
  protection: { words: "sheet protection", element: "sheetProtection" },
  sparklines: { words: "sparklines", element: "sparkline" },
  pageText: { words: "page headers and footers" },
  printing: { words: "print areas, print titles and page breaks", element: "brk" },
  charts: { words: "charts", part: "/charts" },
} satisfies Record<string, Loss>;

interface Loss {
  readonly words: string;
  readonly part?: string;
  readonly element?: string;
}

const ALL_LOSSES: readonly Loss[] = Object.values(LOSSES);
const BY_ELEMENT = new Map(ALL_LOSSES.map((loss) => [loss.element, loss]));

/** Collects what a workbook holds that will not be in a copy of it. */
class Losses {
  private readonly found: Set<Loss | undefined>;

  constructor({ archive, sheets, definedNames, hasOtherSheets }: XlsxWorkbook) {
    const { names } = archive;
    this.found = new Set(ALL_LOSSES.filter(({ part }) => part && names.some((name) => name.includes(part))));
    if (definedNames.some((name) => !name.startsWith("_xl"))) this.add("names");
    if (definedNames.some((name) => name.startsWith("_xlnm.Print_"))) this.add("printing");
    if (hasOtherSheets) this.add("otherSheets");
    if (sheets.some(({ isHidden }) => isHidden)) this.add("hiddenSheets");
  }

  add(loss: keyof typeof LOSSES): void {
    this.found.add(LOSSES[loss]);
  }

  noticeElement(name: string): void {
    this.found.add(BY_ELEMENT.get(name));
  }

  list(): string[] {
    return ALL_LOSSES.filter((loss) => this.found.has(loss)).map(({ words }) => words);
  }
}
