const path = require("node:path");
const { Compilation, WebpackError, sources } = require("webpack");
const { ROOT } = require("./paths");

const NAME = "DeclarationsPlugin";

/** Adds the .d.ts files of an entry point, and of all that it imports, to webpack's output. */
class DeclarationsPlugin {
  constructor(entry) {
    this.entry = entry;
  }

  apply(compiler) {
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      const stage = Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
      compilation.hooks.processAssets.tap({ name: NAME, stage }, () => emitDeclarations(this.entry, compilation));
    });
  }
}

function emitDeclarations(entry, compilation) {
  const ts = require("typescript");
  const rootDir = path.dirname(entry);
  const { options } = ts.convertCompilerOptionsFromJson(require("../tsconfig.json").compilerOptions, ROOT);
  const only = { noEmit: false, declaration: true, emitDeclarationOnly: true, types: [], rootDir };
  const { diagnostics } = ts.createProgram([entry], { ...options, ...only }).emit(undefined, (file, text) => {
    compilation.emitAsset(path.relative(rootDir, file), new sources.RawSource(text));
  });
  for (const { file, messageText } of diagnostics) {
    compilation.errors.push(
      new WebpackError(`${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`),
    );
  }
}

module.exports = { DeclarationsPlugin };
