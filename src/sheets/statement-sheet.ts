// One page on dates that are over: promised against counted against estimated, by week.
import { type Column, labelled, paragraph, type Row, section, table, title } from "../cells/blocks";
import { fitted } from "../cells/column-widths";
import type { ChartLayout, SheetLayout } from "../cells/layout";
import { COUNT } from "../cells/number-formats";
import type { PastReview } from "../pricing/pilot/past-review";
import { type StatementLine, statementLines } from "../pricing/pilot/statement";
import { promiseWord, reviewWords, unitOf } from "../pricing/wording/review-words";
import { originSentence } from "./input-blocks";
import { rounded } from "./load-sheet";
import { FIRST_CELLS } from "./output-sheets";

const WIDTHS = [38, 6, 10, 11, 11, 11, 17, 17];
const MOST_MARKS = 13;
const CHART_ROWS = 16;

/** The second numbers the lines, for the chart. */
export function statementColumns(review: PastReview): Column<StatementLine>[] {
  const { noun, promised, counted } = review;
  const isSmall = counted.revenue > 0 && counted.revenue < 100;
  const [money, change] = isSmall ? ["#,##0.00", "+#,##0.00;-#,##0.00;0"] : [COUNT, "+#,##0;-#,##0;0"];
  const due = promiseWord(review);
  const columns: (Column<StatementLine> | undefined)[] = [
    { header: noun === "date" ? "Dates" : noun === "period" ? "Period" : "Market", value: (line) => line.title },
    { header: noun === "date" ? "Week" : "No.", format: COUNT, value: (line) => line.number },
    { header: "Sold", format: COUNT, value: (line) => line.units },
    promised && { header: due, format: COUNT, value: (line) => rounded(line.promisedUnits) },
    { header: "Revenue", format: money, value: (line) => rounded(line.revenue) },
    { header: "Discount", format: money, value: (line) => rounded(line.discount) },
    promised && { header: `${due} gain`, format: change, value: (line) => rounded(line.promisedGain) },
    { header: "Estimated gain", format: change, value: (line) => rounded(line.estimatedGain) },
  ];
  return columns.filter((column) => column !== undefined);
}

export function statementLayout(review: PastReview, source?: string): SheetLayout {
  const [{ count, verdict, parts }, lines, shown] = [
    reviewWords(review),
    statementLines(review),
    statementColumns(review),
  ];
  const { noun, list, promised, counted } = review;
  const [span, unit] = [WIDTHS.length, unitOf(review)];
  const name = (list ? FIRST_CELLS.statement : FIRST_CELLS.review)[0];
  const above: Row[] = [
    title(name),
    paragraph(originSentence(source), span, "note"),
    [],
    paragraph(count, span),
    paragraph(verdict, span, "lead"),
    ...parts.flatMap(({ heading, facts }) =>
      section(
        heading,
        facts.map(({ term, text }) => labelled(term, text, span)),
      ),
    ),
  ];
  const weeks = lines.slice(0, -1);
  const rows = [
    ...above,
    ...section(noun === "date" ? "By week" : `By ${noun}`, weeks.length > 0 ? table(shown, weeks, lines.at(-1)) : []),
  ];
  const chart: ChartLayout = {
    title: `Opaque ${unit}s sold${promised ? ` and ${promiseWord(review).toLowerCase()}` : ""}`,
    xTitle: shown[1].header,
    yTitle: `${unit[0].toUpperCase()}${unit.slice(1)}s`,
    xAxis: { least: 1, most: weeks.at(-1)?.number ?? 1, step: Math.ceil(weeks.length / MOST_MARKS) },
    data: { row: above.length + 2, column: 1, rows: weeks.length + 1, columns: promised ? 3 : 2 },
    at: { row: rows.length + 1, column: 0, rows: CHART_ROWS, columns: span },
  };
  const charts = weeks.length > 1 && (promised || counted.units > 0) ? [chart] : [];
  return fitted({ name, rows, columnWidths: WIDTHS, hidesGridlines: true, printsOnOnePage: true, charts });
}
