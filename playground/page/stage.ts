import type { IWorkbookData } from "@univerjs/core";
import { type MountedPane, mountPane } from "../../taskpane/mount";
import type { CustomFunction } from "../formulas/custom-functions";
import { drawGrid, type DrawnGrid } from "./draw-grid";
import { enterOnClick } from "./edit-mode";

/** The grid and the pane beside it. Each workbook gets new ones, so that nothing of the last is left in them. */
export class Stage {
  private shown?: DrawnGrid & { readonly pane: MountedPane };

  constructor(
    private readonly places: Readonly<Record<"header" | "grid" | "pane", HTMLElement>>,
    private readonly functions: readonly CustomFunction[],
  ) {}

  get grid(): DrawnGrid {
    if (!this.shown) throw new Error("No workbook is open.");
    return this.shown;
  }

  async show(data: Partial<IWorkbookData>): Promise<void> {
    this.shown?.pane.unmount();
    this.shown?.spreadsheet.dispose();
    this.shown = undefined;
    const container = document.createElement("div");
    this.places.grid.replaceChildren(container);
    const grid = await drawGrid(container, data, this.functions);
    enterOnClick(grid.spreadsheet, [this.places.header, this.places.pane]);
    const workerUrl = new URL("../worker.js", document.baseURI);
    this.shown = { ...grid, pane: mountPane(this.places.pane, { workbook: grid.workbook, workerUrl }) };
  }
}
