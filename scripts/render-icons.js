// Renders the PNG icons that the manifest names. Run it after a change to icon.svg.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");
const { findBrowser } = require("./find-program");
const { ROOT } = require("./paths");

const FOLDER = path.join(ROOT, "taskpane/assets");

async function renderIcons() {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage();
  await page.setContent(`<body style="margin: 0">${readFileSync(path.join(FOLDER, "icon.svg"), "utf8")}</body>`);
  for (const size of [16, 32, 64, 80]) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: path.join(FOLDER, `icon-${size}.png`), omitBackground: true });
  }
  await browser.close();
}

renderIcons();
