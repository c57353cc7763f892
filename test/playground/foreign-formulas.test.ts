import { expect, test } from "vitest";
import { isForeign } from "../../playground/formulas/foreign-formulas";

test.each(["=SUM(Rooms[Price])", "=[@Price]*2", "=[1]Rates!A1", "='[1]My rates'!A1", "=B2*tax_rate", "=MYMACRO(A1)"])(
  "%s is foreign",
  (formula) => expect(isForeign(formula)).toBe(true),
);

test.each([
  '=OPQ.REVENUE(B$2:$B9, C:C, E2#, , 1.5E+3, "name [x]", TRUE)',
  "=sum(Rates!a1, 'My rates'!$A$1, 3:4)",
  "=IFERROR(#N/A, #DIV/0!)",
  "=LET(rate, A1, rate*2)",
  "=LET(twice, LAMBDA(n, 2*n), twice(@A1:A3))",
  "=XLOOKUP(1, A1:A3, B1:B3)",
])("%s is not", (formula) => expect(isForeign(formula)).toBe(false));
