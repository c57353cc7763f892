import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { useStore } from "zustand";
import { GoToCell } from "../parts/go-to-cell";
import { Message } from "../parts/message";
import { useSession } from "../session-context";
import { isCell } from "../state/navigation";

const useStyles = makeStyles({
  region: { ":not(:empty)": { padding: `${tokens.spacingVerticalM} ${tokens.spacingHorizontalL} 0` } },
});

/** The desk's message. Its region is always there, since a screen reader hears only what changes inside one. */
export function Notices(): ReactElement {
  const { desk } = useSession();
  const notice = useStore(desk.store, (state) => state.notice);
  const dismiss = (
    <Button
      appearance="transparent"
      aria-label="Dismiss"
      icon={<DismissRegular />}
      onClick={() => desk.tell(undefined)}
    />
  );
  return (
    <div role="alert" className={useStyles().region}>
      {notice && (
        <Message
          intent={notice.intent}
          actions={isCell(notice.place) && <GoToCell place={notice.place} />}
          dismiss={dismiss}
        >
          {notice.text}
        </Message>
      )}
    </div>
  );
}
