/** Times the package beside Viz.js: DOT text to SVG text, in an instance that is already loaded. */

import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";

/** The folder is drawn this often. After the second round, a file that has taken so many milliseconds is left out. */
const ROUNDS = 12;
const MOST_MILLISECONDS = 3000;
/** A quick drawing is repeated at once, since the first after a pause also times the waking of the thread. */
const REPEATS = 3;
const QUICK_MILLISECONDS = 100;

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
  const names = readdirSync(folder).filter((name) => /\.(gv|dot)$/.test(name)).sort();
  const files = names.map((name) => ({ name, text: readFileSync(join(folder, name), "utf8"), spent: 0, best: [NaN, NaN] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const file of files.filter(({ spent }) => round < 2 || spent < MOST_MILLISECONDS)) {
      const start = performance.now();
      for (const [at, contender] of contenders.entries()) {
        const time = file.best[at] === cutOff ? cutOff : await contender.time(file.text, cutOff);
        if (Number.isNaN(time) && at === 0) throw new Error(`gv fails on ${file.name}`);
        if (Number.isNaN(file.best[at]) || time < file.best[at]) file.best[at] = time;
      }
      file.spent += performance.now() - start;
    }
    if (round === 0) summarise(`${folder}, first round`, files);
  }
  for (const { name, best: [ours, theirs] } of files) {
    const note = Number.isNaN(theirs) ? "Viz.js fails" : theirs === cutOff ? "cut off" : "";
    console.log(`${name.padEnd(24)} gv ${ours.toFixed(2)} ms, Viz.js ${theirs.toFixed(2)} ms: ${(theirs / ours).toFixed(2)} ${note}`);
  }
  summarise(folder, files);
}

function summarise(title, files) {
  const ratios = files.map(({ best: [ours, theirs] }) => theirs / ours).filter(Number.isFinite);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`${title}: ${mean.toFixed(2)} times as fast on ${ratios.length} files, least ${Math.min(...ratios).toFixed(2)}`);
}

if (isMainThread) {
  const { entry } = await import("./installed.js");
  const options = { seconds: { type: "string", default: "120" } };
  const { values, positionals } = parseArgs({ args: process.argv.slice(3), options, allowPositionals: true });
  const contenders = [entry, import.meta.resolve("@viz-js/viz")].map((module) => new Contender(module));
  for (const folder of positionals) await compare(folder, contenders, values.seconds * 1000);
  await Promise.all(contenders.map((contender) => contender.stop()));
} else {
  const { instance } = await import(workerData);
  let viz = await instance();
  parentPort.on("message", async (text) => {
    const times = [];
    while (times.length < REPEATS && times.every((time) => time < QUICK_MILLISECONDS)) {
      try {
        const start = performance.now();
        if (viz.render(text, { format: "svg" }).status !== "success") break;
        times.push(performance.now() - start);
      } catch {
        // Viz.js sometimes traps in a used instance. A new worker would lose its optimised code.
        viz = await instance();
        break;
      }
    }
    parentPort.postMessage(times.length > 0 ? Math.min(...times) : NaN);
  });
}
