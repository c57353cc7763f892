import { Button, Caption1, makeStyles, tokens } from "@fluentui/react-components";
import type { MouseEvent, ReactElement } from "react";
import { TaskProgress } from "../parts/task-progress";
import { useIsBusy, usePane, useSession } from "../session-context";
import { optimize } from "../state/commands";
import { summaryOf } from "../state/summary";

const useStyles = makeStyles({
  footer: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    alignItems: "center",
    gap: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}`,
    padding: `${tokens.spacingVerticalM} ${tokens.spacingHorizontalL}`,
    borderTop: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  line: { display: "block", overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
});

/** Always in view: the table that the pane works on, the task in hand, and the one button that does it all. */
export function Footer(): ReactElement {
  const styles = useStyles();
  const session = useSession();
  const source = usePane((state) => state.source);

  function start({ detail: clicks }: MouseEvent): void {
    // A small table is done before the second half of a double click arrives.
    if (clicks < 2) void optimize(session);
  }

  return (
    <div className={styles.footer}>
      <TaskProgress desk={session.desk} />
      <div>
        <Caption1 className={styles.line}>
          <strong>{source?.sheetName ?? "No table yet"}</strong>
        </Caption1>
        <Caption1 className={styles.line}>{source && summaryOf(source)}</Caption1>
      </div>
      <Button appearance="primary" disabledFocusable={useIsBusy()} onClick={start}>
        Optimize
      </Button>
    </div>
  );
}
