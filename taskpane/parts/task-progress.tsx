import { Button, Caption1, ProgressBar, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef } from "react";
import { useStore } from "zustand";
import type { Desk } from "../state/desk";

const useStyles = makeStyles({
  progress: { display: "grid", gap: tokens.spacingVerticalXS },
});

/** The desk's task, as two cells of a grid: its progress, and Cancel. `onFocusLost` tells when Cancel took the focus away with it. */
export function TaskProgress({ desk, onFocusLost }: { desk: Desk; onFocusLost: () => void }): ReactElement | null {
  const styles = useStyles();
  const task = useStore(desk.store, (state) => (state.question ? undefined : state.task));
  const hadFocus = useRef(false);

  useEffect(() => {
    if (task) return;
    if (hadFocus.current && document.activeElement === document.body) onFocusLost();
    hadFocus.current = false;
  }, [task, onFocusLost]);

  if (!task) return null;
  return (
    <>
      <div className={styles.progress}>
        <Caption1 role="status">{task.label}…</Caption1>
        <ProgressBar aria-label={task.label} thickness="large" value={task.fraction} />
      </div>
      <Button onClick={() => desk.cancel()} onFocus={() => (hadFocus.current = true)}>
        Cancel
      </Button>
    </>
  );
}
