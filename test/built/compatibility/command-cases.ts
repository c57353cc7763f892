// The `opq` program, as a shell runs it. Each case costs a process, so most try several things at once.
// All data is made up, but for the example workbook of the hotel.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { distPath } from "../../support/dist";
import { type Cases, withoutWording } from "./answers";
import { BOOKINGS, CARS, DAYS, hardMarket, headerRows, UNEVEN, type Rows } from "./inputs";
import { releaseFile } from "./releases";
import { fromCsv, fromXlsx } from "./written-files";

type Content = string | Buffer;

export const commandCases: Cases = {};

/** Runs a command in a folder of its own. `input` is both its standard input and the file `input`. */
async function run(command: string, input: Content, files: Record<string, Content> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "opq-"));
  try {
    for (const [name, content] of Object.entries({ ...files, input })) writeFileSync(join(folder, name), content);
    const child = spawn(process.execPath, [distPath("bin/opq.js"), ...command.split(" ")], { cwd: folder });
    // The program may end before it has read its input.
    child.stdin.on("error", () => undefined).end(input);
    child.stderr.resume();
    const [out, [status]] = await Promise.all([buffer(child.stdout), once(child, "exit")]);
    const file = join(folder, /--out (\S+)/.exec(command)?.[1] ?? "-");
    return { status, stdout: `${out}`, written: existsSync(file) ? readFileSync(file) : undefined };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function add(label: string, command: string, input: Content = "", files?: Record<string, Content>) {
  const id = `${command.split(" ")[0]}: ${label}`;
  if (id in commandCases) throw new Error(`Two cases are called ${id}.`);
  commandCases[id] = async () => {
    const { status, stdout, written } = await run(command, input, files);
    const parts: Record<string, unknown> = {};
    if (stdout && command.includes("--json")) {
      parts.json = withoutWording(JSON.parse(stdout), ["advice", "warnings", "notes", "message"]);
    } else if (stdout && command.includes("--out -")) parts.csv = fromCsv(stdout);
    else parts.text = stdout !== "";
    if (written) parts.file = /--out \S+\.xlsx/.test(command) ? fromXlsx(written) : fromCsv(`${written}`);
    return { status, ...parts, isWritten: Boolean(written) };
  };
}

const csv = (rows: Rows, separator = ",", lineEnd = "\n") => rows.map((row) => row.join(separator) + lineEnd).join("");
const lines = (...rows: string[]) => rows.join("\n");
const workbook = (name: string) => readFileSync(releaseFile("b7d3ec1", name));

const CAR_ROWS = CARS.names.map((name, at) => [name, CARS.prices[at], CARS.valuations[at]]);
const PLAIN = csv([["Product", "Price", "Valuation"], ...CAR_ROWS]);
const FULL = lines(
  "Product,Price,Valuation,Cost,Capacity,Offer,Pool,Include,In pool",
  "Economy,74,35.08,20,60,must,yes,0,0",
  "007,75,33.22,,unlimited,,x,0,0",
  "=1+1,80,34.88,-,,,1,1,0",
  '"Standard, ""plus""",127,58.98,30,40,,TRUE,1,1',
  "Van,,,,,never,no,1,1",
  "大型车,127,52.25,34,15,,,1,1",
);
const MARKETS = lines(
  "Market,Product,Price,Valuation,Cost,Scale,Shoppers,Floor",
  ...CAR_ROWS.map((row, at) => `Airport,${row},${CARS.costs[at]},20,900,`),
  ...CAR_ROWS.slice(2).map((row, at) => `Harbour,${row},10,${at === 0 ? "15,200,65" : ",,"}`),
  "Old town,Economy,30,35,,,,",
  "Old town,Standard,35,50,,,,",
);
const ONE_FAILS = `${MARKETS}\nStation,Economy,call us,35,,,,\nDepot,Van,70,35,,,,\nDepot,Van,80,35,,,,`;
const tableOf = ({ prices, valuations, costs }: { prices: number[]; valuations: number[]; costs?: number[] }) =>
  lines("Product,Price,Valuation,Cost", csv(prices.map((price, at) => [`P${at}`, price, valuations[at], costs?.[at]])));

// Every form of output.
for (const [table, input, flags] of [
  ["one market", PLAIN, "--scale 20"],
  ["every column", FULL, "--stock check --scale 20 --shoppers 200 --decide pool --samples 5000 --seed 3"],
  ["many markets", MARKETS, "--scale 12 --min-pool 2 --workers 1"],
  ["some markets fail", ONE_FAILS, "--scale 12 --decide pool --workers 1 --rows market"],
]) {
  add(`${table} as text`, `optimize input ${flags}`, input);
  add(`${table} as JSON and CSV`, `optimize input ${flags} --json --out plans.csv`, input);
  add(`${table} as xlsx`, `optimize input ${flags} --out plans.xlsx`, input);
}
add("a pipe, by product", "optimize - --scale 12 --workers 2 --rows product --out -", ONE_FAILS);
add("a pipe, by market", "optimize - --scale 20 --rows market --out -", PLAIN);
add("a file is kept", "optimize input --scale 20 --out plans.csv", PLAIN, { "plans.csv": "old,file\n" });
add("a file is replaced", "optimize input --scale 20 --out plans.csv --force", PLAIN, { "plans.csv": "old,file\n" });

// Flags for options.
for (const flags of [
  "--k 2 --opaque-cost 5 --floor 62 --decide assortment --search best",
  "--Min_Pool=2 --maxProducts 2 --step 10 --ending 9 --search exhaustive",
  "--search traditional --method montecarlo --exact-limit 2 --buy-rate 0.2 --covariates Promotion",
]) {
  add(flags, `optimize input --json --scale 20 ${flags}`, PLAIN);
}
add("--search nrv", "optimize input --json --search nrv", tableOf(UNEVEN));
add("--search valuation", "optimize input --json --search valuation", tableOf(UNEVEN));
add("stopped by the work limit", "optimize input --json --effort 0.0001", tableOf(hardMarket(30)));

// Settings blocks.
const SETTINGS = lines(PLAIN, "Scale ($),20", "Min pool,2", "Decide,pool", "step,10", "ending,9", "Opaque price,1");
add("a settings block", "optimize input --json", `${SETTINGS}\nShopers,5`);
add("a flag over a settings block", "optimize input --json --scale 25 --step 4", SETTINGS);
add(
  "settings by the pane's labels",
  "optimize input --json",
  lines(
    ...["Scale:,20", "Cost of an opaque order,5", "Shoppers' caution,2", "Fewest products in the pool,3"],
    ...["Lowest opaque price,62", "Price step,5", "Price ending,4", "Most products on sale,3", "Search effort,2"],
    ...["Search,exhaustive", "Question,assortment", "Shoppers,100", "Simulated shoppers,500", "Seed,1", "", PLAIN],
  ),
);

// Headers. Each column changes the answer, and Clerk would be taken for the products were their header not known.
const ROLES = ["market", "product", "price", "valuation", "cost", "capacity", "offer", "pool", "shoppers"] as const;
for (const headers of headerRows(...ROLES, "floor")) {
  const table = lines(
    `Clerk,${headers},Scale`,
    "Ana,North,A,74,35,5,1,must,no,100,66,20",
    "Ben,North,B,127,59,9,1,,yes,100,66,20",
    "Cy,South,A,80,35,5,,,yes,50,,20",
  );
  add(
    `headers ${headers.slice(0, 3).join(", ")}`,
    "optimize input --json --workers 1 --samples 500 --stock check",
    table,
  );
}

// Tables as people keep them.
add(
  "a title, units, a repeated header, a total and notes",
  "optimize input --json --scale 20",
  lines(
    ...["Made-up rates,,,,", ",,,,", ",Name,PRODUCT,Price,Valuation", ",,,$,$", ",a,Economy,$74.00,35.08"],
    ...[',b,Limousine,"$1,299.50",($40)', ",Name,PRODUCT,Price,Valuation", ",c,Total Comfort,127,58.98"],
    ...[",d,Spare,0,0", ",,Total,1500.5,54.06", ",,,,", ",,Ask Ana,,"],
  ),
);
add(
  "markets in two columns, filled down",
  "optimize input --json --scale 20 --workers 1",
  lines(
    ...["Station,Date,Model,Price,Valuation", "Airport,2025-03-03,Economy,74,35", ",,Standard,127,59"],
    ...["AIRPORT,2025-03-04,Economy,70,35", ",,Standard,120,59", "Harbour,2025-03-03,Economy,60,30"],
  ),
);

// Encodings, separators and line ends.
const ACCENTED = [
  ["Produit", "Prix", "Valuation", "Coût"],
  ["Économique", "74,50 €", "35,08", 20],
  ["Coupé “Œuvre” – Š", "1.127,00 €", "1058,98", 30],
];
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const WINDOWS_1252: Record<string, string> = {
  "€": "\x80",
  Š: "\x8a",
  Œ: "\x8c",
  "“": "\x93",
  "”": "\x94",
  "–": "\x96",
};
const inWindows1252 = (text: string) => Buffer.from([...text].map((it) => WINDOWS_1252[it] ?? it).join(""), "latin1");
for (const [label, input] of Object.entries({
  "UTF-8 with bars": csv(ACCENTED, "|"),
  "marked UTF-8 with sep=": `\ufeffsep=;\r\n${csv(ACCENTED, ";", "\r\n")}`,
  "Windows-1252 with semicolons": inWindows1252(csv(ACCENTED, ";", "\r\n")),
  "Windows-1252 with one accent": inWindows1252("Product,Price,Valuation\nCoupé,74,35\nVan,127,59\n"),
  "marked UTF-16 LE with tabs": utf16(`\ufeff${csv(ACCENTED, "\t", "\r\n")}`),
  "marked UTF-16 BE": utf16(`\ufeff${csv(ACCENTED, ";")}`).swap16(),
  "unmarked UTF-16 LE with carriage returns": utf16(csv(ACCENTED, ";", "\r")),
  "unmarked UTF-16 BE": utf16(csv(ACCENTED, "\t")).swap16(),
})) {
  add(label, "optimize input --json --scale 20", input);
}

// Workbooks. sheets.xlsx has two product tables, one with dates, a hidden one, a history and a sheet of settings.
add("the release's hotel workbook", "optimize input --json --sheet Hotel", workbook("hotel.xlsx"));
add("a chosen sheet", "optimize - --json --sheet dates --workers 1 --out plans.xlsx", workbook("sheets.xlsx"));
add("two tables in a workbook", "optimize input", workbook("sheets.xlsx"));
add("no such sheet", "optimize input --sheet Vans", workbook("sheets.xlsx"));
add("a workbook with settings", "fit input --json --sheet History", workbook("sheets.xlsx"));

// Histories.
add("days as text", "fit input --covariates Promotion", csv(DAYS));
add("days as JSON and CSV", "fit input --covariates Promotion,Distance --json --out products.csv", csv(DAYS));
add("days as xlsx", "fit input --covariates Promotion --out products.xlsx --force", csv(DAYS), { "products.xlsx": "" });
add("bookings as JSON", "fit input --buy-rate 20% --json --scale 5", csv(BOOKINGS));
add("bookings in a pipe, with a settings block", "fit - --out -", `Buy rate;0,2\n\n${csv(BOOKINGS, ";")}`);
add("no buy rate", "fit input --json", csv(BOOKINGS));
add("a product table", "fit input", PLAIN);

// Last period's sales.
const SALES = "Product,Price,Sold\nA,74,100\nB,80,70";
add("last period's sales", "optimize input --scale 20 --shoppers 1000", SALES);
add("last period's sales as JSON", "optimize input --scale 20 --shoppers 1000 --json", SALES);

// Refusals.
add("last period's shares", "optimize input --scale 20", "Product,Price,Share\nA,74,10%\nB,80,7%");
add("a history", "optimize input", csv(DAYS));
add("a number that reads in two ways", "optimize input --json", 'Product,Price,Valuation\nA,"1,234",900');
add("two price columns", "optimize input --out plans.csv", "Product,Price,Rate,Valuation\nA,74,75,35");
add("neither CSV nor xlsx", "optimize input", Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1, 0, 0]));
add("no such file", "optimize missing.csv");
add("an unknown flag", "optimize input --scael 20", PLAIN);
add("a bad value of a flag", "optimize input --scale -20", PLAIN);
add("an unknown kind of file", "optimize input --out plans.pdf", PLAIN);

