import { FluentProvider, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { QuestionDialog } from "../parts/question-dialog";
import { SessionContext } from "../session-context";
import type { Session } from "../state/session";
import { THEMES, type ThemeName, useThemeName } from "../theme";
import { Footer } from "./footer";
import { Notices } from "./notices";
import { StepPanel, StepTabs } from "./steps";

const useStyles = makeStyles({
  pane: {
    display: "flex",
    flexDirection: "column",
    height: "100%",
    backgroundColor: tokens.colorNeutralBackground1,
  },
});

export function Pane({ session, theme }: { session: Session; theme?: ThemeName }): ReactElement {
  const styles = useStyles();
  const name = useThemeName(theme);
  return (
    <FluentProvider theme={THEMES[name]} style={{ height: "100%", colorScheme: name === "light" ? "light" : "dark" }}>
      <SessionContext.Provider value={session}>
        <section className={styles.pane} aria-label="OPQ">
          <StepTabs />
          <Notices />
          <StepPanel />
          <Footer />
        </section>
        <QuestionDialog desk={session.desk} />
      </SessionContext.Provider>
    </FluentProvider>
  );
}
