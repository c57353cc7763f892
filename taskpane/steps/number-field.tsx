import { Checkbox, Field, Input, Link } from "@fluentui/react-components";
import { createContext, type ReactElement, useContext, useEffect, useRef, useState } from "react";
import type { Settings } from "../../src/pricing/options";
import type { Role } from "../../src/tables/table";
import { Hint } from "../parts/containers";
import { usePane, useSession } from "../session-context";
import { FIELD_SPECS, FieldError, type FieldKey, fieldText, labelOfField } from "../state/fields";
import { answersOf, sheetSettingsOf, shownText, typedText, withText } from "../state/form";
import { formOf } from "../state/pane-state";
import { editForm } from "../state/session";
import type { Source } from "../state/source";

export interface FieldState<Key extends FieldKey> {
  readonly text: string;
  /** Undefined while the text is blank or at fault. */
  readonly value: Settings[Key];
  readonly fault?: FieldError;
  /** The fault that stopped the last task, where it is this field's. */
  readonly flagged?: FieldError;
  /** What the sheet says, where the field says otherwise. */
  readonly sheetText?: string;
  /** Undefined goes back to the sheet's value. */
  setText(text: string | undefined): void;
}

/** The table that the fields inside it are for, in place of the pane's own. */
export const FieldsFor = createContext<Source | undefined>(undefined);

/** One of the pane's fields. */
export function useField<Key extends FieldKey>(key: Key): FieldState<Key> {
  const session = useSession();
  const other = useContext(FieldsFor);
  const source = usePane((state) => other ?? state.source);
  const form = usePane((state) => formOf(state, source));
  const sheet = sheetSettingsOf(source);
  const flagged = usePane((state) =>
    state.flagged instanceof FieldError && state.flagged.key === key ? state.flagged : undefined,
  );
  const [typed, given] = [typedText(form, sheet, key), fieldText(key, sheet[key])];
  const field = {
    text: shownText(form, sheet, key),
    flagged,
    sheetText: given !== "" && typed !== undefined && typed !== given ? given : undefined,
    setText: (text: string | undefined) => editForm(session, (present) => withText(present, sheet, key, text), source),
  };
  try {
    return { ...field, value: answersOf(form, sheet, [key])[key] };
  } catch (error) {
    if (error instanceof FieldError) return { ...field, value: undefined, fault: error };
    throw error;
  }
}

/** Whether some of these fields have been filled in, or have stopped a task, so that they should be in view. */
export function useAnyInUse(...keys: FieldKey[]): boolean {
  const [form, source, flagged] = [
    usePane(formOf),
    usePane((state) => state.source),
    usePane((state) => state.flagged),
  ];
  const isFlagged = flagged instanceof FieldError && keys.includes(flagged.key);
  return (
    isFlagged ||
    keys.some((key) => !["", FIELD_SPECS[key].blank].includes(shownText(form, sheetSettingsOf(source), key)))
  );
}

interface NumberFieldProps {
  readonly name: FieldKey;
  /** In place of the field's usual label and line of help. */
  readonly label?: string;
  readonly help?: string;
  readonly blank?: string;
}

/** A number, read as a cell would be. A fault shows once the user has left the field, or when it stops a task. */
export function NumberField({ name, label, help, blank }: NumberFieldProps): ReactElement {
  const spec = FIELD_SPECS[name];
  const { text, fault, flagged, sheetText, setText } = useField(name);
  const [isTyping, setTyping] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const ownColumn = usePane(({ source }) =>
    source?.kind === "markets" && source.markets.length > 1 ? source.table?.columns[name as Role]?.header : undefined,
  );
  const guess = spec.guess && fieldText(name, spec.guess);
  const shown = (flagged ?? (isTyping ? undefined : fault))?.fault;

  useEffect(() => {
    if (!flagged) return;
    input.current?.focus();
    input.current?.scrollIntoView({ block: "center" });
  }, [flagged]);

  function enter(value: string | undefined): void {
    setText(value);
    input.current?.focus();
  }

  return (
    <Field
      label={label ?? labelOfField(name)}
      validationMessage={shown && `${shown.problem} ${shown.cure}`}
      hint={
        <>
          {help ?? spec.help}{" "}
          {ownColumn && <strong>Your {ownColumn} column wins. This holds only where it is blank. </strong>}
          {text === "" && guess && (
            <Link inline style={{ font: "inherit" }} onClick={() => enter(guess)}>
              Start with {guess}%
            </Link>
          )}
          {sheetText && (
            <Link inline style={{ font: "inherit" }} onClick={() => enter(undefined)}>
              Use the sheet&apos;s {sheetText}
            </Link>
          )}
        </>
      }
    >
      <Input
        ref={input}
        value={text}
        type={spec.option.kind === "date" ? "date" : "text"}
        inputMode={spec.option.kind === "number" ? "decimal" : "text"}
        autoComplete="off"
        placeholder={ownColumn ? "As in your table" : (blank ?? spec.blank)}
        contentAfter={spec.isPercent && text !== "none" && !text.includes("%") ? "%" : undefined}
        onChange={(_, { value }) => {
          setTyping(true);
          setText(value);
        }}
        onBlur={() => setTyping(false)}
      />
    </Field>
  );
}

interface TickProps {
  readonly name: "upgrades" | "undercut" | "honestPool" | "samePool";
  readonly label: string;
  /** For an option whose default depends on the table. */
  readonly byDefault?: boolean;
  readonly children: string;
}

/** An option that is yes or no. */
export function Tick({ name, label, byDefault = false, children }: TickProps): ReactElement {
  const { value = byDefault, setText } = useField(name);
  return (
    <div>
      <Checkbox label={label} checked={value} onChange={(_, { checked }) => setText(checked ? "yes" : "no")} />
      <Hint>{children}</Hint>
    </div>
  );
}