// Planning, on the examples of release 9701199 and on files that it wrote.
const ANSWERS = "--sales-lost 20% --recapture 70%";
/** That release's defaults, spelt out, so that only the cases "on the defaults" depend on them. */
const RULES =
  "--stock plan --upgrades no --honest-pool no --same-pool no --step none --forecast-range 1.2 --undercut yes --average-stay 1";
const GIVEN = `${RULES} ${ANSWERS}`;
const THREE_NIGHTS = "hotel-week.csv --last-date 2027-01-06 --workers 1";

/** A case whose command names files of that release's folder. */
function addOnFiles(label: string, command: string, input?: Content) {
  const names = command.match(/(?<!--out) [\w-]+\.(csv|xlsx)/g)?.map((name) => name.trim()) ?? [];
  const files = names.map((name) => [name, readFileSync(releaseFile("9701199", name))]);
  add(label, command, input, Object.fromEntries(files));
}

addOnFiles("one market on the defaults", `plan forecast.csv ${ANSWERS} --json`);
addOnFiles("many dates on the defaults", `plan ${THREE_NIGHTS} ${ANSWERS} --average-stay 1 --out -`);
addOnFiles("one market", `plan forecast.csv ${GIVEN} --json --out plan.xlsx`);
addOnFiles("many dates", `plan ${THREE_NIGHTS} ${GIVEN} --json --out plan.xlsx`);
addOnFiles(
  "a previous load sheet and her decisions",
  `plan hotel-week.csv ${GIVEN} --last-date 2027-01-08 --workers 2 --max-discount 25% --previous load.csv ` +
    "--overrule 2027-01-05=closed --overrule 2027-01-06=149 --out next.csv",
);
addOnFiles(
  "upgrades and one honest pool",
  `plan ${THREE_NIGHTS} ${ANSWERS} --stock plan --upgrades --honest-pool --same-pool --undercut yes --date-draws no --average-stay 1 --step 5 --ending 4 ` +
    "--forecast-range 1.1 --commission 2% --min-discount 10% --min-gain 0.1% --min-chance 10% --sales-lost-range 1.3 " +
    "--recapture-range 1.3 --opaque-name ROH --currency CHF --json --out load.csv",
);
addOnFiles(
  "reservations and rooms",
  `plan reservations.csv rooms.csv ${GIVEN} --first-date 2027-03-01 --last-date 2027-03-03 --workers 1 --json --out load.csv`,
);
addOnFiles("list prices", `plan notebooks.csv ${GIVEN} --flexible 30% --json --out load.csv`);
addOnFiles("shopper types", `plan business-and-leisure.csv ${RULES} --json`);
addOnFiles(
  "a stored workbook",
  "plan workbook.xlsx --sheet Bookings --stock plan --upgrades no --same-pool no --forecast-range 1.2 --undercut yes --average-stay 1 --workers 1 --out -",
);
addOnFiles("a history", `plan input ${RULES} --json`, csv(DAYS));
addOnFiles("some markets fail", `plan input ${RULES} --scale 12 --workers 1 --json --out load.csv`, ONE_FAILS);
addOnFiles("no answers", "plan forecast.csv --out load.csv");
addOnFiles("a forecast", `optimize forecast.csv ${ANSWERS} --stock check --json`);

