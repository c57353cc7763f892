// The layers of docs/architecture.md, for dependency-cruiser: each folder, and what it may import beside itself.
const LAYERS = {
  "src/engine/numerics": [],
  "src/engine/model": ["src/engine/numerics"],
  "src/engine/evaluate": ["src/engine/(numerics|model)"],
  "src/engine/solve": ["src/engine/(numerics|model|evaluate)"],
  "src/engine/estimate": ["src/engine/(numerics|model)"],
  "src/engine/outlook": ["src/engine/numerics"],
  "src/engine/assign": ["src/engine/(numerics|evaluate|outlook)"],
  "src/engine/advise": ["src/engine"],
  "src/engine/season": ["src/engine"],
  "src/jobs": ["src/engine"],
  "src/cells": ["src/engine/numerics"],
  "src/pricing": ["src/(cells|jobs|engine)"],
  "src/tables": ["src/(pricing|cells|engine/(numerics|outlook/seller-data|estimate/usual-sales))"],
  "src/sheets": ["src/(tables|pricing|cells|engine/numerics)"],
  "src/functions": ["src/(tables|pricing|cells|jobs|engine/numerics)"],
  "src/files": ["src/(tables|cells|jobs|engine/numerics)"],
  "src/workbook": ["src/cells"],
  "src/cli": ["src/(files|sheets|tables|pricing|cells|jobs)"],
  taskpane: ["src/(workbook|sheets|tables|pricing|cells|jobs)"],
  playground: ["taskpane", "src/(functions|files|workbook|sheets|pricing|cells|jobs)"],
};

const layerRules = Object.entries(LAYERS).flatMap(([layer, allowed]) => {
  const outside = { path: "^(src|taskpane|playground|test)/", pathNot: [layer, ...allowed].map((to) => `^${to}[/.]`) };
  // Any layer may catch what the engine throws.
  if (!layer.startsWith("src/engine")) outside.pathNot.push("^src/engine/model/model-error");
  const from = { path: `^${layer}/` };
  if (layer.startsWith("src/engine")) return [{ name: "engine-layers", from, to: outside }];
  return [
    { name: "layers", from, to: { ...outside, dependencyTypesNot: ["type-only"] } },
    // Results pass through the outer layers as plain data, so these may name the engine's and the jobs' types.
    { name: "layer-types", from, to: { ...outside, pathNot: [...outside.pathNot, "^src/(engine|jobs)/"] } },
  ];
});

const forbidden = [
  ...layerRules,
  { name: "no-cycles", from: {}, to: { circular: true } },
  { name: "node-only-in-cli", from: { pathNot: "^src/cli/" }, to: { dependencyTypes: ["core"] } },
  { name: "grid-only-in-playground", from: { pathNot: "^playground/" }, to: { path: "@univerjs" } },
  { name: "own-numerics", from: { path: "^src/engine/" }, to: { path: "node_modules", pathNot: "ml-matrix" } },
];

module.exports = {
  forbidden: forbidden.map((rule) => ({ severity: "error", ...rule })),
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
