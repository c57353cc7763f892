import { Button, Field, makeStyles, Select, tokens } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { useStore } from "zustand";
import { counted } from "../../src/cells/cell";
import { describeFault } from "../../src/cells/input-error";
import { areDates } from "../../src/pricing/market-dates";
import { modelFaultIn } from "../../src/sheets/model/model-check";
import { fingerprintOf, type ScenarioInputs } from "../../src/sheets/scenarios/scenario";
import { Actions, Hint, Section } from "../parts/containers";
import { Message } from "../parts/messages";
import { usePane, useSession } from "../session-context";
import { formOf } from "../state/pane-state";
import type { Task } from "../state/task-runner";
import {
  buildModel,
  compareScenarios,
  copyAsValues,
  type PaneServices,
  remove,
  rename,
  restore,
  save,
  solveTable,
} from "./actions";
import { currentInputs, useLastLoad } from "./current-inputs";
import { NameForm, ScenarioCard } from "./scenario-card";
import { type ScenarioList, useScenarioList } from "./scenario-list";

/** The last step: a live model and scenarios, to hand to others. */
export function ShareStep(): ReactElement {
  const session = useSession();
  const [source, form] = [usePane((state) => state.source), usePane(formOf)];
  const last = useLastLoad(session.workbook, source);
  return (
    <ScenariosPanel
      workbook={session.workbook}
      runner={session.runner}
      current={useMemo(() => currentInputs(source, form, last), [source, form, last])}
      modelFault={modelFaultIn(source?.table?.grid)}
      solve={(task) => solveTable(session, task)}
      open={async (area) => void (await session.tables.reread({}, { ...area, rows: 1, columns: 1 }))}
    />
  );
}

export interface ScenariosPanelProps extends PaneServices {
  /** Absent unless the pane has a table of products or a forecast. */
  readonly current?: ScenarioInputs;
  /** What the table's own sheet says is wrong with it, if it is a model. */
  readonly modelFault?: string;
}

/** Runs an action as the runner's task. Resolves to whether it went through. */
type RunAction = (label: string, action: (task: Task) => Promise<unknown>) => Promise<boolean>;

const useStyles = makeStyles({
  list: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalS, margin: 0, padding: 0 },
});

/** The pane's view for sharing work: a live model of the table, and the workbook's scenarios. */
function ScenariosPanel(pane: ScenariosPanelProps): ReactElement {
  const { workbook, runner, current } = pane;
  const isBusy = useStore(runner.store, ({ task }) => task !== undefined);
  const [{ list, failure }, refresh] = useScenarioList(workbook);
  const run: RunAction = async (label, action) => {
    let isDone = false;
    await runner.run(label, async (task) => {
      isDone = (await action(task).finally(refresh)) !== false;
    });
    return isDone;
  };
  const cannotStart = isBusy || !current;

  return (
    <>
      {!current && (
        <Message intent="info">
          To build a model or save a scenario, first select a table of products or a forecast.
        </Message>
      )}
      <LiveModel pane={pane} isDisabled={cannotStart} run={run} />
      <Section title="Save a scenario">
        <Hint>Keeps your table, settings and best plan on a sheet of their own, so they travel with the workbook.</Hint>
        <NameForm
          label="Scenario name"
          action="Save scenario"
          disabled={cannotStart}
          onSubmit={(name) => run("Saving the scenario", (task) => save(pane, name, task))}
        />
      </Section>
      <Section title="Saved scenarios">
        {failure && <Message intent="warning">The list may be out of date. {failure}</Message>}
        {list && <SavedScenarios pane={pane} list={list} isBusy={isBusy} run={run} />}
      </Section>
    </>
  );
}

interface LiveModelProps {
  readonly pane: ScenariosPanelProps;
  readonly isDisabled: boolean;
  readonly run: RunAction;
}

function LiveModel({ pane, isDisabled, run }: LiveModelProps): ReactElement {
  const { current, modelFault } = pane;
  const markets = current && "markets" in current ? current.markets : [];
  const [picked, setPicked] = useState<string>();
  const chosen = (markets.find(({ name }) => name === picked) ?? markets.at(0))?.name;
  const noun = areDates(markets) ? "date" : "market";
  return (
    <Section title="Live model">
      {modelFault && <Message intent="warning">{modelFault}</Message>}
      <Hint>
        A new sheet with your inputs, the best plan and live formulas. A colleague changes the opaque price or an input,
        and the results follow.
      </Hint>
      {chosen !== undefined && (
        <Field label={`A model is for one ${noun}. Which?`}>
          <Select
            value={chosen}
            select={{ style: { minWidth: 0, width: "100%" } }}
            onChange={(_, { value }) => setPicked(value)}
          >
            {markets.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <Actions>
        <Button
          appearance="primary"
          disabledFocusable={isDisabled}
          onClick={() => run("Building the model", (task) => buildModel(pane, task, chosen))}
        >
          Build model
        </Button>
        <Button
          disabledFocusable={isDisabled}
          onClick={() => run("Copying the sheet", (task) => copyAsValues(pane, task))}
        >
          Copy as plain values
        </Button>
      </Actions>
      <Hint>A colleague without OPQ would see errors in a model. Send them a plain copy of the sheet on show.</Hint>
    </Section>
  );
}

interface SavedScenariosProps {
  readonly pane: ScenariosPanelProps;
  readonly list: ScenarioList;
  readonly isBusy: boolean;
  readonly run: RunAction;
}

function SavedScenarios({ pane, list: { saved, unreadable }, isBusy, run }: SavedScenariosProps): ReactElement {
  const styles = useStyles();
  const { current } = pane;
  const tableFingerprint = useMemo(() => current && fingerprintOf(current), [current]);
  // Kept the other way round, so that a scenario that has just been saved is ticked.
  const [unticked, setUnticked] = useState<readonly string[]>([]);
  const chosen = saved.map(({ sheet }) => sheet.id).filter((id) => !unticked.includes(id));

  return (
    <>
      {unreadable.map(({ sheet, fault }) => (
        <Message key={sheet.id} intent="warning">
          The scenario on the sheet {sheet.name} cannot be read, and is left as it is. {describeFault(fault)}
        </Message>
      ))}
      {saved.length === 0 ? (
        <Hint>None yet. Save one, change a price or a rule, save another, and compare them.</Hint>
      ) : (
        <>
          <ul className={styles.list}>
            {saved.map(({ sheet, scenario }) => (
              <ScenarioCard
                key={sheet.id}
                {...{ scenario, tableFingerprint, isBusy }}
                isChosen={chosen.includes(sheet.id)}
                onChoose={(isChosen) =>
                  setUnticked(isChosen ? unticked.filter((id) => id !== sheet.id) : [...unticked, sheet.id])
                }
                onRestore={() => run("Restoring the scenario", (task) => restore(pane, sheet, task))}
                onRename={(name) => run("Renaming the scenario", () => rename(pane, sheet, name))}
                onDelete={() => run("Deleting the scenario", () => remove(pane, sheet))}
              />
            ))}
          </ul>
          <Actions>
            <Button
              disabledFocusable={isBusy || chosen.length === 0}
              onClick={() => run("Comparing", (task) => compareScenarios(pane, chosen, task))}
            >
              Compare {counted(chosen.length, "scenario")}
            </Button>
          </Actions>
          <Hint>Puts the ticked scenarios side by side on a new sheet, in plain values that need no add-in.</Hint>
        </>
      )}
    </>
  );
}
