import { Field, Input, Link } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { FIELDS, type FieldKey, labelOfField } from "../state/fields";
import { useField } from "./use-field";

interface NumberFieldProps {
  readonly name: FieldKey;
  /** In place of the field's usual line of help. */
  readonly help?: string;
  readonly blank?: string;
}

/** A number, read as a cell would be. A fault shows once the user has left the field, or when it stops a task. */
export function NumberField({ name, help, blank }: NumberFieldProps): ReactElement {
  const spec = FIELDS[name];
  const { text, fault, flagged, sheetText, setText } = useField(name);
  const [isTyping, setTyping] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const shown = (flagged ?? (isTyping ? undefined : fault))?.fault;

  useEffect(() => {
    if (!flagged) return;
    input.current?.focus();
    input.current?.scrollIntoView({ block: "center" });
  }, [flagged]);

  function takeSheetValue(): void {
    setText(undefined);
    input.current?.focus();
  }

  return (
    <Field
      label={labelOfField(name)}
      validationMessage={shown && `${shown.problem} ${shown.cure}`}
      hint={
        <>
          {help ?? spec.help ?? spec.option.help}{" "}
          {sheetText && (
            <Link inline style={{ font: "inherit" }} onClick={takeSheetValue}>
              Use the sheet&apos;s {sheetText}
            </Link>
          )}
        </>
      }
    >
      <Input
        ref={input}
        value={text}
        inputMode="decimal"
        autoComplete="off"
        placeholder={blank ?? spec.blank}
        contentAfter={spec.isPercent ? "%" : undefined}
        onChange={(_, { value }) => {
          setTyping(true);
          setText(value);
        }}
        onBlur={() => setTyping(false)}
      />
    </Field>
  );
}
