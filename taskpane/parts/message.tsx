import {
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  type MessageBarIntent,
  makeStyles,
} from "@fluentui/react-components";
import type { PropsWithChildren, ReactElement } from "react";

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
