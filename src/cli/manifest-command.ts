import type { Command } from "commander";
import localManifest from "../../manifest.xml?raw";
import { InputError } from "../cells/input-error";
import { STANDARD_STREAM } from "./input";
import { writeOut, writeWhole } from "./output";

/** Where manifest.xml, as it stands in the project, looks for the site. */
const LOCAL_SITE = "https://localhost:3000/";

export function addManifestCommand(program: Command): void {
  program
    .command("manifest")
    .description("write the manifest that installs the add-in from your own web host")
    .requiredOption("--url <address>", "the HTTPS address of the folder that holds taskpane.html")
    .option("--out <file>", "write to this file, in place of standard output")
    .option("--force", "let --out replace a file that exists")
    .action(({ url, out, force = false }: { url: string; out?: string; force?: boolean }) => {
      if (out === undefined || out === STANDARD_STREAM) writeOut(manifestFor(url));
      else writeWhole(out, Buffer.from(manifestFor(url)), force);
    });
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
