import { counted } from "../../src/cells/cell";
import { VERSION } from "../../src/pricing/wording/labels";

export interface Finding {
  readonly name: string;
  /** A note is for something that this Excel does differently, and that OPQ does not rely on. */
  readonly status: "ok" | "note" | "failed";
  readonly detail?: string;
}

const MARKS = { failed: "FAILED", note: "Note", ok: "OK" } as const;

export function failuresAmong(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ status }) => status === "failed");
}

export function checkSummary(findings: readonly Finding[]): string {
  const [failed, notes] = [failuresAmong(findings), findings.filter(({ status }) => status === "note")];
  if (failed.length > 0) return `${failed.length} of ${counted(findings.length, "check")} failed.`;
  if (notes.length > 0) return `No check failed, and there is ${counted(notes.length, "note")}.`;
  return `All ${counted(findings.length, "check")} passed.`;
}

/** Plain text to paste into a message, with failures first. It holds nothing of the user's workbook. */
export function reportOf(findings: readonly Finding[], host: readonly string[]): string {
  const lines = Object.entries(MARKS).flatMap(([wanted, mark]) =>
    findings
      .filter(({ status }) => status === wanted)
      .map(({ name, detail }) => `${mark}: ${name}${detail ? `. ${detail}` : ""}`),
  );
  return [`OPQ ${VERSION}: ${checkSummary(findings)}`, ...host, "", ...lines].join("\n");
}
