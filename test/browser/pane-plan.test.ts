import { expect } from "vitest";
import { CARS, endlessSheet, HEADER, manyProductsSheet, withSettings } from "../support/pane-tables";
import { QUESTIONS } from "./support/pane";
import { eventually, test } from "./support/pane-test";

test("one click gives the hotel's plan, in the pane and on a new sheet", async ({ book, page, pane }) => {
  const hotel = await book.cells("Hotel");
  const worker = page.waitForEvent("worker");
  const verdict = await pane.optimize();
  expect((await worker).url()).toMatch(/worker\.js$/);

  // By enumeration, the best pool at 5% to 30% off is King Room 3 and Suite 2 at 264.50, and earns 209.4753 against 201.0505.
  expect(verdict).toMatch(/^Test first: .*264\.50 \(26% off\) from King Room 3 and Suite 2 .*4\.2% more/);
  expect(await pane.fact("Opaque price")).toContain("264.50");
  expect(await pane.fact("In the pool")).toBe("King Room 3, Suite 2");
  expect(await pane.fact("Revenue per shopper")).toContain("209.48 against 201.05 today");
  expect(await pane.rows("Strategies")).toContainEqual(["Best pool Pool of 2 at 264.50", "209.48", "+4.2%"]);
  expect(await pane.rows("Strategies")).toContainEqual(["Best assortment No change", "201.05", "0%"]);
  expect((await pane.rows("Sales before and after")).at(-1)?.join()).toMatch(/^Total,201\.05 .*,209\.48 /);
  await pane.section("Revenue at each opaque price").getByText("Best 264.50").waitFor();
  await pane.section("Revenue at each opaque price").getByText("Today 201.05").waitFor();
  expect(await pane.section("Where the opaque sales come from").innerText()).toContain("these sales are new");
  expect(await pane.section("If the assumptions are wrong").getByRole("listitem").count()).toBe(6);
  expect(await pane.section("Warnings").innerText()).toContain("Moving list prices down by at most 10%");
  expect(await pane.root.innerText()).not.toMatch(/[\p{Script=Greek}]|logit|odds|NaN|undefined/u);

  const results = await book.cells("OPQ results");
  expect(results.flat()).toContain(verdict);
  expect(results.find(([label]) => label === "Opaque price")?.[1]).toBeCloseTo(264.5, 2);
  expect(await book.cells("Hotel")).toEqual(hotel);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await pane.button("Copy").click();
  await pane.button("Copied").waitFor();
  expect(await page.evaluate("navigator.clipboard.readText()")).toBe(verdict);
});

test("says which settings the sheet's formulas do not see", async ({ pane }) => {
  await pane.optimize();
  await pane.button("Fill in my table").click();
  await pane.answer("Replace");
  await pane.shows("The plan is filled in on Hotel");
  expect(await pane.root.innerText()).not.toContain("Set in the pane only");
  await pane.step("Shoppers");
  await pane.field("Scale").fill("40");
  await pane.button("Optimize").click();
  await pane.shows("Set in the pane only: Scale. Formulas on Hotel use its cells");
});

test("asks for the scale, keeps the rules, and says when the result is older than its table", async ({
  book,
  pane,
}) => {
  await pane.open({ name: "Cars", rows: [["Summer rates"], [], HEADER, ...CARS] });
  expect(await pane.rows("Products")).toContainEqual(["Economy", "74.00", "35.08"]);
  await pane.button("Optimize").click();
  await pane.shows("The scale is needed first");
  await pane.button("Work out the scale from two questions").click();
  await pane.field(QUESTIONS.salesLost).fill("30");
  await pane.field("Share of shoppers who buy").fill("32.5");
  // A tenth of the mean price is 9.66, and 9.66 / (logit 0.325 − logit 0.2275) = 19.65.
  await pane.button("Use a scale of 19.7").click();
  expect(await pane.field("Scale").inputValue()).toBe("19.7");

  await pane.button("Next: rules").click();
  expect(await pane.root.getByRole("textbox").count()).toBe(2);
  await pane.root.getByRole("checkbox", { name: "May undercut cheaper products" }).check();
  await pane.button("Least discount, gain and pool").click();
  expect(await pane.field("Fewest products in the pool").inputValue()).toBe("2");
  await pane.button("Taking products off sale").click();
  await pane.root.getByRole("radio", { name: "Choose the assortment too" }).check();
  await pane.field("Most products on sale").fill("3");
  await pane.button("Lowest price and price steps").click();
  await pane.field("Price step").fill("10");
  await pane.field("Price ending").fill("9");
  await pane.button("Rules for single products").click();
  await pane.root.getByRole("checkbox", { name: "Large sedan must stay on sale" }).check();
  await pane.root.getByRole("checkbox", { name: "Economy may be in the pool" }).uncheck();
  await pane.optimize();
  expect(await pane.fact("Opaque price")).toMatch(/9\.00/);
  expect(await pane.fact("In the pool")).not.toContain("Economy");
  const closed = (await pane.fact("Taken off sale")).split(", ");
  expect([closed.length >= 2, closed.includes("Large sedan")]).toEqual([true, false]);

  await book.write("B4", [[60]], "Cars");
  await pane.shows("This result is older than its table");
  await book.write("B4", [[74]], "Cars");
  await pane.root.getByText("older than its table").waitFor({ state: "detached" });
});

test("a long search shows its best plan and its gap, and Cancel keeps that plan", async ({ book, pane }) => {
  await pane.open(endlessSheet());
  await pane.button("Optimize").click();
  expect(await pane.fact("Room left to improve")).toMatch(/^At most /);
  const soFar = parseFloat(await pane.fact("Revenue"));
  await pane.root.getByRole("progressbar", { name: "Searching for the best plan" }).waitFor();
  await pane.button("Cancel").click();
  expect(await pane.fact("Not proven best")).toContain("cancelled");
  expect(parseFloat(await pane.fact("Revenue per shopper"))).toBeGreaterThanOrEqual(soFar);
  expect(await book.sheetNames()).not.toContain("OPQ results");
  await pane.button("Write to a new sheet").click();
  const verdict = await pane.writtenTo("OPQ results");
  expect((await book.cells("OPQ results")).flat()).toContain(verdict);
});

test("hostile names stay text", async ({ book, pane }) => {
  const names = ["=1+1", "+A1", "@x", "<img src=x>", "__proto__"];
  const table = [HEADER, ...CARS.map(([, ...figures], car) => [names[car], ...figures])];
  await pane.open({ name: `Jo's <b>"cars"`, rows: withSettings({ Scale: 20, "Min pool": 5 }, table) });
  expect((await pane.rows("Products")).slice(1).map(([name]) => name)).toEqual(names);
  await pane.optimize();
  expect(await pane.fact("In the pool")).toBe(names.join(", "));
  expect(await pane.root.locator("img, b").count()).toBe(0);
  expect((await book.cells("OPQ results")).map(([first]) => first)).toEqual(expect.arrayContaining(names));
});

test("2,000 products are searched and shown a few at a time, and one more is refused", async ({ book, pane }) => {
  await pane.open(manyProductsSheet(2000));
  expect(await pane.rows("Products")).toHaveLength(1 + 12);
  await pane.button("Show 50 more of 1,988").click();
  await eventually(() => pane.rows("Products")).toHaveLength(1 + 62);
  await pane.optimize();
  expect(await pane.root.locator("*").count()).toBeLessThan(1000);
  await book.write("A2005", [["One more", 300, 100]], "Catalogue");
  await pane.button("Optimize").click();
  await pane.shows("The limit is 2,000 products in a search");
});
