// The sheets of a pilot: what to load, where to enter the sales, and what they came to.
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
import { opaqueNameIn, OPTIONS } from "../pricing/options";
import { PILOT_ANSWERS, type PilotDay, type PilotPlan, type PilotReview } from "../pricing/pilot";
import { pilotPlanWords, type PilotWords, reviewWords } from "../pricing/wording/pilot-words";
import { THEN_HEADERS } from "../tables/read-actuals";
import { originSentence, settingsBlock } from "./input-blocks";
import { LIST_PRICE } from "./load-sheet";
import { FIRST_CELLS } from "./output-sheets";

const MONEY = priceFormat(1);
const WIDTHS = [26, 10, 12, 10, 10, 34];

function page(
  name: string,
  { sentence, facts }: PilotWords,
  source: string | undefined,
  rest: readonly Row[] = [],
): SheetLayout {
  const rows = [
    title(name),
    paragraph(originSentence(source), WIDTHS.length, "note"),
    [],
    paragraph(sentence, WIDTHS.length, "lead"),
    [],
    ...facts.map(({ term, text }) => labelled(term, text, WIDTHS.length)),
    ...rest,
  ];
  return fitted({ name, rows, columnWidths: WIDTHS, hidesGridlines: true });
}

export function pilotLayout(pilot: PilotPlan, source?: string): SheetLayout {
  const columns: Column<PilotDay>[] = [
    { header: "Market", value: ({ label }) => label },
    { header: "Group", value: ({ isTest }) => (isTest ? "Test" : "Control") },
    { header: "Rate code", value: () => opaqueNameIn(pilot.settings) },
    { header: "Status", value: ({ isTest }) => (isTest ? "Open" : "Closed") },
    { header: "Price", format: MONEY, value: ({ isTest, view }) => (isTest ? view.opaquePrice : null) },
    { header: "Pool", value: ({ isTest, view }) => (isTest ? view.pool.join(", ") : null) },
    ...[...new Set(pilot.days.flatMap(({ view }) => view.repriced.map(({ name }) => name)))].map((name) => ({
      header: name + LIST_PRICE,
      format: MONEY,
      value: ({ view }: PilotDay) => view.listPriceOf(name),
    })),
  ];
  const advice = paragraph(
    "Load these in place of the load sheet's rows, and leave them as they are until the date is over. Set no allotment: it would hide how many want the offer. " +
      "Under Sold on the sheet of actuals, count only what was booked from today on, as the forecast does, and each sale under the name that it was booked as.",
    WIDTHS.length,
    "note",
  );
  return page(
    FIRST_CELLS.pilot[0],
    pilotPlanWords(pilot),
    source,
    section("The offers to load", [advice, ...table(columns, pilot.days)]),
  );
}

/** It keeps the forecast and the answers of the day, since her table moves on while the pilot runs. */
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
      line(day, label, onSale ? (newPrice ?? product.price) : null, day.isTest ? yesOrNo(inPool) : null, [
        product.forecast,
        product.forecast === undefined ? undefined : product.price,
        product.capacity,
      ]),
    ),
    ...(day.isTest ? [line(day, opaqueNameIn(settings), day.view.opaquePrice, null)] : []),
  ]);
  const kept = [...PILOT_ANSWERS, "opaqueName" as const]
    .filter((key) => settings[key] !== undefined)
    .map((key) => OPTIONS[key]);
  const answers = settingsBlock(settings, kept).map((row) => row.slice(0, 2));
  const rows = placed(
    [
      { row: 0, column: 0 },
      [[...headers.slice(0, 2).map(nameHeader), ...figureHeaders(...headers.slice(2))], ...lines],
    ],
    [{ row: 1, column: headers.length + 1 }, answers],
  );
  return fitted({ name: "OPQ pilot actuals", rows, frozenRows: 1 });
}

export function reviewLayout(review: PilotReview, source?: string): SheetLayout {
  return page(FIRST_CELLS.review[0], reviewWords(review), source);
}
