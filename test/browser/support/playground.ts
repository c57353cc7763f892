import { readFile } from "node:fs/promises";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import type { Cell } from "../../../src/cells/cell";
import type { Site } from "./site";
import { BLANK_WORKBOOK, seedStore } from "./store";
import { WorkbookPage } from "./workbook-page";

/** The playground in a page. `type`, `paste` and the file helpers act as a user does. Reads wait for the formulas. */
export class Playground extends WorkbookPage {
  readonly header: Locator;

  private constructor(page: Page) {
    super(page, "playground.grid.workbook");
    this.header = page.locator("#header");
  }

  static async open(page: Page, site: Pick<Site, "url">): Promise<Playground> {
    const playground = new Playground(page);
    await page.goto(`${site.url}playground/`);
    await playground.ready();
    return playground;
  }

  /** On one empty sheet, which is much quicker than on the examples. */
  static async openBlank(page: Page, site: Pick<Site, "url">): Promise<Playground> {
    await seedStore(page, site, BLANK_WORKBOOK);
    return Playground.open(page, site);
  }

  /** Waits until the last change is stored. */
  async stored(): Promise<void> {
    await this.calculated();
    await this.header.getByText("Keeping").waitFor({ state: "hidden" });
  }

  async reload(): Promise<void> {
    await this.stored();
    await this.page.reload();
    await this.ready();
  }

  /** Waits until every formula has followed every edit. */
  async calculated(): Promise<void> {
    await this.page.evaluate("playground.grid.spreadsheet.calculation.finished()");
  }

  async renameSheet(sheet: string, name: string): Promise<void> {
    const params = { subUnitId: await this.idOf(sheet), name };
    await this.page.evaluate(
      (params) =>
        (window as any).playground.grid.spreadsheet.commands.executeCommand("sheet.command.set-worksheet-name", params),
      params,
    );
  }

  /** Types into a cell of the sheet on show, and leaves the cell in edit mode. */
  async startTyping(address: string, text: string): Promise<void> {
    await this.focus(address);
    await this.page.keyboard.type(text[0]);
    await this.page.waitForFunction("playground.grid.isEditing()");
    await this.page.keyboard.type(text.slice(1));
    // An editor that has just opened takes the focus again on each of the next frames, sooner than a hand could move it.
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
    });
  }

  async type(address: string, text: string): Promise<void> {
    await this.startTyping(address, text);
    await this.page.keyboard.press("Enter");
    await this.page.waitForFunction("!playground.grid.isEditing()");
  }

  /** Leaves edit mode, if a cell is in it, and drops what was typed. */
  async stopTyping(): Promise<void> {
    if (!(await this.page.evaluate("playground.grid.isEditing()"))) return;
    await this.page.evaluate("playground.grid.focus()");
    await this.page.keyboard.press("Escape");
    await this.page.waitForFunction("!playground.grid.isEditing()");
  }

  /** Pastes a table through the clipboard, as if copied from a text file. Its first cell must change the sheet. */
  async paste(address: string, rows: readonly (readonly (string | number)[])[]): Promise<void> {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.focus(address);
    const text = rows.map((row) => row.join("\t")).join("\n");
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.evaluate(
      "window.isPasted = false; playground.grid.spreadsheet.commands.onCommandExecuted(({ id }) => { isPasted ||= id === 'sheet.mutation.set-range-values' }); 0",
    );
    await this.page.keyboard.press("ControlOrMeta+V");
    await this.page.waitForFunction("isPasted");
  }

  /** Chooses a file with the Open button. It does not wait for the outcome, which may be a question. */
  async chooseFile(name: string, content: Uint8Array | string, button = "Open"): Promise<void> {
    await this.idle();
    const chooser = this.page.waitForEvent("filechooser");
    await this.header.getByRole("button", { name: button }).click();
    await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  /** Waits until the workbook that came from a file of this name, without its ending, is on show. */
  async opened(name: string): Promise<void> {
    await this.header.getByText(name, { exact: true }).waitFor({ state: "attached" });
    await this.idle();
  }

  /** Waits until the header has finished what it was asked to do. */
  async idle(): Promise<void> {
    await this.header.getByRole("button", { name: "Open", disabled: false }).waitFor();
    await this.calculated();
  }

  saveCopy(button = "Save a copy"): Promise<{ name: string; bytes: Uint8Array }> {
    return this.downloadOf(() => this.header.getByRole("button", { name: button }).click());
  }

  /** Reaches a button of the header from the grid, and presses it, by keyboard alone. */
  async pressInHeader(button: string): Promise<void> {
    const { keyboard } = this.page;
    await keyboard.press("Shift+F6");
    const labels = await this.header.getByRole("toolbar").getByRole("button").allTextContents();
    for (let step = 0; step < labels.indexOf(button); step++) await keyboard.press("ArrowRight");
    await keyboard.press("Enter");
  }

  /** From now on, gathers the texts that the grid draws. Returns the way to read them. */
  async watchDrawing(): Promise<() => Promise<string[]>> {
    await this.page.evaluate(`{
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.drawn = new Set();
      CanvasRenderingContext2D.prototype.fillText = function (...call) { drawn.add(call[0]); fillText.apply(this, call) };
    }`);
    return () => this.page.evaluate("[...drawn]");
  }

  async downloadOf(start: () => Promise<void>): Promise<{ name: string; bytes: Uint8Array }> {
    const started = this.page.waitForEvent("download");
    await start();
    const download = await started;
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  protected override async values(address: string, sheet?: string): Promise<Cell[][]> {
    await this.calculated();
    return super.values(address, sheet);
  }

  private async ready(): Promise<void> {
    await this.page.waitForFunction("window.playground || document.querySelector('.placeholder[role=alert]')");
    const [failure] = await this.page.locator(".placeholder").allTextContents();
    if (failure) throw new Error(failure);
    await this.calculated();
  }

  /** Gives the grid the keyboard, through its name box. */
  private async focus(address: string): Promise<void> {
    const nameBox = this.page.locator("#grid [data-u-comp=defined-name] input");
    await nameBox.fill(address);
    await nameBox.press("Enter");
  }
}

/** For scripts and benchmarks, which have no fixtures. */
export async function openPlayground(site: Site, options?: BrowserContextOptions): Promise<Playground> {
  return Playground.open(await site.newPage(options), site);
}
