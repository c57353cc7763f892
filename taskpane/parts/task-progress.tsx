import { Button, Caption1, ProgressBar, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useStore } from "zustand";
import type { Desk } from "../state/desk";

const useStyles = makeStyles({
  progress: { display: "grid", gap: tokens.spacingVerticalXS },
});

/** The desk's task, as two cells of a grid: its progress, and Cancel. */
export function TaskProgress({ desk }: { desk: Desk }): ReactElement | null {
  const styles = useStyles();
  const task = useStore(desk.store, (state) => (state.question ? undefined : state.task));
  if (!task) return null;
  return (
    <>
      <div className={styles.progress}>
        <Caption1 role="status">{task.label}…</Caption1>
        <ProgressBar aria-label={task.label} thickness="large" value={task.fraction} />
      </div>
      <Button onClick={() => desk.cancel()}>Cancel</Button>
    </>
  );
}
