import { overTotal, sharesOf, type Baseline } from "../model/baseline";
import type { Flags, Market } from "../model/market";
import { AliasTable } from "../numerics/alias-table";

/** Draws what a shopper would buy without the opaque product. The index past the last product is buying nothing. */
export function firstChoices(market: Market, baseline: Baseline, offered: Flags): AliasTable {
  return new AliasTable([...sharesOf(market, baseline, offered), overTotal(baseline, 0)]);
}
