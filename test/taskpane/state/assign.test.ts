// The sheet of rooms to give, on the simulated Excel.
import { expect, test } from "vitest";
import { isoOf } from "../../../src/engine/numerics/days";
import { canAssign, writeAssignment } from "../../../taskpane/state/assign";
import { readAs } from "../../../taskpane/state/commands";
import { openPane } from "../../support/pane-session";
import { START } from "../../support/simulated-hotel";
import { sheet } from "../../tables/sheets";

const named = (name: string, text: string) => ({ name, rows: sheet(name, text).rows });

test("a list with no history to plan from still gets its rooms, by the seller's name, ticks and load sheet", async () => {
  const [booked, arrival] = [isoOf(START), isoOf(START + 3)];
  const pane = await openPane(
    named("Rooms", "Room type,Rooms|Standard,9|Superior,5|Suite,2"),
    named(
      "List",
      `Booking,Booked on,Arrival,Nights,Room type,Rate,Rate code|71,${booked},${arrival},2,Standard,90,SAVER|72,${booked},${arrival},1,Standard,99,BAR`,
    ),
  );
  await readAs(pane.session, (form) => ({ ...form, joined: ["Rooms"] }));
  expect(pane.state().source.kind).toBe("faulty");
  expect(canAssign(pane.state().source)).toBe(true);
  const write = () => writeAssignment(pane.session, pane.state().source);

  await write();
  expect(pane.state().assigned).toMatchObject({ headline: expect.stringMatching(/^No opaque/), sheetName: undefined });

  pane.type("opaqueName", "Saver");
  await readAs(pane.session, (form) => ({ ...form, barred: new Set(["Standard"]) }));
  await write();
  expect(await pane.read("List to give", "A2:E2")).toMatchObject([[71, { text: arrival }, 2, "Superior", "Suite"]]);

  await pane.session.workbook.addSheet(
    named("List load", `Market,Rate code,Status,Price,Discount,Allotment,Pool|${arrival},Saver,Open,90,0.1,2,Suite`),
  );
  await write();
  expect(await pane.read("List to give (2)", "D2:E2")).toEqual([["Suite", null]]);
  expect(pane.state().assigned.notes[0]).toBe("Pool: Suite (from the load sheet).");

  // What was said of the bookings lasts as long as the list does.
  await pane.session.tables.reread({});
  expect(pane.state().assigned).toBeDefined();
  await pane.write("List", "D2", [[3]]);
  await pane.session.tables.reread({});
  expect(pane.state().assigned).toBeUndefined();
});
