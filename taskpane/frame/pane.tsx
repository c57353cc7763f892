import { FluentProvider, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useRef } from "react";
import { QuestionDialog } from "../parts/question-dialog";
import { useFocusFallback } from "../parts/use-focus-fallback";
import { SessionContext } from "../session-context";
import type { Session } from "../state/session";
import { THEMES, type ThemeName, useThemeName } from "../theme";
import { Announcer } from "./announcer";
import { Footer } from "./footer";
import { Notices } from "./notices";
import { StepPanel, StepTabs } from "./steps";

const useStyles = makeStyles({
  pane: {
    position: "relative",
    display: "flex",
    flexDirection: "column",
    height: "100%",
    backgroundColor: tokens.colorNeutralBackground1,
  },
});

export function Pane({ session, theme }: { session: Session; theme?: ThemeName }): ReactElement {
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
          <Notices />
          <StepPanel panel={panel} />
          <Footer />
          <Announcer />
        </section>
        <QuestionDialog desk={session.desk} />
      </SessionContext.Provider>
    </FluentProvider>
  );
}
