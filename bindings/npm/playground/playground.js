/** Joins the editor to the viewer of `gv watch`, through a worker that draws. */

import { complain, control, show } from "../../../cli/src/bin/gv/watch/page/viewer.js";
import { Editor } from "./editor.js";

/** @import { Answer, Job } from "./worker.js" */

const PAUSE_MILLISECONDS = 120;
/** A drawing that takes longer is given up, once the text has moved on. */
const PATIENCE_MILLISECONDS = 2000;
const STORAGE_KEY = "gv playground";
const ENGINES = ["dot", "neato", "fdp", "sfdp", "twopi", "circo", "osage", "patchwork"];
const EXAMPLE = `// Edit this, and the picture follows.
digraph {
  node [shape=box style="rounded,filled" fillcolor="#e8f0fe" fontname=Helvetica]
  edge [fontname=Helvetica fontsize=11]

  subgraph cluster_front {
    label="front end"
    fontname=Helvetica
    read -> parse -> check
  }
  check -> optimise -> emit
  check -> report [label=" on a mistake" style=dashed]
}
`;

const engine = control("engine", HTMLSelectElement);
const download = control("download", HTMLAnchorElement);
const editor = new Editor(control("editor", HTMLElement), stored() ?? EXAMPLE, () => drawAfter(PAUSE_MILLISECONDS));
// A page that is opened from a file may start a worker from a blob, but not from another file.
const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

let worker = startWorker();
/** @type {{job: Job, since: number} | undefined} */
let running;
/** @type {string | undefined} The drawing on show, as laid-out DOT, unless the next is to forget it. */
let previous;
let timer = 0;

/** @returns {Worker} */
function startWorker() {
  const fresh = new Worker(workerAddress);
  fresh.addEventListener("message", (event) => receive(event.data));
  fresh.addEventListener("error", (event) => complain(`gv cannot run in this browser: ${event.message}`));
  return fresh;
}

/**
 * @param {number} milliseconds
 * @returns {void}
 */
function drawAfter(milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(draw, milliseconds);
}

/** @returns {void} */
function draw() {
  if (running && performance.now() - running.since < PATIENCE_MILLISECONDS) return drawAfter(PAUSE_MILLISECONDS);
  if (running) {
    worker.terminate();
    worker = startWorker();
  }
  running = { job: { text: editor.text, engine: engine.value, previous }, since: performance.now() };
  worker.postMessage(running.job);
  store(running.job.text);
}

/**
 * @param {Answer} answer
 * @returns {void}
 */
function receive({ errors, drawn }) {
  const job = running?.job;
  running = undefined;
  if (job?.text === editor.text) editor.mark(errors);
  if (drawn) {
    if (job?.previous === previous && job?.engine === engine.value) previous = drawn.dot;
    URL.revokeObjectURL(download.href);
    download.href = URL.createObjectURL(new Blob([drawn.drawing.svg], { type: "image/svg+xml" }));
  }
  const [error, warnings] = ["error", "warning"].map((wanted) =>
    errors.filter(({ level }) => level === wanted).map(({ message }) => message).join("\n"));
  show({ error, warnings, drawing: drawn?.drawing ?? null });
}

/** @returns {void} */
function afresh() {
  previous = undefined;
  drawAfter(0);
}

/** @returns {string | null} The text of the last visit. A browser may refuse storage. */
function stored() {
  try {
    return localStorage.getItem(STORAGE_KEY) || null;
  } catch {
    return null;
  }
}

/**
 * @param {string} text
 * @returns {void}
 */
function store(text) {
  try {
    localStorage.setItem(STORAGE_KEY, text);
  } catch {
    // The text is then only not kept for the next visit.
  }
}

engine.append(...ENGINES.map((name) => new Option(name)));
engine.addEventListener("change", afresh);
control("afresh", HTMLButtonElement).addEventListener("click", afresh);
draw();
