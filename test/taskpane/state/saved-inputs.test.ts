import { describe, expect, test } from "vitest";
import { estimateValuations, optimize } from "../../../taskpane/state/commands";
import { isFitStale } from "../../../taskpane/state/estimate";
import { withName } from "../../../taskpane/state/form";
import { editForm } from "../../../taskpane/state/session";
import { openPane, soon } from "../../support/pane-session";
import { purchases, weekSheet } from "../../support/pane-tables";

type Pane = Awaited<ReturnType<typeof openPane>>;

/** A colleague's pane on a copy of these sheets, reading the last. */
async function passedOn(pane: Pane, ...names: string[]) {
  await pane.session.inputs.save();
  const sheets = await pane.session.workbook.sheets();
  const copies = [];
  for (const name of names) {
    const { rows } = await pane.session.workbook.read(sheets.find((sheet) => sheet.name === name).used);
    copies.push({ name, rows });
  }
  return openPane(...copies);
}

test("answers and ticks reach a colleague, who gets the same plan", async () => {
  const pane = await openPane(weekSheet({}));
  pane.type("salesLost", "20");
  pane.type("recapture", "70");
  editForm(pane.session, (form) => withName(form, "barred", "Mini", true));
  await optimize(pane.session);
  const colleague = await passedOn(pane, "OPQ inputs", "Week");
  await optimize(colleague.session);
  expect(colleague.plan().products[0].pool).toBe(false);
  expect(colleague.plan().advice).toEqual(pane.plan().advice);
});

test("an answer that is changed in its cell makes the result older, and counts in the next", async () => {
  const pane = await openPane(weekSheet({ Recapture: 0.7 }));
  pane.type("salesLost", "20");
  await optimize(pane.session);
  await pane.write("OPQ inputs", "C7", [[0.3]]);
  await soon(pane.freshness).toBe("settingsChanged");
  await optimize(pane.session);
  expect(pane.plan().settings.salesLost).toBe(0.3);
});

test("a thousand shoppers may be typed as 1,000, and a share with its sign", async () => {
  const pane = await openPane(weekSheet({}));
  pane.type("salesLost", "10%");
  pane.type("shoppers", "1,000");
  await optimize(pane.session);
  expect(pane.plan().settings).toMatchObject({ salesLost: 0.1, shoppers: 1000 });
});

describe("a plan from a history", () => {
  async function fitted(count = 200) {
    const pane = await openPane({ name: "Log", rows: purchases(count) });
    pane.type("buyRate", "30");
    await estimateValuations(pane.session);
    return pane;
  }

  test("is fitted again once the history has changed, and keeps her prices and her floor", async () => {
    const pane = await fitted();
    const { row } = (pane.state().source as any).markets[0].products[0];
    await pane.write("Products", `B${row + 1}`, [[77.5]]);
    pane.type("floor", "41");
    await optimize(pane.session);
    const before = pane.plan();
    expect(isFitStale(pane.state())).toBe(false);

    await pane.write("Log", "C2", [[20]]);
    await soon(() => isFitStale(pane.state())).toBe(true);
    await optimize(pane.session);
    expect(pane.plan().settings.scale).not.toBe(before.settings.scale);
    expect([pane.plan().products[0].price, pane.plan().settings.floor]).toEqual([77.5, 41]);
  });

  test("keeps the fit's warning and its buy rate for a colleague", async () => {
    const colleague = await passedOn(await fitted(40), "OPQ inputs (2)", "Products");
    await optimize(colleague.session);
    const written = (await colleague.read("OPQ results", "A1:A120")).join();
    expect(written).toContain("The scale is only loosely determined");
    expect(written).toMatch(/buy rate of 30%/);
  });
});
