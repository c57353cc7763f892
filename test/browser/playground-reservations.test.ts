// From a list of reservations and a table of room counts to a load sheet, in the production build.
import { expect } from "vitest";
import { RESORT_FILE, RESORT_ROOMS, resortCsv } from "../support/resort";
import { hasShared } from "../support/shared-data";
import { roomsCsv } from "../support/simulated-hotel";
import { QUESTIONS } from "./support/pane";
import { eventually, test } from "./support/test";

/** Made up: each night of March 2026, 20 take a Twin, 3 a Deluxe and 1 a Suite, and a group cancels. */
const RESERVATIONS = [
  "res_no,arrival_dt,booked_room_type,Rate,Status,Channel",
  ...Array.from({ length: 31 }, (_, night) =>
    Array.from({ length: 30 }, (_, guest) => {
      const [room, rate] = guest < 3 ? ["Deluxe", 150] : guest < 4 ? ["Suite", 170] : ["Twin", 120];
      const date = `2026-03-${String(night + 1).padStart(2, "0")}`;
      return [
        30 * night + guest,
        date,
        room,
        rate,
        guest < 24 ? "In" : "Cancelled",
        guest % 2 ? "Web" : "Phone",
      ].join();
    }),
  ).flat(),
].join("\n");

async function planMarch({ playground, pane }, reservations, rooms: string) {
  await playground.chooseFile("list.csv", reservations);
  await playground.opened("list");
  await playground.chooseFile("rooms.csv", `Room type,Rooms\n${rooms}`, "Add a file");
  await playground.header.getByText("Added 1 sheet").waitFor();
  await pane.button("Use these").click();
  await pane.shows("Rows left out");
  await pane.idle();
  await pane.root.getByRole("checkbox", { name: "rooms" }).check();
  await pane.shows("Taken from 'rooms' by product: Rooms");
  await pane.root.getByLabel("First date to plan").fill("2027-03-01");
  await pane.root.getByLabel("Last date to plan").fill("2027-03-28");
  await pane.shows("28 dates with prices and a forecast");
  expect(await pane.flaws()).toEqual([]);
  await pane.button("Next: shoppers").click();
  await pane.shows("The history cannot tell how much price matters");
  await pane.field(QUESTIONS.salesLost).fill("20");
  await pane.field(QUESTIONS.recapture).fill("70");
  return pane.optimize("list load");
}

test("unknown headers, cancellations and room counts lead to a load sheet, and the workbook remembers how", async ({
  playground,
  pane,
}) => {
  const verdict = await planMarch({ playground, pane }, RESERVATIONS, "Twin,15\nDeluxe,20\nSuite,10");
  expect(verdict).toMatch(/: open on 28 of 28 dates/);
  expect((await playground.cells("list load"))[1].slice(0, 3)).toMatchObject([
    { text: "2027-03-01" },
    "Opaque",
    "Open",
  ]);

  await playground.reload();
  await playground.select("A1", "list");
  await pane.reads("list");
  expect(await pane.optimize("list load")).toBe(verdict);

  await pane.step("Data");
  await pane.button("Which rows to keep").click();
  await pane.root.getByRole("combobox", { name: "Choose rows by" }).selectOption("Channel");
  await pane.root.getByRole("checkbox", { name: "Phone" }).uncheck();
  await pane.shows("465 rows stay and 465 are left out");
  await eventually(async () => (await playground.cells("OPQ inputs")).map((row) => row.slice(0, 3).join())).toContain(
    "Leave out rows,Channel,Phone",
  );
});

test.skipIf(!hasShared(RESORT_FILE))(
  "so does a real resort's list, with one confirmation",
  async ({ playground, pane }) => {
    await playground.chooseFile("list.csv", resortCsv("2017-06-15"));
    await playground.opened("list");
    await playground.chooseFile("rooms.csv", roomsCsv(RESORT_ROOMS), "Add a file");
    await playground.header.getByText("Added 1 sheet").waitFor();
    await pane.button("Use these").click();
    await pane.shows("how many rooms of each type");
    await pane.idle();
    await pane.root.getByRole("checkbox", { name: "rooms" }).check();
    await pane.shows("Tried on 52 of your own past mornings");
    expect((await pane.rows("Outlook")).find(([date]) => date === "Thu 15 Jun 2017")[1]).toBe("177");
    await pane.root.getByLabel("Last date to plan").fill("2017-08-13");
    await pane.shows("60 dates with prices and a forecast");
    expect(await pane.flaws()).toEqual([]);
    await pane.button("Next: shoppers").click();
    await pane.field(QUESTIONS.salesLost).fill("20");
    await pane.field(QUESTIONS.recapture).fill("70");
    await pane.optimize("list load");
    const [, ...rows] = await playground.cells("list load");
    expect([rows.length, rows[0][0], rows[59][0]]).toMatchObject([60, { text: "2017-06-15" }, { text: "2017-08-13" }]);
  },
);

test("a list of the coming arrivals alone gives a sheet of the rooms to give", async ({ playground, pane }) => {
  const list = "Booking,Booked on,Arrival,Nights,Room type,Rate\n7,2026-03-01,2026-03-09,2,Run of house,90";
  await playground.chooseFile("list.csv", `${list}\n8,2026-03-01,2026-03-10,1,Twin,120`);
  await playground.opened("list");
  await playground.chooseFile("rooms.csv", "Room type,Rooms\nTwin,1\nDeluxe,1", "Add a file");
  await playground.header.getByText("Added 1 sheet").waitFor();
  await pane.shows("how many rooms of each type");
  await pane.idle();
  await pane.root.getByRole("checkbox", { name: "rooms" }).check();
  await pane.button("What to give").click();
  await pane.shows("See the sheet 'list to give'");
  expect((await playground.cells("list to give"))[1].slice(0, 4)).toMatchObject([
    7,
    { text: "2026-03-09" },
    2,
    "Deluxe",
  ]);
  expect(await pane.flaws()).toEqual([]);
});
