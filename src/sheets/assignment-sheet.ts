// The products to give, as a table with a row for each booking, or for each product of one that is split.
import { type Column, headerRow, itemRows, paragraph, type Row } from "../cells/blocks";
import { fitted } from "../cells/column-widths";
import { dateCell } from "../cells/dates";
import type { SheetLayout } from "../cells/layout";
import { isoOf } from "../engine/numerics/days";
import type { AssignedLine, Assignment } from "../pricing/assignment";
import { assignmentWords, noteOn } from "../pricing/wording/assignment-words";
import { withMargins } from "./load-sheet";
import { FIRST_CELLS, sheetNameFor } from "./output-sheets";

const UNIT_HEADERS = { hotel: "Rooms", cars: "Cars", other: "Units" } as const;

export function assignmentColumns({ books: { trade, places } }: Assignment): Column<AssignedLine>[] {
  const [booking, arrival, nights, give, second, tightest] = FIRST_CELLS.assignment;
  const place: Column<AssignedLine> = { header: "Place", value: (line) => line.place };
  return [
    { header: booking, value: (line) => line.booking },
    { header: arrival, value: (line) => dateCell(isoOf(line.arrival)) },
    { header: nights, value: (line) => line.nights },
    { header: give, value: (line) => line.give ?? null },
    { header: second, value: (line) => line.second ?? null },
    { header: tightest, value: (line) => dateCell(isoOf(line.tightest)) },
    { header: UNIT_HEADERS[trade.name], value: (line) => line.units },
    ...(places.length > 1 ? [place] : []),
    { header: "Note", value: (line) => noteOn(line, trade) || null },
  ];
}

export function assignmentRows(assignment: Assignment): Row[] {
  const columns = assignmentColumns(assignment);
  const rowOf = (line: AssignedLine): Row[] =>
    itemRows(columns, [line], line.give === undefined ? "warning" : undefined);
  return [headerRow(columns), ...assignment.lines.flatMap(rowOf)];
}

/** The table comes first, so that it can be sorted and filtered, and what it rests on stands under it. */
export function assignmentLayout(assignment: Assignment, table = ""): SheetLayout {
  const rows = assignmentRows(assignment);
  const { headline, notes, warnings } = assignmentWords(assignment);
  const span = rows[0].length;
  return withMargins(
    fitted({
      name: sheetNameFor(table || "Bookings", "to give"),
      rows: [
        ...rows,
        [],
        paragraph(headline, span, "lead"),
        ...warnings.map((warning) => paragraph(warning, span, "warning")),
        ...notes.map((note) => paragraph(note, span)),
      ],
      frozenRows: 1,
    }),
  );
}
