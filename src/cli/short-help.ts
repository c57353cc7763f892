// A command's --help shows the few flags that most people need, and --help-all every one.
import { type Command, Option } from "commander";
import { groupBy } from "../cells/maps";

/** The names of flags, without their dashes, under their headings. */
export type FlagGroups = Readonly<Record<string, readonly string[]>>;

export const ANSWER_FLAGS: FlagGroups = {
  "Your answers:": ["sales-lost", "recapture", "flexible", "average-stay", "upgrades"],
  "Your rules:": ["max-discount", "commission", "max-price-change", "opaque-name"],
};

/** Call it once the command has all its flags. */
export function withShortHelp(command: Command, groups: FlagGroups): Command {
  const all = new Option("--help-all", "show every flag").helpGroup("Help:");
  const main = Object.entries(groups).flatMap(([heading, names]) =>
    names.map((name) => (command.options.find(({ long }) => long === `--${name}`) as Option).helpGroup(heading)),
  );
  const others = command.options.filter((option) => !option.hidden && !main.includes(option));
  const help = new Option("-h, --help", "show the main flags").helpGroup("Help:");
  let shown = [...main, help, all];
  return command
    .addHelpOption(help)
    .addOption(all)
    .configureHelp({
      visibleOptions: () => shown,
      // Commander would order the groups by when their first flags were added.
      groupItems: (_, items, headingOf) => groupBy(items, headingOf),
    })
    .on("option:help-all", () => {
      shown = [...main, ...others, help, all];
      command.help();
    });
}
