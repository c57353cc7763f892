// `npm run record:release -- COMMIT DIST`, where DIST is the dist folder of a build of that commit.
// A new release gets every answer that is not yet recorded. One that is there already gets only the new cases.
import { resolve } from "node:path";
import { differences, serialize } from "./answers";
import { recordedAnswers, recordingOf, RELEASES, SUITES, writeRecording } from "./releases";

const isSame = (one: unknown, other: unknown) => differences(one, other).length + differences(other, one).length === 0;

async function record(release: string, dist: string) {
  // The cases load the build as they are imported.
  process.env.OPQ_DIST = resolve(process.env.INIT_CWD ?? "", dist);
  const cases = {
    formulas: (await import("./formula-cases")).formulaCases,
    commands: (await import("./command-cases")).commandCases,
    library: (await import("./library-cases")).libraryCases,
  };
  const recordings = SUITES.map((suite) => ({ suite, recording: recordingOf(release, suite) }));
  for (const { suite, recording } of recordings) {
    for (const [id, run] of Object.entries(cases[suite])) {
      const known = [...recordedAnswers(id).values()];
      if (known.length > 0 && RELEASES.includes(release)) continue;
      const answer = JSON.parse(serialize(await run()));
      if (!known.some((other) => isSame(other, answer))) recording[id] = answer;
    }
    console.log(`${suite}: ${Object.keys(recording).length} answers`);
  }
  // Only now, so that a failure leaves no part of a release.
  for (const { suite, recording } of recordings) writeRecording(release, suite, recording);
}

const [release, dist] = process.argv.slice(2);
if (!dist || !/^[0-9a-f]{7,40}$/.test(release)) {
  throw new Error("Give the release's commit and its dist folder: npm run record:release -- COMMIT DIST");
}
record(release, dist);
