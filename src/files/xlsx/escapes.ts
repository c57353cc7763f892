const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What XML cannot hold, or would change, and an underscore that would itself read as an escape. */
const UNFIT = /[^\t\n\P{Cc}]|[\p{Cs}\ufffe\uffff]|_(?=x[\da-fA-F]{4})/gu;

/** Text for an element or an attribute. */
export function escapeText(text: string): string {
  const hex = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text
    .replace(UNFIT, (character) => `_x${hex(character)}_`)
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Takes back Excel's own escapes, such as _x000D_. The XML parser has dealt with the entities. */
export function unescapeText(text: string): string {
  return text.replace(/\r\n?|_x([\da-fA-F]{4})_/g, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : "\n",
  );
}
