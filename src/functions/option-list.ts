import { type Cell, isBlank, quoted } from "../cells/cell";
import { refusal } from "../cells/input-error";
import type { FormulaRange } from "../pricing/formula-ranges";
import { type FunctionName, isReadBy } from "../pricing/option";
import {
  findOption,
  meansDefault,
  type Option,
  readSetting,
  requireOption,
  type SettingValue,
} from "../pricing/option-values";
import { OPTIONS, type Settings } from "../pricing/options";
import type { RangeOption } from "../pricing/product-fields";
import { cellOf, loneCell, type Matrix, matrixOf, singleCell, sizeOf } from "./argument-cells";

/** The options of one formula. Ranges are read later, once it is known which rows are products. */
export interface GivenOptions {
  readonly settings: Settings;
  readonly ranges: Partial<Record<(RangeOption | FormulaRange)["key"], unknown>>;
}

type Mentions = Map<Option, unknown>;

const BLOCK_HEADER = /^(?:name|option|setting)s?$/i;

/** Reads a function's scale argument and its options. If an option is given twice, only the last is read. */
export function readOptions(list: unknown, reader: FunctionName, scaleArgument?: unknown): GivenOptions {
  const scale = readSetting(OPTIONS.scale, singleCell(scaleArgument, "scale"), "scale");
  const settings: Partial<Record<keyof Settings, SettingValue>> = { scale };
  const ranges: GivenOptions["ranges"] = {};
  if (Array.isArray(list) && list.length > 0) {
    // The use of stock comes first, as it decides which others are read.
    const mentions = [...mentionsIn(list)].sort(([a], [b]) => Number(b.key === "stock") - Number(a.key === "stock"));
    const isGiven = (key: Option["key"]): boolean =>
      mentions.some(([option, value]) => option.key === key && !isLeftOut(option, value));
    const unstated = isGiven("capacity") && isGiven("shoppers") ? "plan" : "check";
    for (const [option, value] of mentions) {
      if (!isReadBy(reader, option, { stock: settings.stock ?? unstated })) continue;
      if (option.kind !== "range") {
        settings[option.key] ??= readSetting(option, singleCell(value, option.name), option.name);
      } else if (!isLeftOut(option, value)) ranges[option.key] = value;
    }
  }
  return { settings: settings as Settings, ranges };
}

function isLeftOut(option: Option, value: unknown): boolean {
  const cell = loneCell(value);
  return cell !== undefined && meansDefault(option, cell);
}

/** Excel matches arguments by position, so one comma too few puts the first option in the place of an argument. */
export function refuseOptionAs(name: string, argument: unknown): void {
  if (typeof argument === "number" || argument === null || argument === undefined) return;
  const matrix = matrixOf(argument);
  const isBlock = matrix[0].length === 2;
  const option = (isBlock || loneCell(matrix) !== undefined) && findOption(cellOf(matrix[0][0]));
  if (!option) return;
  throw refusal(name, {
    code: "missingComma",
    problem: `'${option.name}' is an option, so a comma is missing before it.`,
    cure: `Options come after the scale. Keep a comma for each argument that you skip: …, , "${option.name}", …`,
  });
}

function mentionsIn(list: readonly unknown[]): Mentions {
  const mentions: Mentions = new Map();
  for (let at = 0; at < list.length; at++) {
    const name = loneCell(list[at]);
    if (name === undefined) readBlock(matrixOf(list[at]), mentions);
    else if (!isGap(name)) {
      const option = requireOption(name, "options");
      if (++at === list.length) {
        const cure = `Put one after it: "${option.name}", value.`;
        throw refusal(option.name, { code: "missingValue", problem: "This option has no value.", cure });
      }
      mentions.set(option, list[at]);
    }
  }
  return mentions;
}

function readBlock(block: Matrix, mentions: Mentions): void {
  if (block[0].length !== 2) {
    throw refusal("options", {
      code: "notABlock",
      problem: `A range of ${sizeOf(block)} stands where the name of an option belongs.`,
      cure: 'Put its name before it, such as "costs", or give two columns of names and values.',
    });
  }
  block.forEach(([first, value], row) => {
    const name = cellOf(first);
    const place = (): string => `options, row ${row + 1}`;
    if (!isGap(name)) {
      const isHeader = row === 0 && typeof name === "string" && BLOCK_HEADER.test(name.trim());
      if (!isHeader) mentions.set(requireOption(name, place), value);
    } else if (!isGap(cellOf(value))) {
      const problem = `The value ${quoted(cellOf(value))} has no name beside it.`;
      throw refusal(place, { code: "missingName", problem, cure: "Enter the option's name, or clear the value." });
    }
  });
}

/** A skipped argument or an empty row. Older Excel sends 0 for a blank, and no option is called 0. */
function isGap(name: Cell): boolean {
  return name === 0 || isBlank(name);
}
