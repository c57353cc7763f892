import { Button, Spinner, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { describeFault } from "../../src/cells/input-error";
import { tradeIn } from "../../src/pricing/wording/trade";
import { Actions, Disclosure, Section } from "../parts/containers";
import { GoToCell, Message } from "../parts/messages";
import { WhatToGive } from "../parts/what-to-give";
import { usePane, useSession } from "../session-context";
import { adoptOrphan } from "../state/commands";
import { isCell } from "../state/navigation";
import type { SourceOf } from "../state/source";
import { ColumnChoices, RowChoices, useAwaitsHeaders } from "./column-choices";
import { JoinedSheets, ReadingQuestions } from "./reading-questions";
import { StartOptions, Welcome } from "./start-options";
import { TableQuestion } from "./table-question";
import { TableSummary } from "./table-summary";

const OPAQUE_PRODUCTS = {
  hotel: "a run-of-house room",
  cars: "a mystery car",
  other: "a mystery car, a run-of-house room",
};

/** The first step: which table the pane reads, and what it made of it. */
export function DataStep(): ReactElement {
  const source = usePane((state) => state.source);
  const isReading = usePane((state) => state.isReading);
  const flagged = usePane((state) => state.flagged?.fault);
  const orphan = usePane((state) => state.orphan);
  const session = useSession();
  const hasResult = usePane(({ result }) => result !== undefined);
  if (!source) {
    return (
      <>
        {flagged?.code === "noTable" && (
          <div role="alert">
            <Message intent="warning">{describeFault(flagged)}</Message>
          </div>
        )}
        <Welcome />
        {isReading && <ReadingSpinner delay={500} label="Looking for a table" />}
      </>
    );
  }
  return (
    <>
      {isReading && <ReadingSpinner delay={1000} label="Reading the sheet" />}
      {!hasResult && (
        <Text>
          Would an opaque product pay: {OPAQUE_PRODUCTS[tradeIn(source.reading?.settings ?? {}).name]}? Optimize finds
          its best price, and what it earns.
        </Text>
      )}
      {orphan !== undefined && (
        <Message
          intent="info"
          actions={
            <Button size="small" onClick={() => adoptOrphan(session)}>
              Use them here
            </Button>
          }
        >
          This workbook has answers and rules for a sheet called {orphan}, which is no longer there.
        </Message>
      )}
      {source.kind === "faulty" ? (
        <Unread source={source} isFlagged={flagged !== undefined} />
      ) : (
        <TableSummary source={source} />
      )}
      <ReadingQuestions source={source} />
      <WhatToGive source={source} />
      <div>
        <ColumnChoices source={source} />
        <RowChoices key={source.sheetName} source={source} />
        <JoinedSheets source={source} />
        <Disclosure title="Other ways to start">
          <StartOptions />
        </Disclosure>
      </div>
    </>
  );
}

function ReadingSpinner({ delay, label }: { delay: number; label: string }): ReactElement {
  const percent = usePane(({ readingFraction = 0 }) => 5 * Math.floor(20 * readingFraction));
  return (
    <Spinner size="tiny" delay={delay} label={`${label}…${percent > 0 ? ` ${percent}%` : ""}`} aria-label={label} />
  );
}

function Unread({ source, isFlagged }: { source: SourceOf<"faulty">; isFlagged: boolean }): ReactElement {
  const { fault } = source;
  const awaitsHeaders = useAwaitsHeaders(source);
  if (fault.answers) return <TableQuestion source={source} isFlagged={isFlagged} />;
  return (
    <Section title="Your data">
      <div role="alert">
        <Message
          intent={(awaitsHeaders || fault.code === "noRooms") && !isFlagged ? "info" : "error"}
          actions={isCell(fault.place) && <GoToCell place={fault.place} />}
        >
          {isFlagged && <strong>Correct this first. </strong>}
          {awaitsHeaders && <strong>Some headers are new to OPQ, so check its guesses below. </strong>}
          {!(awaitsHeaders && ["missingColumn", "noTable"].includes(fault.code)) && describeFault(fault)}
        </Message>
      </div>
    </Section>
  );
}

/** Stands in for a step that has nothing to ask until there is a sound table. */
export function NeedsTable({ title }: { title: string }): ReactElement {
  const { store } = useSession();
  return (
    <Section title={title}>
      <Text>This step needs a table that OPQ can read.</Text>
      <Actions>
        <Button onClick={() => store.setState({ step: "data" })}>Back to your data</Button>
      </Actions>
    </Section>
  );
}
