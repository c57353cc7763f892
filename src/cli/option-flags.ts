import { type Command, Option as Flag } from "commander";
import { flagIn } from "../cells/flag";
import type { InputFault } from "../cells/input-error";
import type { FunctionName } from "../pricing/option";
import { findOption, readSetting, settingCell } from "../pricing/option-values";
import { PLANNING_DEFAULTS, SETTING_OPTIONS, type SettingOption, type Settings } from "../pricing/options";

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
  { isPlanning = false, shown }: { isPlanning?: boolean; shown?: readonly string[] } = {},
): Command {
  for (const option of SETTING_OPTIONS) {
    const choices = option.kind === "choice" ? `${option.choices.join(", ")}; ` : "";
    const placeholder = option.kind === "number" && option.unit === "share" ? "share" : PLACEHOLDERS[option.kind];
    const usual = (isPlanning && (option.planningText ?? settingCell(PLANNING_DEFAULTS, option))) || option.defaultText;
    const flag = new Flag(
      `${flagName(option)} ${option.kind === "flag" ? `[${placeholder}]` : `<${placeholder}>`}`,
      `${option.help} (${choices}default: ${usual})`,
    );
    command.addOption(
      flag.helpGroup("Settings:").hideHelp(!(shown?.includes(option.key) ?? option.for.includes(like))),
    );
  }
  return command;
}

/** What the flags set. An option that they put back to its default is there, as undefined. */
export function flaggedSettings(flags: OptionFlags, like: FunctionName): Settings {
  return Object.fromEntries(
    SETTING_OPTIONS.flatMap((option) => {
      const text = flags[option.key];
      return text !== undefined && option.for.includes(like)
        ? [[option.key, readSetting(option, text, flagName(option))]]
        : [];
    }),
  );
}

/** Some settings, with those that the flags give in their place. */
export function withFlags(settings: Settings, flags: OptionFlags, like: FunctionName): Settings {
  return { ...settings, ...flaggedSettings(flags, like) };
}

/** Refuses a bad flag before a large file has been read. */
export function checkFlags(flags: OptionFlags, like: FunctionName): void {
  flaggedSettings(flags, like);
}

/** A fault whose place is an option, with that option's flag as its place. */
export function atItsFlag(fault: InputFault): InputFault {
  const option = SETTING_OPTIONS.find(({ name }) => name === fault.place);
  return option ? { ...fault, place: flagName(option) } : fault;
}

/**
 * Lets an option be spelled as in a formula: --min_pool and --MinPool are --min-pool. A flag for yes or no takes the next
 * word only if that is such an answer, so that a file's name may follow it.
 */
export function withStandardFlags(words: readonly string[]): string[] {
  return words.map((word, at) =>
    word.replace(/^--\w[\w-]*(?==|$)/, (flag) => {
      const option = findOption(flag);
      if (!option) return flag;
      const isBare = option.kind === "flag" && flag === word && flagIn(words[at + 1] ?? "?") === undefined;
      return isBare ? `${flagName(option)}=yes` : flagName(option);
    }),
  );
}
