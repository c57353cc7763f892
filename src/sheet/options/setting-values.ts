import type { Cell, Scalar } from "../cell";
import type { Settings } from "../settings";
import { refusePercentage } from "../values/amount";
import { isBlank, labelOf, quoted } from "../values/label";
import { readNumber, type Notation } from "../values/number";
import { refusal, refuseErrorCell, type Place } from "../values/refusal";
import { checkBounds, isWithin } from "./bounds";
import { spellingOf } from "./names";
import type { ChoiceOption, NumberOption, Option, SettingOption } from "./option";
import { OPTIONS, SETTING_OPTIONS } from "./options";

export type SettingValue = Settings[keyof Settings];

const DEFAULT_WORDS = new Set(["auto", "all", "none"]);
const IN_MONEY = new Set(["scale", "opaque_cost", "floor", "step", "ending"]);

/** Whether a cell leaves an option at its default: it is blank, or holds the word for that default. */
export function meansDefault(option: Option, cell: Cell): boolean {
  if (isBlank(cell)) return true;
  if (typeof cell !== "string" || option.kind === "choice" || !DEFAULT_WORDS.has(option.defaultText)) return false;
  return spellingOf(cell) === option.defaultText;
}

/** An option's value out of one cell. Undefined is the default, which 0 also means wherever 0 is not valid. */
export function readSetting(option: SettingOption, cell: Cell, place: Place, notation?: () => Notation): SettingValue {
  if (meansDefault(option, cell)) return undefined;
  if (option.kind === "number") return readNumberSetting(option, cell, place, notation);
  refuseErrorCell(cell, place);
  if (cell === 0) return undefined;
  return option.kind === "choice" ? readChoice(option, cell, place) : readList(cell);
}

/** The settings with one option read from a cell, in place of what they held for it. */
export function withSetting(
  settings: Settings,
  option: SettingOption,
  cell: Cell,
  place: Place,
  notation?: () => Notation,
): Settings {
  const entries = Object.entries({ ...settings, [option.key]: readSetting(option, cell, place, notation) });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** What a cell must hold to give this setting back. Null is the default. */
export function settingCell(settings: Settings, option: SettingOption): Scalar | null {
  const value = settings[option.key];
  return typeof value === "object" ? value.join(", ") : (value ?? null);
}

/** A settings block: the name and value of each option that is set. */
export function settingRows(settings: Settings): [name: string, value: Scalar][] {
  return SETTING_OPTIONS.flatMap<[string, Scalar]>((option) => {
    const cell = settingCell(settings, option);
    return cell === null ? [] : [[option.name, cell]];
  });
}

function readNumberSetting(
  option: NumberOption,
  cell: Cell,
  place: Place,
  notation?: () => Notation,
): number | undefined {
  const value = readNumber(cell, place, notation) ?? 0;
  if (IN_MONEY.has(option.name)) refusePercentage(cell, place);
  // The default scale is far off at real prices, so a 0 must not pass for it in silence.
  if (value === 0 && option !== OPTIONS.scale && !isWithin(0, option.bounds)) return undefined;
  return checkBounds(value, option.bounds, place);
}

function readChoice({ choices }: ChoiceOption, cell: Cell, place: Place): SettingValue {
  const choice = spellingOf(labelOf(cell));
  if (choices.includes(choice)) return choice as SettingValue;
  const cure = `Use ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}.`;
  throw refusal(place, { code: "unknownChoice", problem: `${quoted(cell)} is not one of the choices.`, cure });
}

function readList(cell: Cell): string[] | undefined {
  const names = labelOf(cell)
    .split(",")
    .map((name) => name.trim())
    .filter((name) => name !== "");
  return names.length > 0 ? names : undefined;
}
