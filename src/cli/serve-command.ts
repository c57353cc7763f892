import { spawn } from "node:child_process";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { createSecureContext } from "node:tls";
import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../cells/input-error";
import { type KeyPair, localCertificate } from "./certificate";
import { manifestFor } from "./manifest-command";
import { requireDesktopExcel, sideload } from "./sideload";
import { LOOPBACK, serveSite, type Site } from "./site";

interface ServeFlags {
  readonly port: number;
  readonly host: string;
  readonly http?: boolean;
  readonly open?: boolean;
  readonly sideload?: boolean;
  readonly cert?: string;
  readonly key?: string;
}

const HIGHEST_PORT = 65_535;

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("serve the add-in to Excel on this computer, or the playground to a browser")
    .addOption(
      new Option("--port <number>", "the port; 0 for any free one").env("PORT").default(3000).argParser(toPort),
    )
    .option("--host <address>", "the address to listen on; 0.0.0.0 lets other computers in", toHost, LOOPBACK)
    .addOption(new Option("--http", "plain HTTP: enough for the playground, not for Excel").conflicts(["cert", "key"]))
    .addOption(new Option("--sideload", "also add OPQ to this user's Excel, on Windows or a Mac").conflicts("http"))
    .option("--open", "open the playground in the browser")
    .option("--cert <file>", "a PEM certificate of your own, in place of the one made for localhost")
    .option("--key <file>", "its private key")
    .action(async (flags: ServeFlags) => {
      const { url, address } = await (flags.http ? listen(flags) : serveForExcel(flags));
      process.stdout.write(playgroundInstructions(url, address));
      if (flags.open) openBrowser(url);
    });
}

function toPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${HIGHEST_PORT}.`);
}

/** Node would take an empty address, as from an unset shell variable, to mean every network. */
function toHost(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError(`Give an address, such as ${LOOPBACK}.`);
  return text;
}

async function serveForExcel(flags: ServeFlags): Promise<Site> {
  if (flags.sideload) requireDesktopExcel();
  const home = join(homedir(), ".opq");
  const local = flags.cert || flags.key ? undefined : await localCertificate(join(home, "certificates"));
  const site = await listen(flags, local ?? (await readKeyPair(flags)));

  // Alone in its folder, because Excel on Windows takes a whole shared folder as a catalog.
  const manifestFile = join(home, "sideload", "opq-manifest.xml");
  let steps: string;
  try {
    await mkdir(dirname(manifestFile), { recursive: true });
    await writeFile(manifestFile, manifestFor(site.url));
    steps = flags.sideload ? `${sideload(manifestFile)}${AFTER_SIDELOADING}` : sideloadInstructions(manifestFile);
  } catch (error) {
    // A server that went on listening would keep the program from ending.
    await site.close();
    throw error;
  }

  const trust = local ? [trustInstructions(local.authorityFile)] : [];
  const paragraphs = [`OPQ is served at ${site.url}\n`, ...trust, steps];
  process.stdout.write(`${paragraphs.join("\n")}\n`);
  return site;
}

async function readKeyPair({ cert, key }: ServeFlags): Promise<KeyPair> {
  const fault = { code: "badCertificate", place: "--cert and --key", cure: "Give both, as PEM files that match." };
  if (!cert || !key) throw new InputError({ ...fault, problem: "One of them is missing." });
  try {
    const pair = { cert: await readFile(cert, "utf8"), key: await readFile(key, "utf8") };
    createSecureContext(pair);
    return pair;
  } catch (error) {
    throw new InputError({ ...fault, problem: `They cannot be used (${(error as Error).message}).` });
  }
}

async function listen({ host, port }: ServeFlags, tls?: KeyPair): Promise<Site> {
  try {
    // The program is built into the site's bin folder.
    return await serveSite({ root: dirname(__dirname), host, port, tls });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE" || code === "EACCES") {
      const problem = `Port ${port} is ${code === "EACCES" ? "not open to this user" : "in use"}.`;
      throw new InputError({
        code: "badPort",
        problem,
        cure: "Choose another with --port, or with the variable PORT.",
      });
    }
    const problem = `This computer cannot listen on '${host}' (${code}).`;
    throw new InputError({ code: "badHost", place: "--host", problem, cure: "Give one of its own addresses." });
  }
}

function playgroundInstructions(url: string, address: string): string {
  return `The OPQ playground is at ${url}playground/\nListening on ${address}. Press Ctrl-C to stop.\n`;
}

/** Trusting a certificate is the user's decision, so we print the command and never run it. */
function trustInstructions(authorityFile: string): string {
  return `First trust the certificate for localhost. It was made on this computer, and lasts a year.
  Windows  certutil -user -addstore Root "${authorityFile}"
  Mac      security add-trusted-cert -r trustRoot -k ~/Library/Keychains/login.keychain-db "${authorityFile}"
  Linux    Import ${authorityFile} as an authority in the browser's certificate settings.
`;
}

const AFTER_SIDELOADING = `Restart Excel, choose Home > Add-ins > OPQ, and then Opaque Pricing on the Home tab.
The add-in works while this server runs.
`;

function sideloadInstructions(manifestFile: string): string {
  return `On Windows or a Mac, run this again with --sideload. Or sideload the manifest by hand, ${manifestFile}
  Web      In a workbook: Home > Add-ins > More Settings (or Advanced) > Upload My Add-in.
  Windows  Share the folder ${dirname(manifestFile)} with yourself. In File > Options > Trust Center >
           Trust Center Settings > Trusted Add-in Catalogs, add its network path and tick Show in Menu.
           Restart Excel, then Home > Add-ins > Advanced > Shared Folder > OPQ.
  Mac      Copy the manifest into ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef (make
           the folder if need be). Restart Excel, then Home > Add-ins > OPQ.
Then choose Opaque Pricing on the Home tab. The add-in works while this server runs.
`;
}

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: "explorer", darwin: "open" };

/** A courtesy to someone at a terminal. The address is printed as well, so a failure needs no word. */
function openBrowser(url: string): void {
  if (!process.stdout.isTTY) return;
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}
