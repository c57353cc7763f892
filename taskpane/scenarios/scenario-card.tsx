import { Button, Checkbox, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import { formatMoney, perShoppers } from "../../src/sheet/sentences/amounts";
import { isStale, type Scenario } from "../../src/sheet/scenarios/scenario";
import { hasCosts } from "../../src/sheet/layouts/product-columns";
import { Message } from "../parts/message";
import { Actions, Hint } from "../parts/section";
import { formatChange } from "../words";
import { NameForm } from "./name-form";

interface ScenarioCardProps {
  readonly scenario: Scenario;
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
      <div>{summaryOf(scenario)}</div>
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

function summaryOf(scenario: Scenario): string {
  const { opaquePrice, today, planned } = scenario.result;
  const offer = opaquePrice === null ? "No opaque product" : `Opaque price ${formatMoney(opaquePrice)}`;
  const earnings = `${hasCosts(scenario) ? "Profit" : "Revenue"} ${formatMoney(planned.profit)}`;
  const change = formatChange(planned.profit - today.profit, today.profit);
  return `${offer}. ${earnings} ${perShoppers(scenario.settings.shoppers ?? 1)}, ${change} on today.`;
}

function likenessOf({ fingerprint }: Scenario, tableFingerprint?: string): string {
  if (tableFingerprint === undefined) return "";
  return fingerprint === tableFingerprint
    ? "Its result is for your table and settings as they are now."
    : "Your table or settings now differ from the ones that gave this result.";
}
