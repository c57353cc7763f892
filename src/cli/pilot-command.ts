// `opq pilot`.
import { type Command, InvalidArgumentError } from "commander";
import { labelOf } from "../cells/cell";
import { JobClient } from "../jobs/job-client";
import { offersOfPilot } from "../pricing/pilot/offer-record";
import { isPilotLength, PILOT_LENGTH, PILOT_LENGTH_CURE, planPilot } from "../pricing/pilot/plan-pilot";
import { formatMoney } from "../pricing/wording/amounts";
import { pilotPlanWords } from "../pricing/wording/pilot-words";
import { actualsLayout, pilotLayout } from "../sheets/pilot-sheets";
import { recordLayout } from "../sheets/record-sheet";
import { morningOfList } from "../tables/reading";
import { addOptionFlags } from "./option-flags";
import { addFileFlags, deliver, type FileFlags } from "./output";
import { ANSWER_FLAGS, withShortHelp } from "./short-help";
import { addWorkersFlag, readRun, solveRun, withBarAndFlags } from "./solve-file";
import { factLines, tell, textTable } from "./terminal";

const PILOT_HELP = `
It plans as opq plan does, and splits the first open dates into test and control
dates, or with stays into whole weeks. An xlsx file has the offers to load and a
sheet for the actual sales; a CSV file has only the latter. From a list of
reservations nothing needs typing: give the xlsx file to opq review --previous.

Example:
  opq pilot forecast.csv --sales-lost 20% --recapture 70% --out pilot.xlsx`;

export function addPilotCommand(program: Command): void {
  const command = program
    .command("pilot")
    .description("plan a pilot: test and control dates, and what they can settle")
    .argument("<file...>", "the tables, as for opq plan");
  addWorkersFlag(addFileFlags(command, "write the pilot")).option(
    "--length <number>",
    `its dates (default: ${PILOT_LENGTH.dates}, or ${PILOT_LENGTH.weeks} weeks with stays), or its periods for one market (${PILOT_LENGTH.periods})`,
    toLength,
  );
  addOptionFlags(command, "PLAN", { isPlanning: true }).addHelpText("after", PILOT_HELP).action(pilot);
  withShortHelp(command, { ...ANSWER_FLAGS, "The pilot:": ["length", "as-of", "column", "out", "json", "force"] });
}

function toLength(text: string): number {
  if (isPilotLength(Number(text))) return Number(text);
  throw new InvalidArgumentError(PILOT_LENGTH_CURE);
}

async function pilot(files: string[], flags: FileFlags & { readonly length?: number }): Promise<void> {
  const run = await solveRun(await readRun(files, flags), flags);
  const { source, notes } = run;
  const plan = await withBarAndFlags("Simulating", (onProgress) =>
    planPilot(run, flags.length, { jobs: new JobClient(), onProgress }),
  );
  const days = plan.days.map(({ label, isTest, isOpen, view }) => ({
    market: labelOf(label),
    group: isTest ? "test" : "control",
    opaquePrice: isOpen ? view.opaquePrice : null,
    pool: isOpen ? view.pool : [],
  }));
  const [words, morning] = [pilotPlanWords(plan), morningOfList(run.data)];
  const { settled, datesToTell, width, downside, early } = plan.prospects;
  const rows = days.map(({ market, group, opaquePrice, pool }) => [
    market,
    group,
    opaquePrice === null ? "closed" : formatMoney(opaquePrice),
    pool.join(", "),
  ]);
  await deliver(
    {
      text: () => [
        words.sentence,
        "",
        ...factLines(words.facts),
        "",
        ...textTable([["Market", "Group", "Opaque price", "Pool"], ...rows], "llrl"),
      ],
      headline: () => words.sentence,
      json: () => [
        JSON.stringify({ markets: days, settled, datesToTell, width, downside, early, advice: words.sentence, notes }),
      ],
      csv: () => actualsLayout(plan).rows,
      xlsx: () => [
        pilotLayout(plan, source, morning !== undefined),
        actualsLayout(plan),
        ...(morning === undefined ? [] : [recordLayout(offersOfPilot(plan, morning))]),
      ],
      warnings: () => [],
    },
    flags,
  );
  notes.forEach(tell);
}
