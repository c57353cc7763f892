// The one definition of which bookings are opaque.
import { roughName } from "../../cells/cell";
import { getOrMake } from "../../cells/maps";
import type { Booking } from "../../engine/outlook/seller-data";
import type { Settings } from "../../pricing/options";

const LIKELY = /opaque|run.of.(the.)?house|^roh\b|mystery|surprise|manager.?s.special|may.vary|wild.?card/i;
/** A "Surprise weekend" rate or a "Mystery Suite" with its own stock is for a known room, whose guest must not be moved. */
const CERTAIN =
  /(?<!\p{L})(opaque|roh|run.of.(the.)?house)(?!\p{L})|^(mystery|wild.?card|(mystery|surprise|wild.?card).(car|room))$/iu;

export function looksOpaque(product: string): boolean {
  return LIKELY.test(product);
}

/** Whether a name means the opaque product wherever it stands, even as a rate code or in a table of stock. */
export function namesOpaque(text: string, { opaqueName }: Pick<Settings, "opaqueName"> = {}): boolean {
  return CERTAIN.test(text) || (opaqueName !== undefined && roughName(text) === roughName(opaqueName));
}

export type OpaqueTest = (booking: Pick<Booking, "product" | "rateCode">) => boolean;

/** A booking is opaque by its product or by its rate code. `stocked` are the products of the tables of stock. */
export function opaqueTest(settings: Settings, stocked: readonly string[]): OpaqueTest {
  const real = new Set(stocked.map(roughName));
  const [products, codes] = [new Map<string, boolean>(), new Map<string, boolean>()];
  const isProduct = (name: string): boolean =>
    namesOpaque(name, settings) || (looksOpaque(name) && !real.has(roughName(name)));
  return ({ product, rateCode }) =>
    getOrMake(products, product, () => isProduct(product)) ||
    (rateCode !== undefined && getOrMake(codes, rateCode, () => namesOpaque(rateCode, settings)));
}
