/** Whether the help links that Excel was given lead to the manual of this site, whose address ends in a slash. */
export async function helpFault(site: string): Promise<string | undefined> {
  const response = await fetch(`${site}functions.json`, { cache: "no-cache" });
  if (!response.ok) return `functions.json could not be loaded (${response.status}), so Excel can have no functions.`;
  const { functions } = (await response.json()) as { functions: { helpUrl?: string }[] };
  if (functions.every(({ helpUrl }) => helpUrl?.startsWith(`${site}manual/`))) return undefined;
  return "The help links lead to another address. Whoever hosts OPQ should run opq manifest with --site.";
}
