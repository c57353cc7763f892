import { expect, test } from "vitest";
import { Reach, reachOf } from "../../../src/workbook/excel/sheet-formulas";

test.each(["=B2*1.1", '=OPQ.REVENUE($B$2:$B$6, C:C, J2#, , 1E+3, "k", TRUE)', '=IF(A1="Rates!", LOG10(2), 5%)'])(
  "%s stays on its sheet",
  (formula) => expect(reachOf(formula)).toBe(Reach.OwnSheet),
);

test.each(["=Rates!B2", "='Q1'!B2", "=SUM(Rooms[Rate])", "=B2*markup", "=B2*税率", '=INDIRECT("Rates!B2")'])(
  "%s may use other sheets",
  (formula) => expect(reachOf(formula)).toBe(Reach.OtherSheets),
);
