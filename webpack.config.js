// Each configuration builds alone: `webpack --config-name functions`. OPQ_DIST moves the output.
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const CustomFunctionsMetadataPlugin = require("custom-functions-metadata-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const CssPlugin = require("mini-css-extract-plugin");
const { BannerPlugin, Compilation, DefinePlugin } = require("webpack");
const { fingerprintOfSources } = require("./scripts/build");
const { DIST } = require("./scripts/paths");

const LANGUAGE = "es2022";
const FUNCTIONS = path.join(__dirname, "src/functions/functions.ts");
const BUILD = fingerprintOfSources().slice(0, 12);
const namingTheBuild = () => new DefinePlugin({ OPQ_BUILD: JSON.stringify(BUILD) });

const typescript = { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: LANGUAGE } };
// zip.js notes its own address, which would put the path of the checkout into a bundle.
const withoutOwnAddress = {
  test: /@zip\.js/,
  loader: "esbuild-loader",
  options: { target: LANGUAGE, define: { "import.meta.url": "undefined" } },
};
const styles = { test: /\.css$/, use: [CssPlugin.loader, "css-loader"] };
// `import text from "./file.csv?raw"`, as in Vite, so that tests can load the same modules.
const rawText = { resourceQuery: /raw/, type: "asset/source" };

function bundle(name, { folder = ".", output, rules = [], ...rest }) {
  return {
    name,
    mode: "production",
    context: __dirname,
    target: ["web", LANGUAGE],
    resolve: { extensions: [".ts", ".tsx", ".js"] },
    module: {
      rules: [typescript, rawText, withoutOwnAddress, ...rules],
      parser: { javascript: { exportsPresence: "error" } },
    },
    // Terser, the default, makes a playground whose grid never draws.
    optimization: { minimizer: [new EsbuildPlugin({ target: LANGUAGE, css: true, legalComments: "eof" })] },
    // Relative addresses let any host serve the build under any path. Only a folder with one owner is emptied.
    output: { path: path.join(DIST, folder), publicPath: "", clean: folder !== ".", ...output },
    performance: false,
    stats: "errors-warnings",
    ...rest,
  };
}

function page(name, { template, filename, plugins = [], ...rest }) {
  return bundle(name, {
    rules: [styles],
    plugins: [
      new HtmlPlugin({ template, filename, hash: true, templateParameters: { build: BUILD } }),
      new CssPlugin(),
      namingTheBuild(),
      ...plugins,
    ],
    // The pages hold React, Fluent UI and the grid, which take most of a build and seldom change.
    cache: {
      type: "filesystem",
      name: `${name}-${path.basename(DIST)}`,
      buildDependencies: { config: [module.filename] },
    },
    ...rest,
  });
}

function forNode(name, rest) {
  return bundle(name, { target: "node20", optimization: { minimize: false }, ...rest });
}

/** A script host such as Node's `vm` intercepts each use of a global, so look those of the hot loops up once. */
function localGlobals() {
  const names =
    "Array,Boolean,Date,Float64Array,Int32Array,Uint8Array,Uint32Array,Map,Math,Number,Object,Promise,Set,String,Symbol";
  const afterMinifying = { raw: true, include: /\.js$/, stage: Compilation.PROCESS_ASSETS_STAGE_REPORT };
  return [
    new BannerPlugin({ ...afterMinifying, banner: `{const {${names}}=globalThis;` }),
    new BannerPlugin({ ...afterMinifying, banner: "}", footer: true }),
  ];
}

module.exports = [
  bundle("functions", {
    entry: { functions: FUNCTIONS },
    output: { asyncChunks: false },
    plugins: [new CustomFunctionsMetadataPlugin({ input: FUNCTIONS, output: "functions.json" }), ...localGlobals()],
  }),
  bundle("worker", {
    entry: { worker: "./src/jobs/worker.ts" },
    output: { asyncChunks: false },
    plugins: [namingTheBuild()],
  }),
  page("excel", {
    entry: { taskpane: "./taskpane/excel" },
    template: "taskpane/excel.html",
    filename: "taskpane.html",
    output: { chunkFilename: "taskpane.[contenthash].js" },
    plugins: [new CopyPlugin({ patterns: [{ from: "taskpane/assets", to: "assets" }] })],
  }),
  page("playground", {
    entry: { playground: "./playground/main" },
    folder: "playground",
    template: "playground/index.html",
    filename: "index.html",
  }),
  forNode("cli", {
    entry: { opq: "./src/cli/main.ts", thread: "./src/cli/thread.ts" },
    folder: "bin",
    plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "opq.js" })],
  }),
  // Node finds the names of "commonjs-static" exports, so one file serves both `import` and `require`.
  forNode("library", {
    entry: { index: "./src/index.ts" },
    folder: "lib",
    output: { library: { type: "commonjs-static" } },
  }),
];
