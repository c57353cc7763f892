// One page on dates that are over: promised against counted against estimated, by week.
import { type Column, labelled, paragraph, type Row, section, table, title } from "../cells/blocks";
import { fitted } from "../cells/column-widths";
import type { ChartLayout, SheetLayout } from "../cells/layout";
import { groupBy } from "../cells/maps";
import { COUNT } from "../cells/number-formats";
import { WEEK } from "../engine/advise/pilot/comparison";
import { countOf } from "../engine/advise/pilot/review";
import { sumBy } from "../engine/numerics/statistics";
import { datesOf, dayTitle } from "../pricing/market-dates";
import type { PastReview } from "../pricing/pilot/past-review";
import { promiseWord, reviewWords, roughly, unitOf } from "../pricing/wording/review-words";
import { originSentence } from "./input-blocks";
import { rounded } from "./load-sheet";
import { FIRST_CELLS } from "./output-sheets";

/** A week, or a period or market where there are no dates. */
export interface StatementLine {
  readonly title: string;
  readonly number: number | null;
  readonly promisedUnits: number | null;
  readonly units: number;
  readonly revenue: number;
  readonly discount: number;
  readonly promisedGain: number | null;
  /** The whole estimate, shared out by opaque units. */
  readonly estimatedGain: number | null;
}

/** The last line is the total. */
export function statementLines(review: PastReview): StatementLine[] {
  const { dates, promises, promised, counted, uplift, noun, doubt } = review;
  const [first] = datesOf(dates);
  const weekOf = (at: number): number =>
    noun === "date" ? Math.floor(((dates[at].key.date ?? first) - first) / WEEK) : at;
  const lineOf = (own: readonly number[], name: string, number: number | null): StatementLine => {
    const { units, revenue, discount } = countOf(own.map((at) => dates[at]));
    const promise = (key: "units" | "gain"): number | null =>
      promised ? sumBy(own, (at) => promises[at]?.[key] ?? 0) : null;
    const estimatedGain = doubt === "total" ? null : units && (roughly(uplift) * units) / counted.units;
    return {
      title: name,
      number,
      promisedUnits: promise("units"),
      units,
      revenue,
      discount,
      promisedGain: promise("gain"),
      estimatedGain,
    };
  };
  const titleOf = (own: readonly number[]): string => {
    if (noun !== "date") return dates[own[0]].name;
    const days = datesOf(own.map((at) => dates[at]));
    return [...new Set([days[0], days[days.length - 1]])].map(shortDay).join(" to ");
  };
  const isClosed = (own: readonly number[]): boolean =>
    counted.units > 0 && own.every((at) => dates[at].isOpen === false && dates[at].opaque.units === 0);
  const weeks = [...groupBy([...dates.keys()], weekOf)].sort(([a], [b]) => a - b);
  return [
    ...weeks.map(([week, own]) => lineOf(own, titleOf(own) + (isClosed(own) ? ", closed" : ""), week + 1)),
    lineOf([...dates.keys()], "Total", null),
  ];
}

/** "5 Jan". */
function shortDay(day: number): string {
  return dayTitle(day).split(" ").slice(1, 3).join(" ");
}

const WIDTHS = [33, 6, 11, 11, 11, 11, 15, 15];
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
