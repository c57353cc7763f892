// Each release is a folder test/fixtures/release-<commit>, with its answers and the files that cases take from it.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serialize } from "./answers";

const FIXTURES = join(__dirname, "../../fixtures");

export const SUITES = ["formulas", "commands", "library"] as const;
type Suite = (typeof SUITES)[number];

/** Answers by the ids of their cases. It leaves out those that an earlier release gave too. */
type Recording = Record<string, unknown>;

export const releaseFile = (release: string, name: string) => join(FIXTURES, `release-${release}`, name);

export const RELEASES = readdirSync(FIXTURES)
  .flatMap((name) => /^release-(.+)/.exec(name)?.[1] ?? [])
  .filter((release) => existsSync(releaseFile(release, "commands.json")));

export function recordingOf(release: string, suite: Suite): Recording {
  return RELEASES.includes(release) ? JSON.parse(readFileSync(releaseFile(release, `${suite}.json`), "utf8")) : {};
}

const ANSWERS = RELEASES.map((release) => ({
  release,
  answers: Object.assign({}, ...SUITES.map((suite) => recordingOf(release, suite))) as Recording,
}));

/** A case's answers, by the releases under which they are recorded. */
export const recordedAnswers = (id: string) =>
  new Map(ANSWERS.filter(({ answers }) => id in answers).map(({ release, answers }) => [release, answers[id]]));

/** A line for each answer, so that a diff shows which are new. */
export function writeRecording(release: string, suite: Suite, recording: Recording) {
  const lines = Object.entries(recording).map(([id, answer]) => `${JSON.stringify(id)}: ${serialize(answer)}`);
  mkdirSync(releaseFile(release, ""), { recursive: true });
  writeFileSync(releaseFile(release, `${suite}.json`), `{\n${lines.join(",\n")}\n}\n`);
}
