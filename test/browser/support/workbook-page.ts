import type { Locator, Page } from "playwright-core";
import { addressOf } from "../../../src/cells/address";
import type { Cell } from "../../../src/cells/cell";
import type { SheetLayout } from "../../../src/cells/layout";
import type { Area, SheetInfo } from "../../../src/workbook/workbook";
import { blockAt } from "../../support/block-at";
import { cellsFromA1 } from "../../support/cells-from-a1";

/**
 * A page with the pane and a workbook. Cells go in and out through the very `Workbook` that the pane has, so a test
 * may wrap its methods. A `sheet` is a name, and the sheet on show where it is left out.
 */
export class WorkbookPage {
  readonly pane: Locator;

  /** `workbook` is the expression that gives the workbook in the page. */
  protected constructor(
    readonly page: Page,
    private readonly workbook: string,
  ) {
    this.pane = page.locator("#pane");
  }

  async sheetNames(): Promise<string[]> {
    return (await this.call<SheetInfo[]>("sheets")).map(({ name }) => name);
  }

  /** Every value of a sheet, from A1. */
  async cells(sheet?: string): Promise<Cell[][]> {
    return this.values("A1:XFD1048576", sheet);
  }

  async cell(address: string, sheet?: string): Promise<Cell> {
    const { row, column } = blockAt(address);
    return (await this.values(address, sheet))[row]?.[column] ?? null;
  }

  async formula(address: string, sheet?: string): Promise<string | null> {
    return (await this.call<string[][]>("formulas", await this.areaOf(address, sheet)))[0][0];
  }

  /** The address of the selected cells, such as "B7". */
  async selection(): Promise<string> {
    return addressOf(await this.call<Area>("selection"));
  }

  async select(address: string, sheet?: string): Promise<void> {
    await this.call("select", await this.areaOf(address, sheet));
  }

  /** Adds a sheet and shows it. */
  async addSheet(layout: SheetLayout): Promise<void> {
    await this.call("addSheet", layout);
  }

  async deleteSheet(sheet: string): Promise<void> {
    await this.call("deleteSheet", await this.idOf(sheet));
  }

  async write(address: string, values: Cell[][], sheet?: string): Promise<void> {
    await this.call("write", [{ ...(await this.areaOf(address, sheet)), values }]);
  }

  /** Writes into the cell to the right of the first that holds this label. */
  async writeBeside(label: string, value: Cell, sheet?: string): Promise<void> {
    const cells = await this.cells(sheet);
    const row = cells.findIndex((line) => line.includes(label));
    if (row < 0) throw new Error(`No cell holds "${label}".`);
    await this.write(addressOf({ row, column: cells[row].indexOf(label) + 1 }), [[value]], sheet);
  }

  protected async values(address: string, sheet?: string): Promise<Cell[][]> {
    return cellsFromA1(await this.call("read", await this.areaOf(address, sheet)));
  }

  protected async idOf(sheet?: string): Promise<string> {
    if (sheet === undefined) return (await this.call<Area>("selection")).sheetId;
    const found = (await this.call<SheetInfo[]>("sheets")).find(({ name }) => name === sheet);
    if (!found) throw new Error(`There is no sheet named ${sheet}.`);
    return found.id;
  }

  /** Values travel as JSON, which is many times faster than Playwright's own encoding on a long sheet. */
  protected async call<Result>(method: string, ...passed: unknown[]): Promise<Result> {
    const call = `${this.workbook}.${method}(...JSON.parse(${JSON.stringify(JSON.stringify(passed))}))`;
    return JSON.parse(await this.page.evaluate(`${call}.then((result) => JSON.stringify(result ?? null))`));
  }

  private async areaOf(address: string, sheet?: string): Promise<Area> {
    return { sheetId: await this.idOf(sheet), ...blockAt(address) };
  }
}
