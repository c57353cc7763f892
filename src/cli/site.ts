import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer as createHttpServer, type RequestListener, type ServerResponse } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { isIPv6, type AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import type { KeyPair } from "./certificate";
import { LOCAL_SITE, withHelpAt } from "./site-address";

export interface SiteOptions {
  /** The build. Nothing outside it is served. */
  readonly root: string;
  readonly host?: string;
  /** 0 takes any free port. */
  readonly port: number;
  /** Absent for plain HTTP. */
  readonly tls?: KeyPair;
}

export interface Site {
  /** Ends in a slash. */
  readonly url: string;
  /** The address that it listens on. */
  readonly address: string;
  close(): Promise<void>;
}

export const LOOPBACK = "127.0.0.1";

const METHODS = ["GET", "HEAD", "OPTIONS"];
const REACHED_AS_LOCALHOST = [LOOPBACK, "0.0.0.0", "::"];

export async function serveSite({ root, host = LOOPBACK, port, tls }: SiteOptions): Promise<Site> {
  const server = tls ? createHttpsServer(tls, answerFrom(root, "https")) : createHttpServer(answerFrom(root, "http"));
  await once(server.listen(port, host), "listening");
  const bound = server.address() as AddressInfo;
  return {
    url: `${tls ? "https" : "http"}://${nameOf(host)}:${bound.port}/`,
    address: bound.address,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}

function nameOf(host: string): string {
  if (REACHED_AS_LOCALHOST.includes(host)) return "localhost";
  return isIPv6(host) ? `[${host}]` : host;
}

/** Its help links lead to the address by which the site was reached, unless `opq manifest` gave them another. */
async function sendMetadata(root: string, reachedAs: string, response: ServerResponse): Promise<void> {
  const text = await readFile(join(root, "functions.json"), "utf8").catch(() => undefined);
  if (text === undefined) return void response.writeHead(404).end();
  const isToMove = text.includes(LOCAL_SITE) && URL.canParse(reachedAs);
  response
    .writeHead(200, { "Content-Type": "application/json", "Cache-Control": "no-cache" })
    .end(isToMove ? withHelpAt(text, `${new URL(reachedAs).origin}/`) : text);
}

function answerFrom(root: string, scheme: "http" | "https"): RequestListener {
  // "dev" looks files up as they are asked for, so that a new build is served at once.
  const sendFile = sirv(root, { dev: true, etag: true, extensions: ["html"] });
  return (request, response) => {
    const [path] = (request.url ?? "/").split("?");
    // Excel on the web fetches functions.json from its own origin.
    response.setHeader("Access-Control-Allow-Origin", "*");
    response.setHeader("X-Content-Type-Options", "nosniff");
    // Office shows a stock icon in place of one that it may not cache.
    if (path.startsWith("/assets/")) response.setHeader("Cache-Control", "public, max-age=86400");
    // No file here is read in parts, and sirv throws on a range that ends before it starts.
    delete request.headers.range;

    if (!METHODS.includes(request.method ?? "")) response.writeHead(405, { Allow: METHODS.join(", ") }).end();
    else if (request.method === "OPTIONS") response.writeHead(204, { "Access-Control-Allow-Headers": "*" }).end();
    else if (path === "/" || path === "/playground") response.writeHead(302, { Location: "playground/" }).end();
    else if (path === "/functions.json") void sendMetadata(root, `${scheme}://${request.headers.host ?? ""}`, response);
    else sendFile(request, response);
  };
}
