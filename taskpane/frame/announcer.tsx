import { makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useIsBusy, usePane } from "../session-context";

const useStyles = makeStyles({
  unseen: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
});

/** Tells a screen reader that a run has ended, since the focus stays on Optimize. */
export function Announcer(): ReactElement {
  const isBusy = useIsBusy();
  const isOnShow = usePane(({ step, result }) => step === "result" && result !== undefined);
  return (
    <div role="status" className={useStyles().unseen}>
      {isOnShow && !isBusy && "The result is ready."}
    </div>
  );
}
