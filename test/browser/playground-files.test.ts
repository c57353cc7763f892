import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect } from "vitest";
import { styled } from "../../src/cells/layout";
import { readGrids } from "../../src/files/read-file";
import { writeXlsx } from "../../src/files/xlsx/write-workbook";
import { cellsFromA1 } from "../support/cells-from-a1";
import { HOSTILE_NAMES } from "../support/sheets";
import { Playground } from "./support/playground";
import { BLANK_SHEET } from "./support/store";
import { eventually, examplesTest, test } from "./support/test";

const CSV = "Product;Price;Valuation\nSea view;120,50;100\n007;99;90\n";
const CSV_CELLS = [
  ["Product", "Price", "Valuation"],
  ["Sea view", 120.5, 100],
  ["007", 99, 90],
];

examplesTest(
  "a saved copy has formulas and values, and opens again as it was, hostile names and all",
  async ({ playground }) => {
    const sheet = `Bob's "best" <b>`;
    const date = { kind: "formatted", value: 46_447, format: "yyyy-mm-dd", text: "2027-03-01" } as const;
    const shares = styled(null, { formula: "=OPQ.SHARES(B1:B7,C1:C7)" });
    const rows = HOSTILE_NAMES.map((name, index) => [
      name,
      5 + index,
      5 + index,
      index === 0 ? shares : null,
      date,
      true,
    ]);
    await playground.addSheet({ name: sheet, rows });
    const [names, hotel, cells] = [
      await playground.sheetNames(),
      await playground.cells("Hotel"),
      await playground.cells(),
    ];
    // Seven products as likely as no purchase, and no opaque product.
    expect(cells.map((row) => row[3])).toEqual([1, 1, 1, 1, 1, 1, 1, 0, 1].map((part) => expect.closeTo(part / 8, 9)));

    const { name, bytes } = await playground.saveCopy();
    expect(name).toBe("OPQ examples (copy).xlsx");
    const stored = (await readGrids(bytes)).find((grid) => grid.sheet === sheet);
    expect(stored && cellsFromA1(stored).slice(0, 7)).toEqual(cells.slice(0, 7));
    expect(strFromU8(unzipSync(bytes)[`xl/worksheets/sheet${names.length}.xml`])).toContain("_xldudf_OPQ_SHARES(");

    const values = await playground.saveCopy("Save values");
    expect(values.name).toBe("OPQ examples (values).xlsx");
    // The same cells, but for the sentences that hold only of live formulas.
    const ofFormulas =
      /Change any yellow cell and the results follow\. Include.*?plan\.|To try another.*?Price\.|These formulas need.*/g;
    const asValue = (cell: unknown) => (typeof cell === "string" ? cell.replace(ofFormulas, "") : cell);
    const live = await readGrids(bytes);
    expect(JSON.stringify(live)).toContain("need Excel with the OPQ add-in");
    expect(await readGrids(values.bytes)).toEqual(
      live.map((grid) => ({ ...grid, rows: grid.rows.map((row) => row.map(asValue)) })),
    );
    expect(Object.values(unzipSync(values.bytes)).filter((part) => /<f[ >]/.test(strFromU8(part)))).toEqual([]);

    // The work is in a file now, so nothing is asked.
    await playground.chooseFile("again.xlsx", bytes);
    await playground.opened("again");
    expect(await playground.sheetNames()).toEqual(names);
    expect(await playground.cells("Hotel")).toEqual(hotel);
    expect(await playground.cells(sheet)).toEqual(cells);
    expect(cells.slice(0, 7).map(([label]) => label)).toEqual(HOSTILE_NAMES);
    await playground.write("C1", [[5 + Math.log(3)]], sheet);
    expect(await playground.cell("D1", sheet)).toBeCloseTo(3 / 10, 9);
  },
);

test("unsaved work is replaced only if the user agrees, and never by a file that cannot be read", async ({
  playground,
  page,
}) => {
  await playground.write("Z1", [["mine"]]);
  // A copy of values has no formulas, so the work is still in no file.
  await playground.saveCopy("Save values");
  await playground.chooseFile("broken.xlsx", "PK\x03\x04 and no more");
  await playground.header.getByRole("alert").getByText(/file/).waitFor();
  const question = page.getByRole("alertdialog");
  await playground.chooseFile("rooms.csv", CSV);
  await question.getByRole("button", { name: "Cancel" }).click();
  await playground.header.getByRole("button", { name: "Reset to the examples" }).click();
  await question.getByRole("button", { name: "Cancel" }).click();
  expect(await playground.cell("Z1", BLANK_SHEET)).toBe("mine");

  await playground.chooseFile("rooms.csv", CSV);
  await question.getByRole("button", { name: "Replace" }).click();
  await playground.opened("rooms");
  expect(await playground.cells("rooms")).toEqual(CSV_CELLS);
  await playground.pane.getByRole("cell", { name: "120.50" }).waitFor();
});

test("a dropped workbook opens, and says what it could not keep", async ({ playground, page }) => {
  const rows = [[styled(21, { formula: "=SUM(Rooms[Price])" }), styled(0, { formula: "=A1*2" })]];
  const parts = unzipSync(await writeXlsx([{ name: "Theirs", rows }]));
  const bytes = zipSync({ ...parts, "xl/comments1.xml": strToU8("<comments/>") });
  const dataTransfer = await page.evaluateHandle(
    (content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], "theirs.xlsx"));
      return transfer;
    },
    [...bytes],
  );
  await playground.pane.dispatchEvent("dragenter", { dataTransfer });
  await page.getByText("Drop a CSV or xlsx file").dispatchEvent("drop", { dataTransfer });
  await playground.opened("theirs");
  expect(await playground.cells()).toEqual([[21, 42]]);
  await eventually(() => playground.header.getByRole("alert").innerText()).toMatch(/comments.*formulas that/);
});

test("a British browser shows, reads, edits and pastes dates with the day first", async ({ site, page }) => {
  await page.addInitScript('Object.defineProperty(navigator, "language", { value: "en-GB" })');
  const playground = await Playground.openBlank(page, site);
  const drawn = await playground.watchDrawing();
  // 4 March 2025 and 5 March 2025: as Excel's short date, and in a format that puts the month first everywhere.
  const rows = [[styled(45_720, { format: "m/d/yyyy" }), styled(45_721, { format: "mm-dd-yyyy" })]];
  await playground.addSheet({ name: "Dates", rows, columnWidths: [12, 12] });
  await eventually(drawn).toEqual(expect.arrayContaining(["4/3/2025", "03-05-2025"]));

  await playground.type("C1", "3/4/2025");
  await playground.type("D1", "3/4");
  await playground.paste("E1", [["3/4/2025", 1.5]]);
  await playground.select("B1");
  await page.keyboard.press("F2");
  await page.waitForFunction("playground.grid.isEditing()");
  for (const key of ["Backspace", "6", "Enter"]) await page.keyboard.press(key);
  await eventually(async () => (await playground.cells())[0].map((cell: any) => cell.text ?? cell)).toEqual([
    "2025-03-04",
    "2026-03-05",
    "2025-04-03",
    expect.stringMatching(/-04-03$/),
    "2025-04-03",
    1.5,
  ]);
});
