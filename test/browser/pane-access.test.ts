import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import { CARS, endlessSheet, HEADER, manyMarketsSheet, purchases, weekSheet } from "../support/pane-tables";
import { QUESTIONS, THEMES } from "./support/pane";
import { eventually, test } from "./support/pane-test";

/** At this height little of the pane is scrolled out of axe's sight. */
const TALL = { width: 320, height: 1500 };
/** Set it to a folder to get a picture of every view that is checked. */
const PICTURES = process.env.OPQ_PICTURES;

test("every view is accessible at 320 px, in every theme", { timeout: 600_000 }, async ({ book, page, pane }) => {
  async function check(view: string) {
    for (const name of THEMES) {
      await pane.setTheme(name);
      expect.soft(await pane.flaws(name), `${view}, ${name}`).toEqual([]);
      const subject = view === "question" ? page.getByRole("alertdialog") : frame;
      if (PICTURES) await subject.screenshot({ path: `${PICTURES}/${name} ${view}.png` });
    }
  }

  const frame = pane.root.locator("section").first();
  await page.setViewportSize(TALL);
  await eventually(() => frame.boundingBox()).toMatchObject({ width: 320 });
  await pane.button("Other ways to start").click();
  await check("data");
  await pane.step("Shoppers");
  await pane.button("Work out the scale from two questions").click();
  await check("shoppers");
  await pane.step("Share");
  await check("share");
  await pane.optimize();
  await check("plan");
  await pane.section("If the assumptions are wrong").scrollIntoViewIfNeeded();
  await check("grounds");
  await pane.button("Fill in my table").click();
  await page.getByRole("alertdialog").waitFor();
  await check("question");
  await page.keyboard.press("Escape");

  await pane.open(weekSheet({}));
  await pane.step("Shoppers");
  await pane.field(QUESTIONS.recapture).fill("5");
  await pane.button("Advanced").click();
  await check("questions");
  await pane.field(QUESTIONS.recapture).fill("70");
  await pane.button("Start with 20%").click();
  await pane.step("Rules");
  await pane.button("Lowest price and price steps").click();
  await check("limits");
  await pane.optimize("OPQ results (2)");
  await check("stock");

  await pane.open(endlessSheet());
  await pane.step("Rules");
  await pane.button("Rules for single products").click();
  await check("rules");
  await pane.button("Optimize").click();
  await pane.shows("Room left to improve");
  await check("search");
  await pane.button("Cancel").click();
  await pane.button("Write to a new sheet").waitFor();

  await pane.open({ name: "Log", rows: purchases(40).map((row, index) => [...row, index ? index % 3 : "Advert"]) });
  await pane.button("Optimize").click();
  await pane.button("Other columns that affect sales").click();
  await check("history");
  await pane.field("Share of shoppers who buy").fill("30");
  await pane.button("Estimate valuations").click();
  await pane.shows("What your history says");
  await check("fit");

  await pane.open({ name: "Days", rows: [...manyMarketsSheet(3).rows, ["Day 4", "W".repeat(60), "W".repeat(60), 1]] });
  await pane.optimize("Days load");
  await check("markets");
  await pane.open({ name: "Faulty", rows: [HEADER, CARS[0], CARS[0]] });
  await pane.step("Data");
  await check("fault");
  await book.addSheet({ name: "Empty", rows: [] });
  await book.deleteSheet("Faulty");
  await pane.button("Insert example").waitFor();
  await check("welcome");
});

const hasFocus = (target: Locator) => target.evaluate((element) => element === document.activeElement);

async function tabTo(page: Page, target: Locator, key = "Tab") {
  for (let presses = 0; presses < 25 && !(await hasFocus(target)); presses++) await page.keyboard.press(key);
  expect(await hasFocus(target), `The keyboard reaches ${target}`).toBe(true);
}

test("the whole path can be walked by keyboard alone", async ({ book, page, pane }) => {
  const { keyboard } = page;
  await pane.open({ name: "Cars", rows: [[...HEADER, "Include"], ...CARS.map((car) => [...car, 0])] });
  await pane.root.getByRole("tab", { name: "Data" }).focus();
  await tabTo(page, pane.button("Optimize"));
  await keyboard.press("Enter");
  await pane.shows("The scale is needed first");
  expect(await hasFocus(pane.field("Scale"))).toBe(true);
  await keyboard.type("20");
  await tabTo(page, pane.button("Next: rules"));
  await keyboard.press("Enter");
  await tabTo(page, pane.field("Deepest discount"));
  await keyboard.type("none");
  await tabTo(page, pane.button("Least discount, gain and pool"));
  await keyboard.press("Enter");
  await keyboard.press("Tab");
  await keyboard.type("5");
  await tabTo(page, pane.button("Taking products off sale"));
  await keyboard.press("Enter");
  await tabTo(page, pane.root.getByRole("radio", { name: "Keep everything on sale" }));
  await keyboard.press("ArrowDown");
  await tabTo(page, pane.button("Optimize"));
  await keyboard.press("Space");
  expect(await pane.writtenTo("OPQ results")).toContain("39.00");
  expect(await hasFocus(pane.button("Optimize"))).toBe(true);

  await tabTo(page, pane.button("Fill in my table"), "Shift+Tab");
  await keyboard.press("Enter");
  const question = page.getByRole("alertdialog");
  await question.waitFor();
  await keyboard.press("Escape");
  await question.waitFor({ state: "detached" });
  expect(await hasFocus(pane.button("Fill in my table"))).toBe(true);
  await keyboard.press("Enter");
  await tabTo(page, question.getByRole("button", { name: "Replace" }));
  await keyboard.press("Enter");
  await pane.shows("The plan is filled in");
  expect(await book.cell("D2", "Cars")).toBe(1);

  await tabTo(page, pane.root.getByRole("tab", { name: "Result" }), "Shift+Tab");
  await keyboard.press("ArrowRight");
  await keyboard.press("Enter");
  await tabTo(page, pane.button("Build model"));
});
