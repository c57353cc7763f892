// Microsoft's types note each member's requirement set. The adapter is held to the set that the manifest declares.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";

const FOLDER = "src/workbook/excel";
const DECLARED = Number(/Name="ExcelApi" MinVersion="1\.(\d+)"/.exec(readFileSync("manifest.xml", "utf8"))?.[1]);

interface Use {
  member: string;
  /** The minor version of ExcelApi 1 that it needs; Infinity for any other set. */
  needs: number;
  /** The version that an enclosing `if` has checked for. */
  guard: number;
}

function guardOf(node: ts.Node): number {
  const check = ts.findAncestor(node, (child) => ts.isIfStatement(child.parent ?? child) && isThenBranch(child));
  const condition = check ? (check.parent as ts.IfStatement).expression.getText() : "";
  return Number(/^Office\.context\.requirements\.isSetSupported\("ExcelApi", "1\.(\d+)"\)$/.exec(condition)?.[1] ?? 0);
}

const isThenBranch = (node: ts.Node) => (node.parent as ts.IfStatement).thenStatement === node;

function usesOfExcel(): Use[] {
  const files = readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`);
  const options = { types: ["office-js"], lib: ["lib.es2023.d.ts"], moduleResolution: ts.ModuleResolutionKind.Bundler };
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const uses: Use[] = [];

  function memberAt(node: ts.Node): ts.Symbol | undefined {
    if (ts.isPropertyAccessExpression(node)) return checker.getSymbolAtLocation(node.name);
    if (ts.isBindingElement(node)) {
      return checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
    }
    if (ts.isPropertyAssignment(node)) return checker.getContextualType(node.parent)?.getProperty(node.name.getText());
    return undefined;
  }

  function visit(node: ts.Node) {
    const member = memberAt(node);
    const set = /\[Api set: (\w+) 1\.(\d+)/.exec(member?.declarations?.[0].getFullText() ?? "");
    if (member && set) {
      uses.push({
        member: member.name,
        needs: set[1] === "ExcelApi" ? Number(set[2]) : Infinity,
        guard: guardOf(node),
      });
    }
    node.forEachChild(visit);
  }

  for (const file of files) visit(program.getSourceFile(file) as ts.SourceFile);
  return uses;
}

test("every member of Excel's API is inside the declared set, or behind a check for its own", () => {
  const uses = usesOfExcel();
  expect(uses).toContainEqual({ member: "onChanged", needs: 9, guard: 0 });
  expect(uses).toContainEqual({ member: "valueTypes", needs: 1, guard: 0 });
  expect(uses.filter(({ needs }) => needs > DECLARED)).toEqual([
    { member: "onRowSorted", needs: 10, guard: 12 },
    { member: "onNameChanged", needs: 17, guard: 17 },
    { member: "mergeUndoGroup", needs: 20, guard: 20 },
  ]);
});
