// `npm run examples` makes the files in examples/ afresh.
import { writeFileSync } from "node:fs";
import { TABLES, WORKBOOKS } from "./files";

async function writeExamples() {
  for (const [name, make] of Object.entries({ ...TABLES, ...WORKBOOKS })) {
    writeFileSync(`examples/${name}`, await make());
    console.log(`Wrote examples/${name}`);
  }
}

void writeExamples();
