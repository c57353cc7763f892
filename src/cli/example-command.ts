import type { Command } from "commander";
import { writeCsv } from "../files/csv";
import { listNames } from "../pricing/wording/labels";
import { madeUpHotelSheets } from "../sheets/examples/made-up-hotel";
import { checkDestination, writeOut, writeWhole } from "./output";

const HELP = `
Example:
  opq example
  opq plan hotel-reservations.csv hotel-rooms.csv hotel-rates.csv --sales-lost 20% --recapture 70%`;

export function addExampleCommand(program: Command): void {
  program
    .command("example")
    .description("write a made-up hotel's reservations, rooms and rates to this folder")
    .option("--force", "replace the files if they exist")
    .addHelpText("after", HELP)
    .action(({ force = false }: { force?: boolean }) => {
      const files = madeUpHotelSheets().map(({ name, rows }) => ({ out: `hotel-${name.toLowerCase()}.csv`, rows }));
      for (const { out } of files) checkDestination({ out, force }, []);
      for (const { out, rows } of files) writeWhole(out, writeCsv(rows), force);
      writeOut(`Wrote ${listNames(files.map(({ out }) => out))}\n`);
    });
}
