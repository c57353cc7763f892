// The pane alone, on a workbook in memory. It is bundled from the source, so it needs no build.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import type { Page } from "playwright-core";
import type { SheetLayout } from "../../../src/cells/layout";
import { SHORT_LIVED, type Site, startSite } from "./site";
import { WorkbookPage } from "./workbook-page";

/** The width that Excel gives a pane. */
const VIEWPORT = { width: 320, height: 900 };

export async function startPaneSite(): Promise<Site> {
  const folder = await mkdtemp(join(tmpdir(), "opq-pane-"));
  await build({
    entryPoints: {
      index: "test/browser/support/pane-page/index.html",
      main: "test/browser/support/pane-page/main.ts",
      worker: "src/jobs/worker.ts",
    },
    outdir: folder,
    bundle: true,
    target: "es2022",
    loader: { ".html": "copy" },
    // React as users get it, and names that a stack trace can be read by.
    define: { "process.env.NODE_ENV": '"production"' },
    minifySyntax: true,
  });
  const site = await startSite(folder, SHORT_LIVED);
  return { ...site, close: () => site.close().finally(() => rm(folder, { recursive: true })) };
}

export class PanePage extends WorkbookPage {
  /** Starts afresh on a workbook of these sheets, with the first on show. */
  static async open(page: Page, site: Pick<Site, "url">, sheets: readonly SheetLayout[]): Promise<PanePage> {
    await page.setViewportSize(VIEWPORT);
    await page.goto(`${site.url}index.html`);
    await page.evaluate((json) => (window as any).openPane(JSON.parse(json)), JSON.stringify(sheets));
    return new PanePage(page, "workbook");
  }

  async renameSheet(sheet: string, name: string): Promise<void> {
    await this.call("renameSheet", await this.idOf(sheet), name);
  }
}
