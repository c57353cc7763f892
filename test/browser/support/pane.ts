import axe from "axe-core";
import type { Locator } from "playwright-core";
import type { SheetLayout } from "../../../src/cells/layout";
import type { WorkbookPage } from "./workbook-page";

/** Fluent UI's focus sentinels pass the focus on at once, but axe takes them for hidden places where it could rest. */
const CHECKED = { include: ["#pane", "[role=alertdialog]"], exclude: ["[data-tabster-dummy]"] };
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

const PLAIN = {
  colorScheme: "light",
  contrast: "no-preference",
  forcedColors: "none",
  reducedMotion: "reduce",
} as const;
/** What the system asks for, and the background that shows that the pane has followed. */
const LOOKS = {
  light: { media: {}, background: "rgb(255, 255, 255)" },
  "high contrast": { media: { contrast: "more" }, background: "rgb(0, 0, 0)" },
  dark: { media: { colorScheme: "dark" }, background: "rgb(41, 41, 41)" },
  "forced colours": { media: { forcedColors: "active", colorScheme: "dark" }, background: "rgb(0, 0, 0)" },
} as const;

/** The labels of the three questions about shoppers. */
export const QUESTIONS = {
  salesLost: "If all your prices rose by 10%, what share of sales would you lose?",
  recapture: "When one product is not available, what share of its buyers take another of yours?",
  flexible: "Of those who buy your cheapest product, what share just take whatever is cheapest?",
  averageStay: "For how many nights is a booking, on average?",
};

export type Theme = keyof typeof LOOKS;
export const THEMES = Object.keys(LOOKS) as Theme[];

/** The task pane of a page, by what a user sees of it. */
export class Pane {
  readonly root: Locator;

  constructor(private readonly host: WorkbookPage) {
    this.root = host.pane;
  }

  button = (name: string | RegExp) => this.root.getByRole("button", { name, exact: true });
  field = (name: string) => this.root.getByRole("textbox", { name, exact: true });
  section = (name: string) => this.root.getByRole("region", { name, exact: true });
  shows = (text: string | RegExp) => this.root.getByText(text).first().waitFor();
  step = (name: string) => this.root.getByRole("tab", { name }).click();
  /** Answers the question that the pane is asking. */
  answer = (name: string) => this.host.page.getByRole("alertdialog").getByRole("button", { name }).click();
  idle = () => this.root.getByRole("progressbar").waitFor({ state: "detached" });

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
    await this.host.addSheet(layout);
    await this.reads(layout.name);
  }

  /** Clicks Optimize, waits until the result is on a new sheet of this name, and gives the verdict. */
  async optimize(sheet = "OPQ results") {
    await this.button("Optimize").click();
    return this.writtenTo(sheet);
  }

  async writtenTo(sheet: string) {
    await this.button(sheet).waitFor();
    await this.idle();
    return this.section("Verdict").locator("p").first().innerText();
  }

  /** The card of a saved scenario, on the Share step. */
  scenario(name: string) {
    return this.root.getByRole("listitem").filter({ has: this.host.page.getByRole("checkbox", { name, exact: true }) });
  }

  async saveScenario(name: string) {
    await this.field("Scenario name").fill(name);
    await this.button("Save scenario").click();
    await this.scenario(name).waitFor();
    await this.idle();
  }

  /** Sets the system's theme, and waits until the pane is drawn in it. */
  async setTheme(theme: Theme) {
    const { page } = this.host;
    const { media, background } = LOOKS[theme];
    await page.emulateMedia({ ...PLAIN, ...media });
    await page.waitForFunction(
      (wanted) => getComputedStyle(document.querySelector("#pane section") as Element).backgroundColor === wanted,
      background,
    );
  }

  /**
   * What axe-core finds in the pane and its dialog, and whatever makes the pane scroll sideways. A theme changes no
   * markup, so any but the light one needs only the rules for colours.
   */
  async flaws(theme: Theme = "light"): Promise<string[]> {
    const { page } = this.host;
    if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
    // A colour on its way from one state to another has neither's contrast.
    await page.waitForFunction(
      "document.getAnimations().every((it) => it.playState !== 'running' || it.effect.getTiming().iterations === Infinity)",
    );
    return page.evaluate(
      async ({ context, runOnly }) => {
        const { violations }: axe.AxeResults = await (window as any).axe.run(context, {
          resultTypes: ["violations"],
          runOnly,
        });
        const scrollers = [...document.querySelectorAll("#pane, #pane [role=tabpanel]")];
        return [
          ...violations.flatMap(({ nodes }) => nodes.map(({ html, failureSummary }) => `${html}: ${failureSummary}`)),
          ...scrollers
            .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)
            .map(() => "Scrolls sideways"),
        ];
      },
      { context: CHECKED, runOnly: theme === "light" ? undefined : COLOUR_RULES },
    );
  }
}
