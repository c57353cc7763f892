// The manual as web pages in the site's manual folder. Its links and anchors work as they do on GitHub.
const fs = require("node:fs");
const path = require("node:path");
const { Marked } = require("marked");
const { DIST, ROOT } = require("./paths");

const STYLE = `
  :root { color-scheme: light dark; }
  body { max-width: 54em; margin: auto; padding: 1em 1.25em 50vh; font: 16px/1.55 "Segoe UI", system-ui, sans-serif; }
  nav a { margin-right: 1em; }
  img { max-width: 100%; }
  pre, table { display: block; overflow-x: auto; }
  pre { padding: 0.75em; background: #8882; }
  code { font-size: 0.9em; }
  table { border-collapse: collapse; }
  th, td { padding: 0.3em 0.7em; border: 1px solid #8886; vertical-align: top; }
  th:not([align]) { text-align: left; }
  :target { background: #107c4130; }`;

/** Where a file of the project goes in the manual's folder. */
function builtName(source) {
  return source === "README.md" ? "index.html" : source.replace(/^docs\//, "").replace(/\.md$/, ".html");
}

const withoutTags = (html) => html.replace(/<[^>]*>/g, "");

/** Gives GitHub's anchor for each heading of a page in turn. */
function anchors() {
  const uses = new Map();
  return (html) => {
    const words = withoutTags(html).replace(/&#?\w+;|[^\p{L}\p{N}_ -]/gu, "");
    const anchor = words.toLowerCase().replaceAll(" ", "-");
    const earlier = uses.get(anchor) ?? 0;
    uses.set(anchor, earlier + 1);
    return earlier > 0 ? `${anchor}-${earlier}` : anchor;
  };
}

/** Adds each file of the project that the page links to or shows to `sources`. */
function pageFrom(source, sources) {
  const anchorOf = anchors();
  function builtLink(link) {
    if (/^\w+:/.test(link)) return link;
    return link.replace(/^[^#]+/, (file) => {
      const target = path.posix.join(path.posix.dirname(source), file);
      // A broken link fails a test, and is no reason to stop a build.
      if (fs.statSync(path.join(ROOT, target), { throwIfNoEntry: false })?.isFile() && !target.startsWith("../"))
        sources.add(target);
      return builtName(target);
    });
  }
  const markdown = new Marked({
    walkTokens(token) {
      if (token.type === "link" || token.type === "image") token.href = builtLink(token.href);
      // A picture with a width of its own is written as HTML.
      if (token.type === "html") token.text = token.text.replace(/(?<= (?:src|href)=")[^"]*/g, builtLink);
    },
    renderer: {
      heading({ tokens, depth }) {
        const html = this.parser.parseInline(tokens);
        return `<h${depth} id="${anchorOf(html)}">${html}</h${depth}>\n`;
      },
    },
  });
  const body = markdown.parse(fs.readFileSync(path.join(ROOT, source), "utf8"));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${withoutTags(/<h1.*/.exec(body)?.[0] ?? "OPQ")}</title>
<link rel="icon" href="../assets/icon.svg">
<style>${STYLE}</style>
<nav><a href="index.html">OPQ</a> <a href="guide.html">Guide</a> <a href="functions.html">Functions</a></nav>
<main>
${body}</main>
</html>
`;
}

function buildManual() {
  const folder = path.join(DIST, "manual");
  const docs = fs.readdirSync(path.join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const sources = new Set(["README.md", "CHANGELOG.md", ...docs.map((name) => `docs/${name}`)]);
  fs.rmSync(folder, { recursive: true, force: true });
  // The loop also reaches the files that are added on the way.
  for (const source of sources) {
    const built = path.join(folder, builtName(source));
    fs.mkdirSync(path.dirname(built), { recursive: true });
    fs.writeFileSync(
      built,
      source.endsWith(".md") ? pageFrom(source, sources) : fs.readFileSync(path.join(ROOT, source)),
    );
  }
}

module.exports = { buildManual };
