import {
  Button,
  makeStyles,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  type MessageBarIntent,
} from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import type { PropsWithChildren, ReactElement } from "react";
import { describeFault, type InputFault } from "../../src/cells/input-error";
import { useSession } from "../session-context";
import { atItsLabel } from "../state/fields";
import { goToCell, isCell } from "../state/navigation";
import { useFirstFew } from "./show-more";

interface MessageProps {
  readonly intent: MessageBarIntent;
  /** What the user can do about it. */
  readonly actions?: ReactElement | false;
  readonly dismiss?: ReactElement;
}

const useStyles = makeStyles({
  bar: { flexShrink: 0 },
  body: { minWidth: 0, overflowWrap: "anywhere" },
});

export function Message({ intent, actions, dismiss, children }: PropsWithChildren<MessageProps>): ReactElement {
  const styles = useStyles();
  return (
    <MessageBar intent={intent} layout="multiline" className={styles.bar}>
      <MessageBarBody className={styles.body}>{children}</MessageBarBody>
      {(actions || dismiss) && <MessageBarActions containerAction={dismiss}>{actions || null}</MessageBarActions>}
    </MessageBar>
  );
}

export function DismissButton({ onClick }: { onClick: () => void }): ReactElement {
  return <Button appearance="transparent" aria-label="Dismiss" icon={<DismissRegular />} onClick={onClick} />;
}

/** Selects the cell of a place such as "Rooms!C7". */
export function GoToCell({ place }: { place: string }): ReactElement {
  const session = useSession();
  return (
    <Button size="small" onClick={() => goToCell(session, place)}>
      Go to {place.slice(place.lastIndexOf("!") + 1)}
    </Button>
  );
}

/** Markets that cannot be solved, each with its cell. */
export function FaultList({ faults }: { faults: readonly { name: string; fault: InputFault }[] }): ReactElement {
  const [shown, showMore] = useFirstFew(faults, 3);
  return (
    <>
      {shown.map(({ name, fault }, index) => (
        <Message key={index} intent="warning" actions={isCell(fault.place) && <GoToCell place={fault.place} />}>
          <strong>{name || "No market"}</strong>
          <br />
          {describeFault(atItsLabel(fault))}
        </Message>
      ))}
      {showMore}
    </>
  );
}
