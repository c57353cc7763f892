import { parseAddress } from "../../cells/address";
import type { Extent, Position } from "../../cells/cell";
import type { SheetLayout } from "../../cells/layout";
import type { Losses } from "./losses";
import { isOn, type Attributes } from "./xml-reader";

/** A file counts a column's margins into its width, and Excel's own dialog does not. */
export const COLUMN_MARGIN = 0.71;
const PLAIN_WIDTH = 8.43;
/** A width that is set for all the columns there are is kept for this many. */
const MOST_WIDTHS = 256;

/** Gathers what a sheet says of itself outside its cells. */
export class SheetFeatures {
  readonly spans: (Position & Extent)[] = [];
  private readonly widths: (number | undefined)[] = [];
  private readonly rowHeights: { row: number; height: number }[] = [];
  private view: Pick<SheetLayout, "frozenRows" | "hidesGridlines"> = {};

  constructor(private readonly losses: Losses) {}

  get layout(): Omit<SheetLayout, "name" | "rows"> {
    const { widths, rowHeights, view } = this;
    const columnWidths = Array.from(widths, (width) => width ?? PLAIN_WIDTH);
    return { ...view, ...(widths.length > 0 && { columnWidths }), ...(rowHeights.length > 0 && { rowHeights }) };
  }

  notice(name: string, attributes: Attributes, row: number): void {
    if (isOn(attributes.hidden) && (name === "row" || name === "col")) this.losses.add("hiddenLines");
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
      case "pane":
        if (attributes.state?.startsWith("frozen") && Number(attributes.ySplit) >= 1) {
          this.view = { ...this.view, frozenRows: Math.floor(Number(attributes.ySplit)) };
        }
        return;
      default:
        this.losses.noticeElement(name);
    }
  }

  private noticeWidth({ min, max, width }: Attributes): void {
    const characters = Math.round((Number(width) - COLUMN_MARGIN) * 100) / 100;
    if (!(characters > 0)) return;
    for (let column = Math.max(1, Number(min)); column <= Math.min(Number(max), MOST_WIDTHS); column++) {
      this.widths[column - 1] = characters;
    }
  }

  private noticeMerge({ ref = "" }: Attributes): void {
    const block = parseAddress(ref);
    if (block?.rows === 1) this.spans.push(block);
    else this.losses.add("merges");
  }
}
