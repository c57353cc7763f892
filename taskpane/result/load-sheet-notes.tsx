// What the seller should know before loading the sheet.
import { Button, Link, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { counted, quoted } from "../../src/cells/cell";
import { listMarkets, marketTitle } from "../../src/pricing/market-dates";
import { readMarketName } from "../../src/pricing/market-key";
import { formatMoney, inCurrency } from "../../src/pricing/wording/amounts";
import { lineOf } from "../../src/sheets/load-sheet";
import { NEW } from "../../src/sheets/row-changes";
import { Actions, Hint, Section } from "../parts/containers";
import { Message } from "../parts/messages";
import { useFirstFew } from "../parts/show-more";
import { useIsBusy, useSession } from "../session-context";
import { markLoaded, writeRanges } from "../state/load-actions";
import { isPublished } from "../state/publish";
import type { Result } from "../state/result";

interface ChangesProps {
  readonly result: Result;
  readonly noun: string;
  readonly onOpen: (name: string) => void;
}

/** The morning's work: the rows that are marked, each with its cause and its worth. */
export function LoadSheetChanges({ result, noun, onOpen }: ChangesProps): ReactElement | null {
  const session = useSession();
  const isBusy = useIsBusy();
  const { since, replaced } = result;
  const marked = useMemo(
    () => [...(since?.marks ?? [])].map(([name, mark]) => ({ ...readMarketName(name), mark })),
    [since],
  );
  const [shown, showMore] = useFirstFew(
    marked.filter(({ mark }) => mark !== NEW),
    5,
  );
  if (!since || !isPublished(result)) return null;
  const added = marked.filter(({ mark }) => mark === NEW);
  return (
    <Section title={marked.length > 0 ? `${counted(marked.length, noun)} to load` : "Nothing to load"}>
      {marked.length === 0 && <Text>Nothing has changed since the last load sheet.</Text>}
      {shown.map((market) => (
        <Text key={market.name} as="p" block style={{ margin: 0, overflowWrap: "anywhere" }}>
          <Link inline style={{ font: "inherit" }} onClick={() => onOpen(market.name)}>
            {marketTitle(market)}
          </Link>
          {nowOnSale(result, market.name)}
          <br />
          {market.mark}.
        </Text>
      ))}
      {showMore}
      {added.length > 0 && <Text>New: {listMarkets(added)}.</Text>}
      {since.leftOpen.length > 0 && (
        <Message intent="warning">
          Open on the load sheet, but not in the forecast: {listMarkets(since.leftOpen)}. Add the missing rows to your
          table, or close these.
        </Message>
      )}
      {since.oversold.length > 0 && (
        <Message intent="warning">
          What you typed puts more on sale than is left: {listMarkets(since.oversold)}. Clear your cell to leave it to
          OPQ.
        </Message>
      )}
      {replaced && (
        <Message intent="info">
          This plan needs other columns, so it is on a new sheet, with your edits. Do not load the old sheet,{" "}
          {quoted(replaced)}.
        </Message>
      )}
      {marked.length > 0 && (
        <>
          <Actions>
            <Button disabledFocusable={isBusy} onClick={() => markLoaded(session, result)}>
              I have loaded these
            </Button>
            {noun === "date" && (
              <Button disabledFocusable={isBusy} onClick={() => writeRanges(session, result, true)}>
                Changes as date ranges
              </Button>
            )}
          </Actions>
          <Hint>The marks stay on the load sheet until you have loaded them.</Hint>
        </>
      )}
    </Section>
  );
}

function nowOnSale({ outcomes, settings }: Result, name: string): string {
  const outcome = outcomes.find((each) => each.name === name);
  const { price, allotment } = (outcome && lineOf(outcome, settings)) ?? {};
  return price
    ? `: now ${inCurrency(formatMoney(price), settings.currency)}${allotment ? `, allotment ${allotment}` : ""}`
    : "";
}

export function DateRanges({ result }: { result: Result }): ReactElement | null {
  const session = useSession();
  const isBusy = useIsBusy();
  return isPublished(result) ? (
    <Actions>
      <Button disabledFocusable={isBusy} onClick={() => writeRanges(session, result, false)}>
        Load sheet as date ranges
      </Button>
    </Actions>
  ) : null;
}
