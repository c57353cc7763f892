// `npm run record:release -- DIST`: records every case from DIST, the dist folder of a build of commit b7d3ec1.
// Run it after adding a case. The recordings' diff must then hold only new lines.
import { resolve } from "node:path";
import { writeRecording, type Answer } from "./answers";

async function record(dist: string) {
  // The cases load the build as they are imported.
  process.env.OPQ_DIST = resolve(process.env.INIT_CWD ?? "", dist);
  const recordings = {
    formulas: (await import("./formula-cases")).formulaCases,
    commands: (await import("./command-cases")).commandCases,
    library: (await import("./library-cases")).libraryCases,
  };
  for (const [name, cases] of Object.entries(recordings)) {
    const answers: Record<string, Answer> = {};
    for (const [id, answer] of Object.entries(cases)) answers[id] = await answer();
    writeRecording(name, answers);
    console.log(`${name}: ${Object.keys(answers).length} cases`);
  }
}

if (!process.argv[2]) throw new Error("Give the release's dist folder: npm run record:release -- DIST");
record(process.argv[2]);
