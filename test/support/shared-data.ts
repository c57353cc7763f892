import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

// Outside data sets may not be redistributed. Tests that need them look beside the checkout, and skip without them.
const FOLDER = process.env.OPQ_DATA ?? resolve("..", "shared");

export const sharedPath = (name: string) => resolve(FOLDER, name);
export const hasShared = (name: string) => existsSync(sharedPath(name));
export const readShared = (name: string) => readFileSync(sharedPath(name), "utf8");
