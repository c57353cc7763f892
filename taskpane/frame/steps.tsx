import { Button, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { ChevronRightRegular } from "@fluentui/react-icons";
import {
  Component,
  type ComponentType,
  type PropsWithChildren,
  type ReactElement,
  type ReactNode,
  type RefObject,
  useEffect,
} from "react";
import { Hint } from "../parts/containers";
import { ManualLink } from "../parts/manual-link";
import { Message } from "../parts/messages";
import { ResultStep } from "../result/result-step";
import { ShareStep } from "../scenarios/scenarios-panel";
import { usePane, useSession } from "../session-context";
import type { Step } from "../state/fields";
import { isSound } from "../state/source";
import { noticeOf } from "../state/task-runner";
import { DataStep } from "../steps/data-step";
import { RulesStep } from "../steps/rules-step";
import { ShoppersStep } from "../steps/shoppers-step";

const STEPS: Readonly<Record<Step, { label: string; View: ComponentType; next?: Step }>> = {
  data: { label: "Data", View: DataStep, next: "shoppers" },
  shoppers: { label: "Shoppers", View: ShoppersStep, next: "rules" },
  rules: { label: "Rules", View: RulesStep },
  result: { label: "Result", View: ResultStep },
  share: { label: "Share", View: ShareStep },
};

const useStyles = makeStyles({
  tabs: {
    justifyContent: "space-between",
    flexWrap: "wrap",
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalS} 0`,
    borderBottom: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
  },
  panel: {
    position: "relative",
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalXL,
    flex: 1,
    minHeight: 0,
    padding: tokens.spacingHorizontalL,
    overflowY: "auto",
    outlineOffset: "-2px",
  },
  next: { alignSelf: "end", flexShrink: 0 },
});

export function StepTabs(): ReactElement {
  const { store } = useSession();
  return (
    <TabList
      aria-label="Steps"
      size="small"
      className={useStyles().tabs}
      selectedValue={usePane(({ step }) => step)}
      onTabSelect={(_, { value }) => store.setState({ step: value as Step })}
    >
      {Object.entries(STEPS).map(([step, { label }]) => (
        <Tab key={step} value={step}>
          {label}
        </Tab>
      ))}
    </TabList>
  );
}

export function StepPanel({
  panel,
  hostSection,
}: {
  panel: RefObject<HTMLDivElement>;
  hostSection?: ReactNode;
}): ReactElement {
  const styles = useStyles();
  const { store } = useSession();
  const step = usePane((state) => state.step);
  const canGoOn = usePane(({ source }) => isSound(source));
  const sheetId = usePane(({ source }) => source?.anchor.sheetId);
  const { label, View, next } = STEPS[step];

  useEffect(() => {
    // A step that opens on a field at fault has scrolled to that already.
    if (!store.getState().flagged) panel.current?.scrollTo({ top: 0 });
  }, [step, sheetId, store, panel]);

  return (
    <div ref={panel} role="tabpanel" aria-label={label} tabIndex={0} className={styles.panel}>
      <ErrorBoundary key={step}>
        <View />
      </ErrorBoundary>
      {next && canGoOn && (
        <Button
          key={next}
          className={styles.next}
          icon={<ChevronRightRegular />}
          iconPosition="after"
          onClick={() => store.setState({ step: next })}
        >
          Next: {STEPS[next].label.toLowerCase()}
        </Button>
      )}
      {step === "data" && (
        <>
          <Hint>
            New to OPQ? <ManualLink to="guide.html">Read the guide</ManualLink>.
          </Hint>
          {hostSection}
        </>
      )}
    </div>
  );
}

/** Keeps a view that cannot be drawn from blanking the pane, which in Excel would stay blank even if it were reopened. */
class ErrorBoundary extends Component<PropsWithChildren, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: noticeOf(error).text };
  }

  override render(): ReactNode {
    if (!this.state.failure) return this.props.children;
    const retry = (
      <Button size="small" onClick={() => this.setState({ failure: undefined })}>
        Try again
      </Button>
    );
    return (
      <Message intent="error" actions={retry}>
        {this.state.failure}
      </Message>
    );
  }
}
