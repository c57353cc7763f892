import { ModelError } from "../../src/jobs/job";
import type { ModelFault } from "../../src/engine/model/model-error";
import { InputError, type InputFault } from "../../src/sheet/input-error";
import type { Inputs } from "../../src/sheet/layouts/product-columns";
import type { Settings } from "../../src/sheet/settings";
import { FIELDS, FIELD_KEYS, FieldError, type FieldKey } from "./fields";
import { type Form, searchSettingsOf, typedText, withTicks } from "./form";
import type { Source, SourceOf } from "./source";

/** The settings that a sheet gives. A lone market's own columns count as settings, so the pane can type over them. */
export function sheetSettingsOf(source: Source | undefined): Settings {
  const own = source && "market" in source ? source.market.settings : {};
  return { ...source?.table?.settings.values, ...own };
}

/** One market as the pane would search it now. Throws a `FieldError`. */
export function inputsOf(source: SourceOf<"products">, form: Form): Inputs {
  const settings = searchSettingsOf(form, sheetSettingsOf(source));
  return { products: withTicks(source.market.products, form), settings };
}

/** The functions take a missing scale as 1, which is absurd at real prices, so the pane does not. */
export function requireScale({ scale }: Settings): void {
  if (scale !== undefined) return;
  throw new FieldError("scale", {
    code: "scaleMissing",
    problem: "The scale is needed first.",
    cure: "Enter it, or work it out from the question below.",
  });
}

/** The pane's field that a fault of the engine is about, unless the value came from the sheet. */
function fieldAtFault({ field }: ModelFault, source: Source, form: Form): FieldKey | undefined {
  const key = FIELD_KEYS.find((candidate) => FIELDS[candidate].option.name === field);
  const sheet = sheetSettingsOf(source);
  if (!key || typedText(form, sheet, key) !== undefined) return key;
  return key in sheet ? undefined : key;
}

/** Runs the engine, and words its refusal with the field or the cell that is at fault. */
export async function placingFaults<Value>(
  { source, form, locate }: { source: Source; form: Form; locate: (fault: ModelFault) => InputFault },
  work: () => Value | Promise<Value>,
): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const key = fieldAtFault(error.fault, source, form);
    throw key ? new FieldError(key, error.fault) : new InputError(locate(error.fault));
  }
}
