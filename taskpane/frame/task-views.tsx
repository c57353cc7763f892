import {
  Button,
  Caption1,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  makeStyles,
  ProgressBar,
  tokens,
} from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { useStore } from "zustand";
import type { TaskRunner, TaskState } from "../state/task-runner";

const useStyles = makeStyles({
  progress: { display: "grid", gap: tokens.spacingVerticalXS },
  surface: { width: "min(420px, calc(100vw - 32px))", overflowWrap: "anywhere" },
});

/** The task runner's task, as two cells of a grid: its progress, and Cancel. */
export function TaskProgress({ runner }: { runner: TaskRunner }): ReactElement | null {
  const styles = useStyles();
  const task = useStore(runner.store, (state) => (state.question ? undefined : state.task));
  if (!task) return null;
  return (
    <>
      <div className={styles.progress}>
        <Caption1 role="status">{task.label}…</Caption1>
        <ProgressBar aria-label={task.label} thickness="large" value={task.fraction} />
      </div>
      <Button onClick={() => runner.cancel()}>Cancel</Button>
    </>
  );
}

/** The task runner's question, while it has one. */
export function QuestionDialog({ runner }: { runner: TaskRunner }): ReactElement | null {
  const question = useStore(runner.store, (state) => state.question);
  return question ? <OpenQuestion {...question} /> : null;
}

function OpenQuestion({ title, body, action, answer }: Required<TaskState>["question"]): ReactElement {
  const [asker] = useState(document.activeElement);
  useEffect(() => () => (asker instanceof HTMLElement ? asker.focus() : undefined), [asker]);
  return (
    <Dialog open modalType="alert" surfaceMotion={null} onOpenChange={() => answer(false)}>
      <DialogSurface className={useStyles().surface}>
        <DialogBody>
          <DialogTitle>{title}</DialogTitle>
          <DialogContent>{body}</DialogContent>
          {/* The harmless answer comes first, and so has the focus. */}
          <DialogActions>
            <Button onClick={() => answer(false)}>Cancel</Button>
            <Button appearance="primary" onClick={() => answer(true)}>
              {action}
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
