import { Button, Caption1, FluentProvider, makeStyles, tokens } from "@fluentui/react-components";
import { type MouseEvent, type ReactElement, type ReactNode, useRef } from "react";
import { useStore } from "zustand";
import { DismissButton, GoToCell, Message } from "../parts/messages";
import { SessionContext, useIsBusy, usePane, useSession } from "../session-context";
import { optimize } from "../state/commands";
import { isCell } from "../state/navigation";
import type { Session } from "../state/session";
import { summaryOf } from "../state/source";
import { type ThemeName, THEMES, useThemeName } from "../theme";
import { StepPanel, StepTabs } from "./steps";
import { QuestionDialog, TaskProgress } from "./task-views";
import { useFocusFallback } from "./use-focus-fallback";

const useStyles = makeStyles({
  pane: {
    position: "relative",
    display: "flex",
    flexDirection: "column",
    height: "100%",
    backgroundColor: tokens.colorNeutralBackground1,
  },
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
  region: { ":not(:empty)": { padding: `${tokens.spacingVerticalM} ${tokens.spacingHorizontalL} 0` } },
  unseen: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
});

interface PaneProps {
  readonly session: Session;
  readonly theme?: ThemeName;
  readonly hostSection?: ReactNode;
  readonly hostNotice?: ReactNode;
}

export function Pane({ session, theme, hostSection, hostNotice }: PaneProps): ReactElement {
  const styles = useStyles();
  const name = useThemeName(theme);
  const frame = useRef<HTMLElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  useFocusFallback(frame, () => panel.current?.focus({ preventScroll: true }));
  return (
    <FluentProvider theme={THEMES[name]} style={{ height: "100%", colorScheme: name === "light" ? "light" : "dark" }}>
      <SessionContext.Provider value={session}>
        <section ref={frame} className={styles.pane} aria-label="OPQ">
          <StepTabs />
          <div aria-live="polite" className={styles.region}>
            {hostNotice}
          </div>
          <Notices />
          <StepPanel panel={panel} hostSection={hostSection} />
          <Footer />
          <Announcer />
        </section>
        <QuestionDialog runner={session.runner} />
      </SessionContext.Provider>
    </FluentProvider>
  );
}

/** Always in view: the table that the pane works on, the task in hand, and the one button that does it all. */
function Footer(): ReactElement {
  const styles = useStyles();
  const session = useSession();
  const source = usePane((state) => state.source);

  function start({ detail: clicks }: MouseEvent): void {
    // A small table is done before the second half of a double click arrives.
    if (clicks < 2) void optimize(session);
  }

  return (
    <div className={styles.footer}>
      <TaskProgress runner={session.runner} />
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

/** The task runner's message. Its region is always there, since a screen reader hears only what changes inside one. */
function Notices(): ReactElement {
  const { runner } = useSession();
  const notice = useStore(runner.store, (state) => state.notice);
  const dismiss = <DismissButton onClick={() => runner.tell(undefined)} />;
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

/** Tells a screen reader that a run has ended, since the focus stays on Optimize. */
function Announcer(): ReactElement {
  const isBusy = useIsBusy();
  const isOnShow = usePane(({ step, result }) => step === "result" && result !== undefined);
  return (
    <div role="status" className={useStyles().unseen}>
      {isOnShow && !isBusy && "The result is ready."}
    </div>
  );
}
