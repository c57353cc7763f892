import { expect, test, vi } from "vitest";
import { optimize } from "../../../taskpane/state/commands";
import { summaryOf } from "../../../taskpane/state/source";
import { openPane, soon } from "../../support/pane-session";
import { CARS, HEADER, carsSheet } from "../../support/pane-tables";

type Pane = Awaited<ReturnType<typeof openPane>>;
const reading = ({ state }: Pane) => {
  const { source } = state();
  return source && `${source.sheetName}: ${summaryOf(source)}`;
};

/** Selects, and waits until the pane has had its look. */
async function look(pane: Pane, sheet: string, address: string) {
  let hasLooked = false;
  const stop = pane.session.store.subscribe((now, before) => (hasLooked ||= before.isReading && !now.isReading));
  await pane.select(sheet, address);
  await soon(() => hasLooked).toBe(true);
  stop();
}

test("follows the cursor from table to table, and stays put on any other cell", async () => {
  const two = {
    name: "Two",
    rows: [
      HEADER,
      ...CARS.slice(0, 2),
      [],
      [],
      HEADER.toReversed(),
      ...CARS.slice(0, 3).map((car) => car.toReversed()),
    ],
  };
  const pane = await openPane(two, { name: "Notes", rows: [["Call the airport"]] }, carsSheet());
  expect(reading(pane)).toBe("Cars: 5 products");
  await look(pane, "Notes", "A1");
  expect(reading(pane)).toBe("Cars: 5 products");
  await look(pane, "Two", "B8");
  expect(reading(pane)).toBe("Two: 3 products");
  await look(pane, "Two", "H1");
  expect(reading(pane)).toBe("Two: 3 products");
  await look(pane, "Two", "A2");
  expect(reading(pane)).toBe("Two: 2 products");
});

test("reads only the selected rows, also once the results sheet is on show", async () => {
  const pane = await openPane(carsSheet());
  await look(pane, "Cars", "A4:C7");
  pane.type("minPool", "2");
  await optimize(pane.session);
  await look(pane, "OPQ results", "A30");
  expect([reading(pane), pane.freshness()]).toEqual(["Cars: 3 products", "fresh"]);
  await look(pane, "Cars", "B5");
  expect([reading(pane), pane.freshness()]).toEqual(["Cars: 5 products", "tableChanged"]);
});

test("opens on a table of another sheet when the sheet on show has none", async () => {
  expect(reading(await openPane(carsSheet(), { name: "Notes", rows: [["Call the airport"]] }))).toBe(
    "Cars: 5 products",
  );
});

test("moving the cursor reads nothing, and an edit is picked up", async () => {
  const pane = await openPane(carsSheet());
  const read = vi.spyOn(pane.session.workbook, "read");
  await look(pane, "Cars", "B6");
  await look(pane, "Cars", "H20");
  expect(read).not.toHaveBeenCalled();
  await pane.write("Cars", "A10", [["Van", 150, 70]]);
  await soon(() => reading(pane)).toBe("Cars: 6 products");
});

test("keeps what was typed for each sheet apart", async () => {
  const pane = await openPane(carsSheet("North"), carsSheet("South"));
  pane.type("floor", "45");
  await look(pane, "North", "A5");
  await optimize(pane.session);
  expect(pane.plan().advice.offer.opaque?.price).toBe(39);
  await look(pane, "South", "A5");
  expect(pane.freshness()).toBe("otherTable");
  await optimize(pane.session);
  expect(pane.plan().advice.offer.opaque?.price).toBe(45);
});

test("takes settings from a sheet called Settings, under those beside the table", async () => {
  const settings = {
    name: "Settings",
    rows: [
      ["Scale", 99],
      ["Floor", 45],
    ],
  };
  const pane = await openPane(settings, carsSheet());
  await optimize(pane.session);
  expect(pane.plan().settings).toMatchObject({ scale: 20, floor: 45 });
  await pane.write("Settings", "B2", [[50]]);
  await soon(pane.freshness).toBe("settingsChanged");
});
