import { Button, Link } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { Hint } from "../parts/containers";
import { Message } from "../parts/messages";
import { useIsBusy, useSession } from "../session-context";
import { goToArea } from "../state/navigation";
import { isPublished, publish } from "../state/publish";
import type { Result } from "../state/result";
import { topOf } from "../state/source";

/** Links to the sheets that hold the result. */
export function WrittenTo({ result }: { result: Result }): ReactElement | null {
  const session = useSession();
  if (!isPublished(result)) return null;
  return (
    <Hint>
      Written to{" "}
      {result.sheets.map(({ id, name }, index) => (
        <Fragment key={id}>
          {index > 0 && " and "}
          <Link inline style={{ font: "inherit" }} onClick={() => goToArea(session, topOf(id))}>
            {name}
          </Link>
        </Fragment>
      ))}
    </Hint>
  );
}

/** Why the result is not in the workbook, and the way to put it there. */
export function NotWritten({ result }: { result: Result }): ReactElement | null {
  const session = useSession();
  const isBusy = useIsBusy();
  const { writeFailure, wasCancelled } = result;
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
  if (isPublished(result) || (isBusy && !wasCancelled)) return null;
  return (
    <Message intent="info" actions={write(result.single ? "Write to a new sheet" : "Write the load sheet")}>
      {wasCancelled ? "You cancelled the run. What it had found is kept here." : "This result is not on a sheet yet."}
    </Message>
  );
}
