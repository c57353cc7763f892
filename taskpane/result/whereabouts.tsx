import { Button, Link } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { Message } from "../parts/message";
import { Hint } from "../parts/section";
import { useIsBusy, useSession } from "../session-context";
import { goToArea } from "../state/navigation";
import { isPublished, publish } from "../state/publish";
import type { Result } from "../state/result";
import { topOf } from "../state/source";

/** Where the result is in the workbook, or why it is not there and the way to put it there. */
export function Whereabouts({ result }: { result: Result }): ReactElement {
  const session = useSession();
  const isBusy = useIsBusy();
  const { sheets, writeFailure, wasCancelled } = result;
  const write = (label: string): ReactElement => (
    <Button size="small" disabledFocusable={isBusy} onClick={() => publish(session)}>
      {label}
    </Button>
  );
  if (writeFailure) {
    return (
      <Message intent="error" actions={write("Try again")}>
        The result is kept here, but could not be written. {writeFailure}
      </Message>
    );
  }
  if (isPublished(result)) {
    return (
      <Hint>
        Written to{" "}
        {sheets.map(({ id, name }, index) => (
          <Fragment key={id}>
            {index > 0 && " and "}
            <Link inline style={{ font: "inherit" }} onClick={() => goToArea(session, topOf(id))}>
              {name}
            </Link>
          </Fragment>
        ))}
        .
      </Hint>
    );
  }
  if (isBusy && !wasCancelled) return <Hint>Not on a sheet yet.</Hint>;
  return (
    <Message intent="info" actions={write("Write to a new sheet")}>
      {wasCancelled ? "You cancelled the run. What it had found is kept here." : "This result is not on a sheet yet."}
    </Message>
  );
}
