// What she should know before she loads the sheet.
import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { nameList } from "../../src/cells/blocks";
import { counted, labelOf } from "../../src/cells/cell";
import { listMarkets, marketTitle } from "../../src/pricing/market-dates";
import { type MarketOutcome, solvedAmong, type SolvedMarket } from "../../src/pricing/outcomes";
import type { PlanView } from "../../src/pricing/plan-view";
import { formatMoney, formatWholePercent } from "../../src/pricing/wording/amounts";
import type { RowEdit } from "../../src/sheets/load-sheet";
import { Message } from "../parts/messages";
import { useIsBusy, useSession } from "../session-context";
import { overrule, roundPrices } from "../state/commands";
import type { MarketsResult } from "../state/result";

export function LoadSheetChanges({ result, noun }: { result: MarketsResult; noun: string }): ReactElement | null {
  const { since, update } = result;
  if (!since) return null;
  const [changed, { kept = 0, gone = 0 } = {}] = [since.changes.size, update];
  return (
    <Message intent="info">
      {changed === 0 ? "Nothing has" : `${counted(changed, noun)} ${changed === 1 ? "has" : "have"}`} changed since the
      last load sheet.
      {!update && " That one has other columns, so this plan is on a new sheet. Do not load the old one."}
      {kept > 0 && ` Your edits to ${counted(kept, "row")} of it are kept, but are not in the figures here.`}
      {gone > 0 && ` It also lists ${counted(gone, noun)} outside this plan, marked so and left unchanged.`}
      {since.unmarked.length > 0 &&
        ` If you have not yet loaded what it marked before, load that too: ${listMarkets(since.unmarked.map((label) => ({ label })))}.`}
    </Message>
  );
}

interface EditsProps {
  readonly result: MarketsResult;
  /** The markets to speak of. */
  readonly outcomes: readonly MarketOutcome[];
}

/** A status or a price that she typed on the load sheet is what gets loaded, but the plan knows nothing of it. */
export function LoadSheetEdits({ result, outcomes }: EditsProps): ReactElement | null {
  const session = useSession();
  const isBusy = useIsBusy();
  const edited = outcomes.flatMap((outcome) => {
    const edit = result.since?.edits.get(labelOf(outcome.label));
    return edit === undefined ? [] : solvedAmong([outcome]).map((market) => ({ ...market, edit }));
  });
  if (edited.length === 0) return null;
  // To open a date is to take back the decision that closed it.
  const decisions = edited.map(({ label, edit }) => [labelOf(label), edit === "open" ? undefined : edit] as const);
  const phrases = edited.map(({ label, view, edit }) => `${marketTitle(label)} is ${editWords(edit, view)}`);
  return (
    <Message
      intent="warning"
      actions={
        <Button size="small" disabledFocusable={isBusy} onClick={() => overrule(session, result, decisions)}>
          Plan with my edits
        </Button>
      }
    >
      On the load sheet, by your edits, {nameList(phrases)}. The plan does not allow for that.
    </Message>
  );
}

function editWords(edit: RowEdit, view: PlanView): string {
  if (typeof edit !== "number") return edit === "open" ? "open with no price" : "closed";
  const discount = view.discountAt(edit) ?? 0;
  return `at ${formatMoney(edit)}${discount > 0 ? ` (${formatWholePercent(discount)} off its pool)` : ""}`;
}

/** A price of 142.53 stands out among rates that are all whole. */
export function WholePrices({
  result,
  solved,
}: {
  result: MarketsResult;
  solved: readonly SolvedMarket[];
}): ReactElement | null {
  const session = useSession();
  const isBusy = useIsBusy();
  const isOdd =
    result.settings.step === undefined &&
    solved.some(({ view }) => !Number.isInteger(view.opaquePrice ?? 0)) &&
    solved.every(({ view }) => view.included.every(({ price }) => Number.isInteger(price)));
  return isOdd ? (
    <Message
      intent="info"
      actions={
        <Button size="small" disabledFocusable={isBusy} onClick={() => roundPrices(session, result)}>
          Make them whole
        </Button>
      }
    >
      Your prices are whole amounts, and the opaque ones are not.
    </Message>
  ) : null;
}
