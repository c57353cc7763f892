import { Button, Checkbox, Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import { type FormEvent, type ReactElement, useRef, useState } from "react";
import { labelOf } from "../../src/cells/cell";
import type { Earnings } from "../../src/engine/evaluate/model-evaluation";
import { aimOf } from "../../src/pricing/inputs";
import { basisOf, formatChange, formatMoney, inCurrency } from "../../src/pricing/wording/amounts";
import type { AnyScenario } from "../../src/sheets/scenarios/markets-scenario";
import { isStale } from "../../src/sheets/scenarios/scenario";
import { Actions, Hint } from "../parts/containers";
import { Message } from "../parts/messages";

interface ScenarioCardProps {
  readonly scenario: AnyScenario;
  /** Of the table that the pane works on, if there is one. */
  readonly tableFingerprint?: string;
  readonly isChosen: boolean;
  readonly isBusy: boolean;
  readonly onChoose: (isChosen: boolean) => void;
  readonly onRestore: () => void;
  readonly onRename: (name: string) => Promise<boolean>;
  readonly onDelete: () => void;
}

const useStyles = makeStyles({
  card: {
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalS,
    padding: tokens.spacingHorizontalM,
    border: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  name: {
    margin: `calc(-1 * ${tokens.spacingHorizontalS})`,
    fontWeight: tokens.fontWeightSemibold,
    overflowWrap: "anywhere",
  },
  summary: { whiteSpace: "pre-line", overflowWrap: "anywhere" },
  form: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalS },
});

export function ScenarioCard(props: ScenarioCardProps): ReactElement {
  const { scenario, tableFingerprint, isChosen, isBusy, onChoose, onRestore, onRename, onDelete } = props;
  const styles = useStyles();
  const [isRenaming, setRenaming] = useState(false);
  const renameButton = useRef<HTMLButtonElement>(null);
  const stopRenaming = (): void => {
    setRenaming(false);
    renameButton.current?.focus();
  };
  const rename = async (name: string): Promise<boolean> => {
    const isDone = await onRename(name);
    if (isDone) stopRenaming();
    return isDone;
  };
  const button = (
    action: string,
  ): { size: "small"; disabledFocusable: boolean; "aria-label": string; children: string } => ({
    size: "small",
    disabledFocusable: isBusy,
    "aria-label": `${action} ${scenario.name}`,
    children: action,
  });

  return (
    <li className={styles.card}>
      <Checkbox
        className={styles.name}
        label={scenario.name}
        checked={isChosen}
        onChange={(_, { checked }) => onChoose(checked === true)}
      />
      <div className={styles.summary}>{summaryOf(scenario)}</div>
      <Hint>
        Saved {scenario.saved}. {likenessOf(scenario, tableFingerprint)}
      </Hint>
      {isStale(scenario) && (
        <Message intent="warning">
          This result is older than its inputs, which were changed on its sheet. Restore it and save it again.
        </Message>
      )}
      <Actions>
        <Button {...button("Restore")} onClick={onRestore} />
        <Button {...button("Rename")} ref={renameButton} aria-expanded={isRenaming} onClick={() => setRenaming(true)} />
        <Button {...button("Delete")} onClick={onDelete} />
      </Actions>
      {isRenaming && (
        <NameForm
          label="New name"
          action="Change name"
          initial={scenario.name}
          disabled={isBusy}
          onSubmit={rename}
          onCancel={stopRenaming}
        />
      )}
    </li>
  );
}

function summaryOf(scenario: AnyScenario): string {
  if ("markets" in scenario) return scenario.result.verdict;
  const { own, result } = scenario;
  const line = (price: number | null, { profit }: Earnings): string => {
    const offer = price === null ? "No opaque product" : `Opaque price ${formatMoney(price)}`;
    const earnings = `${aimOf(scenario)} ${inCurrency(formatMoney(profit), scenario.settings.currency)}`;
    const change = formatChange(profit - result.today.profit, result.today.profit);
    return `${offer}. ${earnings} ${basisOf(scenario)}, ${change} on today.`;
  };
  const best = line(result.opaquePrice, result.planned);
  const from = scenario.source ? `\nFrom ${scenario.source}.` : "";
  return (own ? `Your plan: ${line(own.plan.opaquePrice, own)}\nBest plan: ${best}` : best) + from;
}

function likenessOf({ fingerprint }: AnyScenario, tableFingerprint?: string): string {
  if (tableFingerprint === undefined) return "";
  return fingerprint === tableFingerprint
    ? "Its result is for your table and settings as they are now."
    : "Your table or settings now differ from the ones that gave this result.";
}

interface NameFormProps {
  readonly label: string;
  readonly action: string;
  readonly initial?: string;
  readonly disabled: boolean;
  /** Resolves to whether the name was used, which clears the field. */
  readonly onSubmit: (name: string) => Promise<boolean>;
  /** Given for a form that was opened on request, which then takes the focus. */
  readonly onCancel?: () => void;
}

const LONGEST_NAME = 80;

export function NameForm({ label, action, initial = "", disabled, onSubmit, onCancel }: NameFormProps): ReactElement {
  const [text, setText] = useState(initial);
  const [isMissing, setMissing] = useState(false);
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const name = labelOf(text);
    setMissing(name === "");
    if (name !== "" && !disabled && (await onSubmit(name))) setText("");
  };
  return (
    <form className={useStyles().form} onSubmit={submit} onKeyDown={({ key }) => key === "Escape" && onCancel?.()}>
      <Field label={label} validationMessage={isMissing ? "Give the scenario a name, such as High season." : undefined}>
        <Input
          value={text}
          maxLength={LONGEST_NAME}
          autoFocus={Boolean(onCancel)}
          onChange={(_, { value }) => setText(value)}
        />
      </Field>
      <Actions>
        <Button type="submit" disabledFocusable={disabled}>
          {action}
        </Button>
        {onCancel && (
          <Button appearance="subtle" onClick={onCancel}>
            Keep the name
          </Button>
        )}
      </Actions>
    </form>
  );
}
