// The sheets of a pilot: what to load, and where to enter the sales.
import {
  type Column,
  figure,
  figureHeaders,
  labelled,
  nameCell,
  nameHeader,
  paragraph,
  placed,
  type Row,
  section,
  table,
  title,
  WORDS,
  yesOrNo,
} from "../cells/blocks";
import type { Cell } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import type { SheetLayout } from "../cells/layout";
import { priceFormat } from "../cells/number-formats";
import { READING_OPTIONS } from "../pricing/choices";
import { opaqueNameIn } from "../pricing/options";
import type { PilotDay, PilotPlan } from "../pricing/pilot/plan-pilot";
import { PILOT_ANSWERS } from "../pricing/pilot/typed-sales";
import { pilotPlanWords } from "../pricing/wording/pilot-words";
import { THEN_HEADERS } from "../tables/read-actuals";
import { optionsIn, originSentence, settingsBlock } from "./input-blocks";
import { LIST_PRICE } from "./load-sheet";
import { ACTUALS_SHEET, FIRST_CELLS } from "./output-sheets";

const MONEY = priceFormat(1);
const WIDTHS = [26, 10, 12, 10, 10, 34];
const NOT_KEPT: readonly string[] = READING_OPTIONS;

export function pilotLayout(pilot: PilotPlan, source: string | undefined, isFromList: boolean): SheetLayout {
  const columns: Column<PilotDay>[] = [
    { header: "Market", value: ({ label }) => label },
    { header: "Group", value: ({ isTest }) => (isTest ? "Test" : "Control") },
    { header: "Rate code", value: () => opaqueNameIn(pilot.settings) },
    { header: "Status", value: ({ isOpen }) => (isOpen ? "Open" : "Closed") },
    { header: "Price", format: MONEY, value: ({ isOpen, view }) => (isOpen ? view.opaquePrice : null) },
    { header: "Pool", value: ({ isOpen, view }) => (isOpen ? view.pool.join(", ") : null) },
    ...[...new Set(pilot.days.flatMap(({ view }) => view.repriced.map(({ name }) => name)))].map((name) => ({
      header: name + LIST_PRICE,
      format: MONEY,
      value: ({ view }: PilotDay) => view.listPriceOf(name),
    })),
  ];
  const sales = isFromList
    ? "Your list will have the sales, so there is nothing to type."
    : "Under Sold on the sheet of actuals, count only what was booked from today on, as the forecast does, and each sale under the name that it was booked as.";
  const advice = `Load these in place of the load sheet's rows, and keep the control dates closed until they are over. ${sales}`;
  const { sentence, facts } = pilotPlanWords(pilot);
  const rows = [
    title(FIRST_CELLS.pilot[0]),
    paragraph(originSentence(source), WIDTHS.length, "note"),
    [],
    paragraph(sentence, WIDTHS.length, "lead"),
    [],
    ...facts.map(({ term, text }) => labelled(term, text, WIDTHS.length)),
    ...section("The offers to load", [paragraph(advice, WIDTHS.length, "note"), ...table(columns, pilot.days)]),
  ];
  return fitted({ name: FIRST_CELLS.pilot[0], rows, columnWidths: WIDTHS, hidesGridlines: true });
}

/** The sheet for entering actual sales. It stores today's forecast and settings, since the table will change. */
export function actualsLayout({ days, settings }: PilotPlan): SheetLayout {
  const headers = [...FIRST_CELLS.actuals, ...Object.values(THEN_HEADERS)];
  const line = (
    day: PilotDay,
    name: Cell,
    price: number | null,
    inPool: Cell,
    then: readonly (number | undefined)[] = [],
  ): Row => [
    nameCell(day.label),
    nameCell(name),
    figure(price, MONEY),
    figure(null, WORDS, "input"),
    figure(inPool, WORDS),
    ...then.map((amount) => figure(amount ?? null, WORDS, "note")),
  ];
  const lines = days.flatMap((day) => [
    ...day.view.included.map(({ label, product, newPrice, onSale, inPool }) =>
      line(day, label, onSale ? (newPrice ?? product.price) : null, day.isOpen ? yesOrNo(inPool) : null, [
        product.forecast,
        product.forecast === undefined ? undefined : product.price,
        product.capacity,
      ]),
    ),
    ...(day.isOpen ? [line(day, opaqueNameIn(settings), day.view.opaquePrice, null)] : []),
  ]);
  // The dates and the reading of the files are those of the day on which it is reviewed.
  const first = PILOT_ANSWERS.filter((key) => settings[key] !== undefined);
  const kept = optionsIn([settings], first).filter(({ key }) => key === "opaqueName" || !NOT_KEPT.includes(key));
  const answers = settingsBlock(settings, kept).map((row) => row.slice(0, 2));
  const rows = placed(
    [
      { row: 0, column: 0 },
      [[...headers.slice(0, 2).map(nameHeader), ...figureHeaders(...headers.slice(2))], ...lines],
    ],
    [{ row: 1, column: headers.length + 1 }, answers],
  );
  return fitted({ name: ACTUALS_SHEET, rows, frozenRows: 1 });
}