addOnFiles("reservations", "read reservations.csv --json --out history.csv");
addOnFiles(
  "reservations and rooms",
  "read reservations.csv rooms.csv --first-date 2027-03-01 --last-date 2027-03-03 --count-by arrival --out table.xlsx",
);
add(
  "chosen columns and rows",
  "read input --column product=What --column price=Ask --column forecast=Hope --where Desk!=B --date-order dmy --out -",
  lines("Date,Desk,What,Ask,Hope", "4/1/2027,A,Twin,120,9", "4/1/2027,B,Twin,99,2", "5/1/2027,A,Suite,190,3"),
);
add("unknown headers", "read input --json", lines("What,Ask,Hope", "Twin,120,9"));

addOnFiles("one market", `pilot forecast.csv ${GIVEN} --length 4 --json --out pilot.xlsx`);
addOnFiles("many dates", `pilot hotel-week.csv ${GIVEN} --last-date 2027-01-07 --length 4 --json --out actuals.csv`);
addOnFiles("one market", `review forecast.csv ${GIVEN} --actuals pilot-sales.csv --json --out review.csv`);
addOnFiles(
  "the release's sheet for the actual sales",
  `review hotel-week.csv ${GIVEN} --actuals pilot-actuals.csv --json --out review.xlsx`,
);

// Help gains flags, so only their names are pinned.
for (const command of ["plan", "read", "pilot", "review", "optimize", "fit", "serve", "manifest"]) {
  commandCases[`${command}: flags in the help`] = async () => {
    const { status, stdout } = await run(`${command} --help`, "").then((short) =>
      short.stdout.includes("--help-all") ? run(`${command} --help-all`, "") : short,
    );
    const flags = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm)];
    const takesValue = Object.fromEntries(flags.map(([, flag, value]) => [flag, Boolean(value)]));
    return { status, takesValue };
  };
}
