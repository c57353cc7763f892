import { X509Certificate } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";

/** A certificate and its private key, in PEM. */
export interface KeyPair {
  readonly cert: string;
  readonly key: string;
}

export interface LocalCertificate extends KeyPair {
  /** The file that the user must trust, once. */
  readonly authorityFile: string;
}

const VALID_DAYS = 365;
const RENEW_MILLISECONDS_EARLY = 24 * 60 * 60 * 1000;

/** The certificate for localhost that is kept in a folder, made anew where it is missing, damaged or about to expire. */
export async function localCertificate(folder: string): Promise<LocalCertificate> {
  const files = ["authority.crt", "localhost.crt", "localhost.key"].map((name) => join(folder, name));
  let texts = await Promise.all(files.map((file) => readFile(file, "utf8").catch(() => "")));
  if (texts.includes("") || !isCurrent(texts[1])) {
    texts = await issueCertificates();
    await mkdir(folder, { recursive: true });
    await Promise.all(files.map((file, index) => writeFile(file, texts[index], { mode: 0o600 })));
  }
  return { authorityFile: files[0], cert: texts[1], key: texts[2] };
}

function isCurrent(cert: string): boolean {
  try {
    return Date.parse(new X509Certificate(cert).validTo) > Date.now() + RENEW_MILLISECONDS_EARLY;
  } catch {
    return false;
  }
}

/** The authority's own key is thrown away, so trusting it can vouch for nothing but this one certificate. */
async function issueCertificates(): Promise<string[]> {
  // It is a third of the program, and no other command should wait for it to load.
  const { createCA, createCert } = await import("mkcert");
  const subject = { organization: "OPQ on localhost", countryCode: "ZZ", state: "None", locality: "None" };
  const ca = await createCA({ ...subject, validity: VALID_DAYS });
  const { cert, key } = await createCert({ ca, domains: ["localhost", "127.0.0.1", "::1"], validity: VALID_DAYS });
  return [ca.cert, cert, key];
}
