import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import localManifest from "../../manifest.xml?raw";
import { InputError } from "../cells/input-error";
import { STANDARD_STREAM } from "./input";
import { writeOut, writeWhole } from "./output";
import { LOCAL_SITE, withHelpAt } from "./site-address";

interface ManifestFlags {
  readonly url: string;
  readonly site?: string;
  readonly out?: string;
  readonly force?: boolean;
}

export function addManifestCommand(program: Command): void {
  program
    .command("manifest")
    .description("write the manifest that installs the add-in from your own web host")
    .requiredOption("--url <address>", "the HTTPS address of the folder that holds taskpane.html")
    .option("--site <folder>", "your copy of dist, whose functions.json gets help links for that address")
    .option("--out <file>", "write to this file, in place of standard output")
    .option("--force", "let --out replace a file that exists")
    .action(({ url, site, out, force = false }: ManifestFlags) => {
      const metadata = site === undefined ? undefined : readMetadata(site);
      if (out === undefined || out === STANDARD_STREAM) writeOut(manifestFor(url));
      else writeWhole(out, Buffer.from(manifestFor(url)), force);
      if (metadata) writeWhole(metadata.file, Buffer.from(withHelpAt(metadata.text, siteFolder(url))), true);
    });
}

function readMetadata(folder: string): { file: string; text: string } {
  const file = join(folder, "functions.json");
  try {
    return { file, text: readFileSync(file, "utf8") };
  } catch (error) {
    const problem = `${file} cannot be read (${(error as NodeJS.ErrnoException).code}).`;
    throw new InputError({
      code: "badSite",
      place: "--site",
      problem,
      cure: "Give the folder that holds taskpane.html.",
    });
  }
}

export function manifestFor(address: string): string {
  // A URL has its quotes and angle brackets percent-encoded already, which leaves one character for XML to mind.
  const site = siteFolder(address).replaceAll("&", "&amp;");
  return localManifest.replaceAll(LOCAL_SITE, () => site);
}

function siteFolder(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || url.hostname.includes('"')) throw badAddress(`'${address}' is not a web address.`);
  if (url.protocol !== "https:") throw badAddress("Excel loads add-ins over HTTPS only.");
  if (url.username || url.password) throw badAddress("The address holds a user name or a password.");
  if (url.search || url.hash) throw badAddress("The address has a part after ? or #.");
  return `${url.origin}${url.pathname.replace(/\/(taskpane\.html)?$/, "")}/`;
}

function badAddress(problem: string): InputError {
  const cure = "Give the folder that holds taskpane.html, such as https://example.com/opq/.";
  return new InputError({ code: "badUrl", place: "--url", problem, cure });
}
