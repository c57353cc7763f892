import { Button, makeStyles, MessageBar, MessageBarActions, MessageBarBody, tokens } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import { type ReactElement, useRef } from "react";
import { useStore } from "zustand";
import { QuestionDialog, TaskProgress } from "../../taskpane/frame/task-views";
import { useFocusFallback } from "../../taskpane/frame/use-focus-fallback";
import { storageWarning } from "../storage/autosaver";
import type { WorkbookSession } from "./workbook-session";

const useStyles = makeStyles({
  text: { minWidth: 0, whiteSpace: "normal", overflowWrap: "anywhere", paddingBlock: tokens.spacingVerticalXS },
  // It floats, so that a short task does not make the grid jump.
  progress: {
    position: "fixed",
    top: "56px",
    left: "50%",
    translate: "-50%",
    zIndex: tokens.zIndexFloating,
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    gap: tokens.spacingHorizontalL,
    width: "min(400px, 80vw)",
    padding: tokens.spacingHorizontalM,
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground1,
    boxShadow: tokens.shadow16,
    overflowWrap: "anywhere",
    ":empty": { display: "none" },
  },
});

/** What the page has to say of opening, saving and storing the workbook. */
export function PageMessages({
  session,
  onFocusLost,
}: {
  session: WorkbookSession;
  onFocusLost: () => void;
}): ReactElement {
  const styles = useStyles();
  const { runner } = session;
  const notice = useStore(runner.store, (state) => state.notice);
  const warning = useStore(session.store, ({ saveStatus }) => storageWarning(saveStatus));
  const messages = useRef<HTMLDivElement>(null);
  useFocusFallback(messages, onFocusLost);
  const dismiss = (): void => runner.tell(undefined);
  return (
    <div ref={messages}>
      <div role="alert">
        {warning && (
          <MessageBar intent="warning" shape="square" layout="singleline">
            <MessageBarBody className={styles.text}>{warning}</MessageBarBody>
          </MessageBar>
        )}
        {notice && (
          <MessageBar intent={notice.intent} shape="square" layout="singleline">
            <MessageBarBody className={styles.text}>{notice.text}</MessageBarBody>
            <MessageBarActions
              containerAction={
                <Button appearance="transparent" aria-label="Dismiss" icon={<DismissRegular />} onClick={dismiss} />
              }
            />
          </MessageBar>
        )}
      </div>
      <div className={styles.progress}>
        <TaskProgress runner={runner} />
      </div>
      <QuestionDialog runner={runner} />
    </div>
  );
}
