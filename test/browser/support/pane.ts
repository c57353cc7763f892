import axe from "axe-core";
import type { Locator } from "playwright-core";
import type { SheetLayout } from "../../../src/cells/layout";
import type { Playground } from "./playground";

/** Fluent UI's focus sentinels pass the focus on at once, but axe takes them for hidden places where it could rest. */
const CHECKED = { include: ["#pane", "[role=alertdialog]"], exclude: ["[data-tabster-dummy]"] };

/** The task pane of a playground, by what a user sees of it. */
export class Pane {
  readonly root: Locator;

  constructor(private readonly playground: Playground) {
    this.root = playground.pane;
  }

  button = (name: string | RegExp) => this.root.getByRole("button", { name, exact: true });
  field = (name: string) => this.root.getByRole("textbox", { name, exact: true });
  section = (name: string) => this.root.getByRole("region", { name, exact: true });
  shows = (text: string | RegExp) => this.root.getByText(text).first().waitFor();
  step = (name: string) => this.root.getByRole("tab", { name }).click();

  /** What stands under a term of the result, such as "Opaque price". */
  fact(term: string) {
    return this.root.locator(`dt:text-is("${term}") + dd`).innerText();
  }

  /** Each row of a table, as the text of its cells. */
  async rows(table: string) {
    const element = this.root.getByRole("table", { name: table });
    await element.waitFor();
    return element.evaluate(({ rows }: HTMLTableElement) =>
      [...rows].map(({ cells }) => [...cells].map(({ innerText }) => innerText.trim().replace(/\s+/g, " "))),
    );
  }

  /** Waits until the pane works on the table of this sheet. */
  async reads(sheet: string) {
    await this.root.locator("div:has(> button:text-is('Optimize'))").getByText(sheet, { exact: true }).waitFor();
  }

  async open(layout: SheetLayout) {
    await this.playground.addSheet(layout);
    await this.reads(layout.name);
  }

  /** Clicks Optimize, waits until the result is on a new sheet of this name, and gives the verdict. */
  async optimize(sheet = "OPQ results") {
    await this.button("Optimize").click();
    return this.writtenTo(sheet);
  }

  async writtenTo(sheet: string) {
    await this.button(sheet).waitFor();
    await this.root.getByRole("progressbar").waitFor({ state: "detached" });
    return this.section("Verdict").locator("p").first().innerText();
  }

  /** What axe-core finds in the pane and its dialog, and whatever makes the pane scroll sideways. */
  async flaws(): Promise<string[]> {
    const { page } = this.playground;
    if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
    // A colour on its way from one state to another has neither's contrast.
    await page.waitForFunction(
      "document.getAnimations().every((it) => it.playState !== 'running' || it.effect.getTiming().iterations === Infinity)",
    );
    return page.evaluate(async (context) => {
      const { violations }: axe.AxeResults = await (window as any).axe.run(context, { resultTypes: ["violations"] });
      const scrollers = [...document.querySelectorAll("#pane, #pane [role=tabpanel]")];
      return [
        ...violations.flatMap(({ nodes }) => nodes.map(({ html, failureSummary }) => `${html}: ${failureSummary}`)),
        ...scrollers.filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth).map(() => "Scrolls sideways"),
      ];
    }, CHECKED);
  }
}
