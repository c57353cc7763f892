const [FNV_OFFSET, FNV_PRIME] = [0x811c9dc5, 0x01000193];

/** A short code that changes with the text: its FNV-1a hash. It shows edits, and guards nothing. Workbooks store it. */
export function fingerprint(text: string): string {
  let hash = FNV_OFFSET;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return `#${(hash >>> 0).toString(16).padStart(8, "0")}`;
}
