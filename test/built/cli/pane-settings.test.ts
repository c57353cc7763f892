import { expect, test } from "vitest";
import { writeXlsx } from "../../../src/files/xlsx/write-workbook";
import { optimize } from "../../../taskpane/state/commands";
import { openPane, soon } from "../../support/pane-session";
import { workplace } from "./workplace";

const ROOMS = {
  name: "Rooms",
  rows: [
    ["Product", "Price", "Forecast", "Stock", "Floor"],
    ["Twin", 210, 12, 40, 100],
    ["King", 220, 10, 40, 100],
    ["Suite", 240, 6, 30, 100],
  ],
};

test("opq plan gives the pane's plan for a workbook whose Floor column was typed over in the pane", async () => {
  const pane = await openPane(ROOMS);
  pane.type("salesLost", "30");
  pane.type("recapture", "50");
  pane.type("flexible", "20");
  pane.type("minChance", "0");
  pane.type("floor", "195");
  await optimize(pane.session);
  await soon(pane.sheetNames).toContain("OPQ inputs");
  const inputs = { name: "OPQ inputs", rows: await pane.read("OPQ inputs", "A1:D20") };
  const { opq } = workplace({ "book.xlsx": await writeXlsx([ROOMS, inputs]) });
  const [market] = JSON.parse((await opq("plan book.xlsx --json")).stdout).markets;

  const { offer, profit } = pane.plan().advice;
  expect([offer.opaque?.price, market.opaquePrice]).toEqual([195, 195]);
  expect(market.profit).toBe(profit);
});
