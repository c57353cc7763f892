const { existsSync } = require("node:fs");
const path = require("node:path");

const WINDOWS_FOLDERS = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap((key) => process.env[key] ?? []);

const onWindows = (file) => WINDOWS_FOLDERS.map((folder) => path.join(folder, file));
const onMac = (name, program = name) => `/Applications/${name}.app/Contents/MacOS/${program}`;

function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const ending = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name + ending)));
}

/** A program that the variable names must exist: falling back to another would hide a slip in the name. */
function findProgram(variable, candidates) {
  const named = process.env[variable];
  if (!named) return candidates.find(existsSync);
  if (!existsSync(named)) throw new Error(`${variable} names ${named}, which does not exist.`);
  return named;
}

/** The path of Chrome, Edge or Chromium, or undefined. */
function findBrowser() {
  const installed = findProgram("OPQ_BROWSER", [
    ...onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge", "chrome"),
    ...["Google Chrome", "Microsoft Edge", "Chromium"].map((name) => onMac(name)),
    ...onWindows("Google/Chrome/Application/chrome.exe"),
    ...onWindows("Microsoft/Edge/Application/msedge.exe"),
    ...onWindows("Chromium/Application/chrome.exe"),
  ]);
  return installed ?? [require("playwright-core").chromium.executablePath()].find(existsSync);
}

/** The path of LibreOffice, or undefined. */
function findLibreOffice() {
  return findProgram("OPQ_LIBREOFFICE", [
    ...onPath("soffice", "libreoffice"),
    onMac("LibreOffice", "soffice"),
    ...onWindows("LibreOffice/program/soffice.exe"),
  ]);
}

module.exports = { findBrowser, findLibreOffice };
