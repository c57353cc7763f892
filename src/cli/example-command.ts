import type { Command } from "commander";
import { writeCsv } from "../files/csv";
import { listNames } from "../pricing/wording/labels";
import { madeUpCarSheets } from "../sheets/examples/made-up-cars";
import { madeUpHotelSheets } from "../sheets/examples/made-up-hotel";
import { checkDestination, writeOut, writeWhole } from "./output";

const HELP = `
Examples:
  opq example
  opq plan hotel-reservations.csv hotel-rooms.csv hotel-rates.csv --sales-lost 20% --recapture 70%
  opq example --cars
  opq plan car-rentals.csv car-fleet.csv car-daily-rates.csv --sales-lost 20% --recapture 70% --commission 15%`;

export function addExampleCommand(program: Command): void {
  program
    .command("example")
    .description("write a made-up hotel's reservations, rooms and rates to this folder")
    .option("--cars", "write a made-up car counter's rentals, fleet and rates instead")
    .option("--force", "replace the files if they exist")
    .addHelpText("after", HELP)
    .action(({ cars = false, force = false }: { cars?: boolean; force?: boolean }) => {
      const [prefix, sheets] = cars ? ["car", madeUpCarSheets()] : ["hotel", madeUpHotelSheets()];
      const files = sheets.map(({ name, rows }) => ({
        out: `${prefix}-${name.toLowerCase().replaceAll(" ", "-")}.csv`,
        rows,
      }));
      for (const { out } of files) checkDestination({ out, force }, []);
      for (const { out, rows } of files) writeWhole(out, writeCsv(rows), force);
      writeOut(`Wrote ${listNames(files.map(({ out }) => out))}\n`);
    });
}
