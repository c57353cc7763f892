import { expect, test } from "vitest";
import { optimize } from "../../../taskpane/state/commands";
import { fillTable } from "../../../taskpane/state/fill";
import { openPane, soon } from "../../support/pane-session";
import { CARS, carsSheet, HEADER } from "../../support/pane-tables";

const PRICE = 39;

async function optimized() {
  const pane = await openPane(carsSheet());
  await optimize(pane.session);
  const question = async () => {
    await soon(() => pane.runner().question).toBeDefined();
    return pane.runner().question as NonNullable<ReturnType<typeof pane.runner>["question"]>;
  };
  return { ...pane, question, fill: () => fillTable(pane.session, pane.plan()) };
}

test("fills blank cells without a question, and the result stays fresh", async () => {
  const pane = await optimized();
  await pane.fill();
  expect(await pane.read("Cars", "D4:H5")).toEqual([
    ["Include", "In pool", null, "Opaque price", PRICE],
    [1, 1, null, null, null],
  ]);
  await pane.fill();
  expect(pane.freshness()).toBe("fresh");
});

test("asks before it replaces a value or a formula, and No leaves all as it was", async () => {
  const pane = await optimized();
  await pane.write("Cars", "D4", [["Include"], [0]]);
  // Its result is what the plan would write, but the formula would still be lost.
  pane.host.book.sheet("Cars").type(5, 3, "=0+1");
  const filling = pane.fill();
  const { title, body, answer } = await pane.question();
  expect([title, body]).toEqual(["Replace 2 cells?", expect.stringMatching(/D5, D6\. That includes 1 formula\./)]);
  answer(false);
  await filling;
  expect(await pane.read("Cars", "D4:H7")).toEqual([["Include"], [0], [1], [null]]);
});

test("asks again about a cell that was filled while the question waited", async () => {
  const pane = await optimized();
  await pane.write("Cars", "D4", [["Include"], [0]]);
  const filling = pane.fill();
  const first = await pane.question();
  await pane.write("Cars", "D9", [["ask Jo"]]);
  first.answer(true);
  const second = await pane.question();
  expect(second.body).toContain("D5, D9");
  second.answer(true);
  await filling;
  expect((await pane.read("Cars", "D5:D9")).flat()).toEqual([1, 1, 1, 1, 1]);
});

test("refuses a table whose rows have changed since the plan", async () => {
  const pane = await optimized();
  await pane.write("Cars", "A5", [["Van"]]);
  await pane.fill();
  expect(pane.runner().notice?.text).toContain("nothing was filled in");
  expect(await pane.read("Cars", "D1:H9")).toEqual([]);
});

test("tells of a protected sheet, and writes nothing", async () => {
  const pane = await optimized();
  pane.host.book.sheet("Cars").isProtected = true;
  await pane.fill();
  expect(pane.runner().notice?.text).toContain("'Cars' is protected");
  expect(await pane.read("Cars", "D1:H9")).toEqual([]);
});

test("fills the right rows of a filtered Excel table, which grows to take the new columns", async () => {
  const pane = await openPane({
    name: "Cars",
    rows: [["Scale", 20], ["Min pool", 2], ["Max discount", "none"], HEADER, ...CARS],
  });
  pane.type("undercut", "yes");
  const sheet = pane.host.book.sheet("Cars");
  const table = { row: 3, column: 0, rows: 6, columns: 3 };
  sheet.tables.push(table);
  sheet.filter(table, 0, ["Economy", "Standard", "Large sedan"]);
  await optimize(pane.session);
  await fillTable(pane.session, pane.plan());
  expect(pane.runner().notice?.intent).toBe("success");
  // The best pool, as OPQ.POOL finds it, is the two dear cars.
  expect((await pane.read("Cars", "E4:E9")).flat()).toEqual(["In pool", 0, 0, 0, 1, 1]);
  expect([table.columns, [...sheet.hiddenRows]]).toEqual([5, [5, 6]]);
});
