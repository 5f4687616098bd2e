/** Starts the machine's Chromium. */

import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

/** @returns {Promise<import("playwright-core").Browser>} */
export function launch() {
  const found = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" });
  return chromium.launch({ executablePath: found.trim() });
}
