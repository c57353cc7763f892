import type { ChoiceModel } from "../../src/engine/model/choice-model";
import { column, loadFunctions } from "../support/built-functions";

const built = loadFunctions({ bare: false });

/** A formula of the built functions.js over a market, ready to run: offers take `rho`, and searches do not. */
export function formulaOn(
  name: string,
  market: ChoiceModel,
  { rho = undefined as number | undefined, options = [] as unknown[], functions = built } = {},
) {
  const asRange = (values: readonly number[]) => values.flatMap((value) => column(value));
  const costs = market.costs ? ["costs", asRange(market.costs)] : [];
  const between = rho === undefined ? [null] : [null, rho];
  return functions.prepare(
    name,
    asRange(market.prices),
    asRange(market.valuations),
    ...between,
    market.scale,
    ...costs,
    ...options,
  );
}

export const reported = (report: unknown[][], label: string) => report.find(([name]) => name === label)?.[1];
