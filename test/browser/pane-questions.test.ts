import { expect } from "vitest";
import { eventually, test } from "./support/pane-test";

test("a question has a button for each answer, and the workbook keeps the one that is pressed", async ({ start }) => {
  const rows = [
    ["Date", "Family", "Product", "Price", "Forecast"],
    ...["27-01-04", "27-01-05"].flatMap((date) =>
      ["Notebook", "Bottle"].flatMap((family) =>
        ["red", "blue"].map((colour) => [date, family, `${family}, ${colour}`, 15, 30]),
      ),
    ),
  ];
  const { book, pane } = await start({ name: "Shop", rows });
  await pane.shows("'27-01-04' can be read as more than one date");
  await pane.button("Mon 4 Jan 2027").click();
  await pane.shows("'Family' sorts the rows into groups");
  expect(await pane.root.getByRole("alert").filter({ hasText: "Family" }).count()).toBe(0);
  expect(await pane.flaws()).toEqual([]);
  await pane.button("Yes, plan each group apart").click();
  await pane.shows("2 dates at 2 places");
  await eventually(async () => (await book.cells("OPQ inputs")).slice(6).map((cells) => cells.slice(0, 3))).toEqual([
    ["Setting", "date_order", "ymd"],
    ["Column", "Family", "Market"],
  ]);
});

test("a header that two joined sheets have gets a role on each", async ({ start }) => {
  const sheet = (name: string, headers: string[], ...figures: number[][]) => ({
    name,
    rows: [
      ["Date", "Room type", ...headers],
      ...["Twin", "Suite"].map((room, at) => ["2027-01-04", room, ...figures[at]]),
    ],
  });
  const { pane } = await start(
    sheet("Plan", ["Rate", "Forecast"], [100, 6], [200, 1]),
    sheet("Left", ["Rooms"], [9], [2]),
    sheet("Costs", ["Rooms"], [20], [30]),
  );
  await pane.reads("Plan");
  await pane.button("Join other sheets").click();
  for (const name of ["Left", "Costs"]) await pane.root.getByRole("checkbox", { name }).click();
  await pane.button("Which column is which?").click();
  await pane.root.getByLabel("Rooms (Left)").selectOption("Capacity");
  await pane.root.getByLabel("Rooms (Costs)").selectOption("Cost");
  for (const name of ["Left", "Costs"]) await pane.shows(`Taken from '${name}' by product and date: Rooms.`);
  expect(await pane.root.getByLabel("Rooms (Costs)").inputValue()).toBe("Cost");
  expect(await pane.root.getByLabel("Rooms (Left)").inputValue()).toBe("Capacity");
});
