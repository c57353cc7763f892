const path = require("node:path");

const ROOT = path.resolve(__dirname, "..");
const DIST = path.resolve(ROOT, process.env.OPQ_DIST || "dist");

module.exports = { ROOT, DIST };
