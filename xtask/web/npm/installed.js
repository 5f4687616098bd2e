/** The package, from the project that the first argument names. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const project = process.argv[2];
export const entry = pathToFileURL(join(project, "entry.js")).href;
