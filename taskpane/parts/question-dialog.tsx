import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  makeStyles,
} from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { useStore } from "zustand";
import type { Desk, DeskState } from "../state/desk";

const useStyles = makeStyles({
  surface: { width: "min(420px, calc(100vw - 32px))", overflowWrap: "anywhere" },
});

/** The desk's question, while it has one. */
export function QuestionDialog({ desk }: { desk: Desk }): ReactElement | null {
  const question = useStore(desk.store, (state) => state.question);
  return question ? <OpenQuestion {...question} /> : null;
}

function OpenQuestion({ title, body, action, answer }: Required<DeskState>["question"]): ReactElement {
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
