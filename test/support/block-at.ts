import { parseAddress } from "../../src/cells/address";

/** The block at an address that a test gives, such as "B2:C9". */
export function blockAt(address: string) {
  const block = parseAddress(address);
  if (!block) throw new Error(`${address} is not an address.`);
  return block;
}
