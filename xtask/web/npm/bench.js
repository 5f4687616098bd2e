/** Times the package beside Viz.js: DOT text to SVG text, in an instance that is already loaded. */

import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";

/** Each file is drawn this often, unless that would take longer than so many milliseconds. The best time counts. */
const MOST_RUNS = 15;
const MOST_MILLISECONDS = 3000;

/** In a worker, so that a drawing that takes too long can be stopped. */
class Contender {
  constructor(module) {
    this.module = module;
  }

  /** The milliseconds taken, which are at most `cutOff`, or NaN for a failure. */
  async time(text, cutOff) {
    this.worker ??= new Worker(new URL(import.meta.url), { workerData: this.module });
    this.worker.postMessage(text);
    try {
      return (await once(this.worker, "message", { signal: AbortSignal.timeout(cutOff) }))[0];
    } catch (error) {
      await this.stop();
      return error.name === "AbortError" ? cutOff : NaN;
    }
  }

  async stop() {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}

async function compare(folder, contenders, cutOff) {
  const ratios = [];
  for (const name of readdirSync(folder).filter((name) => /\.(gv|dot)$/.test(name)).sort()) {
    const [text, start, best] = [readFileSync(join(folder, name), "utf8"), performance.now(), [Infinity, Infinity]];
    for (let run = 0; run < MOST_RUNS && (run < 2 || performance.now() - start < MOST_MILLISECONDS); run++) {
      for (const [at, contender] of contenders.entries()) {
        if (best[at] !== cutOff) best[at] = Math.min(best[at], await contender.time(text, cutOff));
      }
    }
    const [ours, theirs] = best;
    if (Number.isNaN(ours)) throw new Error(`gv fails on ${name}`);
    if (!Number.isNaN(theirs)) ratios.push(theirs / ours);
    const note = Number.isNaN(theirs) ? "Viz.js fails" : theirs === cutOff ? "cut off" : "";
    console.log(`${name.padEnd(24)} gv ${ours.toFixed(2)} ms, Viz.js ${theirs.toFixed(2)} ms: ${(theirs / ours).toFixed(2)} ${note}`);
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`${folder}: ${mean.toFixed(2)} times as fast on ${ratios.length} files, least ${Math.min(...ratios).toFixed(2)}`);
}

if (isMainThread) {
  const { entry } = await import("./installed.js");
  const options = { seconds: { type: "string", default: "120" } };
  const { values, positionals } = parseArgs({ args: process.argv.slice(3), options, allowPositionals: true });
  const contenders = [entry, import.meta.resolve("@viz-js/viz")].map((module) => new Contender(module));
  for (const folder of positionals) await compare(folder, contenders, values.seconds * 1000);
  await Promise.all(contenders.map((contender) => contender.stop()));
} else {
  const viz = await (await import(workerData)).instance();
  parentPort.on("message", (text) => {
    const start = performance.now();
    const { status } = viz.render(text, { format: "svg" });
    parentPort.postMessage(status === "success" ? performance.now() - start : NaN);
  });
}
