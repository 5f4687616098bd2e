/** Joins the page's controls to the stage and the camera. The npm package's playground uses it too. */

import { Camera } from "./camera.js";
import { find, hover, light, neighbours, reached } from "./lights.js";
import { watchEdges } from "./pointer.js";
import { Stage, kindOf, titleOf } from "./stage.js";

/**
 * What became of one version of the text.
 * @typedef {object} Report
 * @property {string} error Empty if the file was drawn.
 * @property {string} warnings
 * @property {{svg: string, bounds: number[], figures: string, edges: [string, [string, string]][]} | null} drawing
 *   The last good one.
 */

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
/** The view goes to a match only when typing pauses, as the start of a word matches much that the word does not. */
const PAUSE_MILLISECONDS = 350;

/**
 * Looks a control up before any graph is shown, since a graph may use the same ids.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function control(id, type) {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`the page has no ${id}`);
}

const view = control("view", SVGSVGElement);
const query = control("find", HTMLInputElement);
const [found, message, figures, warnings, warningText] =
  ["found", "message", "figures", "warnings", "warning-text"].map((id) => control(id, HTMLElement));
const reach = control("reach", HTMLSelectElement);
const paper = control("paper", SVGRectElement);
const camera = new Camera(view, control("camera", SVGGElement), paper);
const stage = new Stage(control("sheet", SVGGElement), paper);

let shownSvg = "";
/** @type {import("./lights.js").Ends} */
let ends = new Map();
/** @type {string | undefined} The name of the node that was clicked. */
let clicked;
/** How many times Enter has moved on to the next match. */
let turn = 0;
let visitTimer = 0;

/**
 * @param {Report} report
 * @returns {void}
 */
export function show(report) {
  complain(report.error);
  warnings.hidden = !report.warnings;
  warningText.textContent = report.warnings;
  if (!report.drawing) return;
  figures.textContent = report.drawing.figures;
  if (report.drawing.svg === shownSvg) return;
  const wasEmpty = stage.groups.length === 0;
  shownSvg = report.drawing.svg;
  ends = new Map(report.drawing.edges);
  stage.show(shownSvg, report.drawing.bounds);
  relight();
  if (wasEmpty) camera.fit();
  else camera.follow();
}

/**
 * @param {string} text Empty for no complaint.
 * @returns {void}
 */
export function complain(text) {
  message.hidden = !text;
  message.textContent = text;
}

/** @returns {Element | undefined} The match whose turn it is. */
function relight() {
  const groups = stage.groups;
  const matches = find(groups, query.value);
  const place = matches.length ? `${(turn % matches.length) + 1} of ${matches.length}` : "no match";
  found.textContent = query.value.trim() ? place : "";
  const [name, way] = [clicked, reach.value];
  const chosen = name === undefined ? [] : groups.filter((group) => kindOf(group) === "node" && titleOf(group) === name);
  if (name === undefined || chosen.length === 0) light(groups, matches, []);
  else if (way === "upstream" || way === "downstream") light(groups, chosen, reached(groups, ends, name, way));
  else light(groups, chosen, neighbours(groups, ends, name));
  return matches[turn % matches.length];
}

/**
 * @param {number} next The new value of `turn`.
 * @param {number} delay In milliseconds, before the view goes to the match.
 * @returns {void}
 */
function search(next, delay = 0) {
  [turn, clicked] = [next, undefined];
  const match = relight();
  clearTimeout(visitTimer);
  if (match) visitTimer = setTimeout(() => match.isConnected && camera.visit(match), delay);
}

/**
 * @param {string} way What a click on a node lights.
 * @returns {void}
 */
function setReach(way) {
  reach.value = way;
  relight();
}

query.addEventListener("input", () => search(0, PAUSE_MILLISECONDS));
reach.addEventListener("change", relight);
watchEdges(view, (edge) => hover(stage.groups, ends, edge));

view.addEventListener("click", (event) => {
  const target = event.target instanceof Element ? event.target : view;
  // A plain click chooses the node. Its link opens with Ctrl or Cmd, in a new tab.
  if (event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (camera.dragged) return;
  const node = target.closest(".graph > .node");
  clicked = node && titleOf(node) !== clicked ? titleOf(node) : undefined;
  relight();
});

/** @type {Record<string, () => void>} */
const buttons = {
  "zoom-in": () => camera.zoom(ZOOM_STEP),
  "zoom-out": () => camera.zoom(1 / ZOOM_STEP),
  fit: () => camera.fit(),
};
for (const [id, action] of Object.entries(buttons)) {
  control(id, HTMLButtonElement).addEventListener("click", action);
}

/** @type {Record<string, (() => void) | undefined>} */
const keys = {
  "+": buttons["zoom-in"],
  "=": buttons["zoom-in"],
  "-": buttons["zoom-out"],
  f: buttons.fit,
  n: () => setReach("neighbours"),
  u: () => setReach("upstream"),
  d: () => setReach("downstream"),
  "/": () => query.select(),
  ArrowLeft: () => camera.pan(PAN_STEP, 0),
  ArrowRight: () => camera.pan(-PAN_STEP, 0),
  ArrowUp: () => camera.pan(0, PAN_STEP),
  ArrowDown: () => camera.pan(0, -PAN_STEP),
};
addEventListener("keydown", (event) => {
  if (event.target instanceof Element && event.target.closest("[data-own-keys]")) return;
  if (event.key === "Escape") {
    query.value = "";
    query.blur();
    search(0);
  } else if (event.target === query) {
    if (event.key === "Enter") search(turn + 1);
  } else if (event.target !== reach && keys[event.key] && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    keys[event.key]?.();
  }
});
