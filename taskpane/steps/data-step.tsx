import { Spinner, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { describeFault } from "../../src/sheet/input-error";
import { Disclosure } from "../parts/disclosure";
import { GoToCell } from "../parts/go-to-cell";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { usePane } from "../session-context";
import { isCell } from "../state/navigation";
import { Understood } from "./understood";
import { WaysIn, Welcome } from "./ways-in";

/** The first step: which table the pane reads, and what it made of it. */
export function DataStep(): ReactElement {
  const source = usePane((state) => state.source);
  const isReading = usePane((state) => state.isReading);
  const flagged = usePane((state) => state.flagged?.fault);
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
        {isReading && <Spinner size="tiny" delay={500} label="Looking for a table…" />}
      </>
    );
  }
  return (
    <>
      {isReading && <Spinner size="tiny" delay={1000} label="Reading the sheet…" />}
      {!hasResult && (
        <Text>
          Would an opaque product pay: a mystery car, a run-of-house room? Optimize finds its best price, and what it
          earns.
        </Text>
      )}
      {source.kind === "faulty" ? (
        <Section title="Your data">
          <div role="alert">
            <Message intent="error" actions={isCell(source.fault.place) && <GoToCell place={source.fault.place} />}>
              {flagged && <strong>Correct this first. </strong>}
              {describeFault(source.fault)}
            </Message>
          </div>
        </Section>
      ) : (
        <Understood source={source} />
      )}
      <Disclosure title="Other ways to start">
        <WaysIn />
      </Disclosure>
    </>
  );
}
