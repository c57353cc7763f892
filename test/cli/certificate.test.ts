import { X509Certificate } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { localCertificate } from "../../src/cli/certificate";
import { temporaryFolder } from "../support/temporary-folder";

test("the certificate is for localhost, and its own key is the only one kept, for its owner alone", async () => {
  const folder = temporaryFolder();
  const { cert, authorityFile } = await localCertificate(folder);
  const leaf = new X509Certificate(cert);
  expect([leaf.checkHost("localhost"), leaf.checkHost("example.com"), leaf.ca]).toEqual([
    "localhost",
    undefined,
    false,
  ]);
  expect(leaf.verify(new X509Certificate(readFileSync(authorityFile)).publicKey)).toBe(true);
  const keys = readdirSync(folder).filter((name) => readFileSync(join(folder, name), "utf8").includes("PRIVATE KEY"));
  expect(keys).toEqual(["localhost.key"]);
  if (process.platform !== "win32") expect(statSync(join(folder, keys[0])).mode & 0o077).toBe(0);
});

test("it is kept, so that it is trusted once, until it is damaged or a year old", async () => {
  const folder = temporaryFolder();
  const first = await localCertificate(folder);
  expect(await localCertificate(folder)).toEqual(first);

  writeFileSync(join(folder, "localhost.crt"), "damaged");
  const second = await localCertificate(folder);
  expect(second.key).not.toBe(first.key);

  vi.setSystemTime(Date.now() + 365 * 864e5);
  onTestFinished(() => void vi.useRealTimers());
  expect((await localCertificate(folder)).key).not.toBe(second.key);
});
