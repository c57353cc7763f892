// Detects the seller's trade from the table's headers.
import type { Settings } from "../pricing/options";
import { wordsOf } from "./synonyms";

const CARS = /\b(car|vehicle)\b/;
const ROOMS = /\b(r(oo)?m|rm(cat|type)|zimmertyp)\b/;

/** Goes by the header of the products, and else by a list's other columns. Empty where neither tells. */
export function tradeShownBy(header = "", list?: Record<"isRental" | "hasStays", boolean>): Pick<Settings, "trade"> {
  const words = wordsOf(header);
  if (ROOMS.test(words)) return { trade: "hotel" };
  if (CARS.test(words) || list?.isRental) return { trade: "cars" };
  return list?.hasStays ? { trade: "hotel" } : {};
}
