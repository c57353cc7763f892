import { type Command, Option as Flag } from "commander";
import type { InputFault } from "../cells/input-error";
import type { FunctionName } from "../pricing/option";
import { findOption, withSetting } from "../pricing/option-values";
import { SETTING_OPTIONS, type SettingOption, type Settings } from "../pricing/options";

/** What commander makes of the flags: each option's text, under its key. */
export type OptionFlags = Partial<Record<keyof Settings, string>>;

const PLACEHOLDERS = {
  number: "number",
  choice: "choice",
  list: "names",
  text: "name",
  flag: "yes|no",
  date: "date",
} as const;

export function flagName({ name }: Pick<SettingOption, "name">): string {
  return `--${name.replaceAll("_", "-")}`;
}

/** Gives a command the options of a worksheet function. As in a formula, other known ones are passed over. */
export function addOptionFlags(
  command: Command,
  like: FunctionName,
  defaults: Settings = {},
  shown?: readonly string[],
): Command {
  for (const option of SETTING_OPTIONS) {
    const choices = option.kind === "choice" ? `${option.choices.join(", ")}; ` : "";
    const placeholder = option.kind === "number" && option.unit === "share" ? "share" : PLACEHOLDERS[option.kind];
    const flag = new Flag(
      `${flagName(option)} ${option.kind === "flag" ? `[${placeholder}]` : `<${placeholder}>`}`,
      `${option.help} (${choices}default: ${defaults[option.key] ?? option.defaultText})`,
    );
    if (option.kind === "flag") flag.preset("yes");
    command.addOption(
      flag
        .helpGroup("Settings, which win over those in the file:")
        .hideHelp(!(shown?.includes(option.key) ?? option.for.includes(like))),
    );
  }
  return command;
}

/** The settings of a file, with those that the flags give in their place. */
export function withFlags(settings: Settings, flags: OptionFlags, like: FunctionName): Settings {
  return SETTING_OPTIONS.reduce((merged, option) => {
    const text = flags[option.key];
    return text !== undefined && option.for.includes(like)
      ? withSetting(merged, option, text, flagName(option))
      : merged;
  }, settings);
}

/** Refuses a bad flag before a large file has been read. */
export function checkFlags(flags: OptionFlags, like: FunctionName): void {
  withFlags({}, flags, like);
}

/** A fault whose place is an option, with that option's flag as its place. */
export function atItsFlag(fault: InputFault): InputFault {
  const option = SETTING_OPTIONS.find(({ name }) => name === fault.place);
  return option ? { ...fault, place: flagName(option) } : fault;
}

/** Lets an option be spelled as in a formula: --min_pool and --MinPool are --min-pool. */
export function withStandardFlags(words: readonly string[]): string[] {
  return words.map((word) =>
    word.replace(/^--\w[\w-]*(?==|$)/, (flag) => {
      const option = findOption(flag);
      return option ? flagName(option) : flag;
    }),
  );
}
