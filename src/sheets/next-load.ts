// Builds the load sheet of a planned run, and marks how it differs from the last one.
import { type Cell, labelOf } from "../cells/cell";
import type { SheetLayout } from "../cells/layout";
import { dayOf } from "../engine/numerics/days";
import type { Work } from "../engine/numerics/work";
import { isoDateOf, type NamedMarket } from "../pricing/market-key";
import type { MarketOutcome } from "../pricing/outcomes";
import type { PlannedRun } from "../pricing/plan-run";
import { codesOf, isDecided } from "../pricing/previous-run";
import { basisText, codeOfName, figuresOf, type RowBasis } from "../pricing/row-basis";
import { inputsOf } from "../pricing/run";
import { tallyOf } from "../pricing/wording/markets-summary";
import { verdictOfRun } from "../pricing/wording/run-verdict";
import { type LastLoad, type LastRow, LEFT_OPEN, TYPED_HEADERS } from "./last-load";
import { lineOf, listPriceOf, loadLayout, NOT_PLANNED } from "./load-sheet";
import { changeIn, changeText, markAfter } from "./row-changes";
import { checkedColumns, checkOf, valuesIn, withChecks, withOwnCells } from "./row-checks";
import { GONE, type UpdateRules, withRemark } from "./sheet-update";

export interface SinceLastLoad {
  /** By market name: `changes` is what this run changes and why. `marks` adds earlier changes not yet loaded. */
  readonly changes: ReadonlyMap<string, string>;
  readonly marks: ReadonlyMap<string, string>;
  /** The rows that are on sale, for dates that the forecast skips. */
  readonly leftOpen: readonly NamedMarket[];
  /** The rows on which the seller has typed Open or an allotment that the stock no longer allows. */
  readonly oversold: readonly NamedMarket[];
}

export interface NextLoad {
  /** The rows that were planned. `rules` say what becomes of the last sheet's others. */
  readonly layout: SheetLayout;
  readonly rules: UpdateRules;
  readonly since?: SinceLastLoad;
  /** The rows of the last sheet whose dates are over. */
  readonly past: readonly LastRow[];
}

export interface LoadOrigin {
  /** The name of the table's sheet. */
  readonly table?: string;
  readonly last?: LastLoad;
  /** The markets whose decision is kept nowhere but on this sheet. */
  readonly decided?: ReadonlySet<string>;
}

export function* nextLoad(run: PlannedRun, { table = "", last, decided }: LoadOrigin): Work<NextLoad> {
  const { settings } = run;
  // A row that could not be planned stays as it is.
  const planned = run.outcomes.filter(({ name, result }) =>
    result.status === "failed" ? !last?.rows.has(name) : result.status === "solved",
  );
  const [changes, marks] = [new Map<string, string>(), new Map<string, string>()];
  const oversold: NamedMarket[] = [];
  for (const outcome of last ? planned : []) {
    const [line, before] = [lineOf(outcome, settings), last?.rows.get(outcome.name)];
    if (!line) continue;
    const change = changeIn(line, outcome, before, settings.currency);
    const mark = markAfter(before?.mark ?? "", change, line);
    if (change) changes.set(outcome.name, changeText(change));
    if (mark) marks.set(outcome.name, mark);
    const { status, allotment = 0 } = before?.typed ?? {};
    if (
      before &&
      (line.status === "Open"
        ? allotment > (line.allotment ?? Infinity)
        : status === "Open" && before.typed.allotment !== 0)
    )
      oversold.push(before);
  }

  const headers = last ? last.grid.rows[0].slice(0, checkedColumns(last.grid)).map(labelOf) : [];
  const rows = yield* loadLayout(planned, settings, { marks, headers });
  const productsOf = new Map(run.markets.map((market) => [market.name, market.fault ? [] : market.products]));
  const wasUnsure = verdictOfRun(tallyOf(run.outcomes, settings)) === "testFirst";
  const checkFor = (cells: readonly Cell[], at: number): string => {
    const outcome = planned[at];
    const [inputs, before] = [inputsOf(run, outcome), last?.rows.get(outcome.name)];
    const figures = (): RowBasis["products"] => {
      const line = lineOf(outcome, settings);
      return figuresOf(outcome.products, (name) => (line ? listPriceOf(line, name) : null), before?.basis);
    };
    const basis = {
      // The table's own products, since the outcome's carry the pool that all share.
      ...codesOf({ ...inputs, products: productsOf.get(outcome.name) ?? [] }),
      table: codeOfName(table),
      isDecided: isDecided(before?.typed ?? {}, inputs.settings),
      wasUnsure,
      products: (!changes.has(outcome.name) && before?.basis?.products) || figures(),
    };
    const check = checkOf(cells, basisText(basis));
    if (!decided?.has(outcome.name)) return check;
    const own = valuesIn(rows.rows[0]).indexOf(
      inputs.settings.override === "closed" ? TYPED_HEADERS.status : TYPED_HEADERS.price,
    );
    return withOwnCells([...cells, check], cells.length, [own]);
  };

  const isPlanned = new Set(planned.map(({ name }) => name));
  const others = [...(last?.rows.values() ?? [])].filter(({ name }) => !isPlanned.has(name));
  const { isPast, remarkOn } = otherRowsOf(run);
  for (const row of others) if (row.mark && !isPast(row)) marks.set(row.name, row.mark);
  const texts = new Map(others.map((row) => [row.row, withRemark(marks.get(row.name) ?? "", remarkOn(row))]));
  const leftOpen = others.filter((row) => remarkOn(row) === LEFT_OPEN);
  return {
    layout: withChecks(rows, checkFor),
    rules: { keyColumns: 1, markOfOther: (row) => (texts.get(row) ?? GONE) || null },
    since: last && { changes, marks, leftOpen, oversold },
    past: others.filter(isPast),
  };
}

/** What there is to say of the last sheet's rows that a run has not planned. */
function otherRowsOf({ markets, outcomes, settings }: PlannedRun): {
  isPast(row: LastRow): boolean;
  remarkOn(row: LastRow): string;
} {
  const statuses = new Map<string, MarketOutcome["result"]["status"]>(
    outcomes.map(({ name, result }) => [name, result.status]),
  );
  const inTable = new Set(markets.map(({ name }) => name));
  const first = markets.reduce((earliest, { key }) => Math.min(earliest, key.date ?? Infinity), Infinity);
  const isBefore = ({ key: { date } }: LastRow): boolean => date !== undefined && first < Infinity && date < first;
  const isBeyond = ({ key }: LastRow): boolean => (isoDateOf(key) ?? "") > (settings.lastDate ?? "~");
  return {
    // A first date of the seller's choosing says nothing of what is over.
    isPast: (row) => isBefore(row) && (settings.firstDate === undefined || dayOf(settings.firstDate) < first),
    remarkOn: (row) => {
      const status = statuses.get(row.name);
      if (status) return status === "failed" ? `${NOT_PLANNED}, so left as it was` : row.remark;
      const isSkipped = !inTable.has(row.name) && !isBefore(row) && !isBeyond(row);
      return isSkipped && row.offer?.price ? LEFT_OPEN : GONE;
    },
  };
}
