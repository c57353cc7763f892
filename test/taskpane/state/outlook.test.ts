// A seller's mornings with the list of reservations, on the simulated Excel.
import { expect, test } from "vitest";
import { isoOf } from "../../../src/engine/numerics/days";
import { optimize, readAs } from "../../../taskpane/state/commands";
import { writeOutlook } from "../../../taskpane/state/publish";
import { openPane } from "../../support/pane-session";
import { listCsv, roomsCsv, simulateHotel, START } from "../../support/simulated-hotel";
import { sheet } from "../../tables/sheets";

test("a forecast that she overrules on the outlook outlasts the next export, until she clears it", async () => {
  const hotel = simulateHotel({ days: 160, rooms: { Standard: 12, Superior: 8, Suite: 4 } });
  const morning = START + 120;
  const rowsOn = (day: number) => sheet("List", listCsv(hotel.bookings, day)).rows;
  const pane = await openPane(
    { name: "Rooms", rows: sheet("Rooms", roomsCsv(hotel.rooms)).rows },
    { name: "List", rows: rowsOn(morning) },
  );
  await readAs(pane.session, (form) => ({ ...form, joined: ["Rooms"] }));
  pane.type("salesLost", "20");
  pane.type("recapture", "70");
  pane.type("lastDate", isoOf(morning + 6));
  await writeOutlook(pane.session);
  const outlook = () => pane.read("List outlook", "A1:J22");
  const [night, product, , own] = (await outlook())[13];
  expect([night, product]).toMatchObject([{ text: isoOf(morning + 4) }, "Standard"]);
  const planned = () => pane.plan().markets.find(({ name }) => name === isoOf(morning + 4)).products[0].forecast;

  await pane.write("List outlook", "D14", [[33]]);
  await optimize(pane.session);
  expect(planned()).toBe(33);
  const kept = (await outlook())[13];
  expect([kept[3], kept[8]]).toEqual([33, `Your edit is kept. OPQ says forecast ${own}`]);

  await pane.write("List", "A1", rowsOn(morning + 1));
  await pane.select("List", "A1");
  await optimize(pane.session);
  expect(pane.plan().markets[0].name).toBe(isoOf(morning + 1));
  expect(planned()).toBe(33);
  expect((await outlook())[1][8]).toBe("Not in this plan");
  expect(pane.sheetNames()).toEqual([
    "Rooms",
    "List",
    "OPQ inputs",
    "List outlook",
    "List load",
    "List details",
    "List record",
  ]);

  await pane.write("List outlook", "D14", [[null]]);
  await optimize(pane.session);
  expect(planned()).toBeLessThan(10);
  expect((await outlook())[13][3]).toBe(planned());

  await pane.write("List outlook", "D14", [["lots"]]);
  await optimize(pane.session);
  expect(pane.state().flagged.fault.place).toBe("'List outlook'!D14");
});
