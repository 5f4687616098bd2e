/** Shows each new drawing in place of the last: what is kept glides, and the rest fades. */

import { morph } from "./morph.js";

/** @typedef {import("./morph.js").Tween} Tween */
/** @typedef {{group: SVGGElement, middle: DOMPoint}} Actor */

const GLIDE_MILLISECONDS = 500;
/** A larger drawing would stutter, so it changes at once. */
const MOST_ANIMATED = 4000;

export class Stage {
  #element;
  /** @type {Map<string, Actor>} */
  #actors = new Map();
  /** Every layout starts at its own corner. This takes the current one to where the first was. */
  #offset = new DOMPoint();
  /** @type {() => void} */
  #finish = () => {};

  /** @param {SVGGElement} element */
  constructor(element) {
    this.#element = element;
  }

  /** @returns {SVGGElement[]} The clusters, nodes and edges. */
  get groups() {
    return [...this.#actors.values()].map((actor) => actor.group);
  }

  /**
   * @param {string} svg A whole SVG file.
   * @returns {void}
   */
  show(svg) {
    this.#finish();
    const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
    this.#element.replaceChildren(...parsed.documentElement.children);
    const before = this.#actors;
    const after = (this.#actors = cast(this.#element));
    const drift = medianMove(before, after);
    this.#offset = difference(this.#offset, drift);
    /** @type {NodeListOf<SVGGElement>} */
    const layers = this.#element.querySelectorAll(":scope > .graph, :scope > .layer > .graph");
    for (const layer of layers) {
      // The page's own scale changes with the graph's size, and the camera has its own.
      const turn = layer.getAttribute("transform")?.match(/rotate\(.*?\)/) ?? "";
      layer.setAttribute("transform", `${turn} translate(${this.#offset.x} ${this.#offset.y})`);
    }
    const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches || document.hidden;
    if (!isCalm && before.size > 0 && before.size + after.size <= 2 * MOST_ANIMATED) {
      this.#play(changes(before, after, drift, layers[layers.length - 1]));
    }
  }

  /**
   * @param {Tween[]} tweens
   * @returns {void}
   */
  #play(tweens) {
    const start = performance.now();
    let frame = 0;
    this.#finish = () => {
      cancelAnimationFrame(frame);
      tweens.splice(0).forEach((tween) => tween(1));
    };
    /** @type {() => void} */
    const step = () => {
      const time = (performance.now() - start) / GLIDE_MILLISECONDS;
      if (time >= 1) return this.#finish();
      tweens.forEach((tween) => tween(time * time * (3 - 2 * time)));
      frame = requestAnimationFrame(step);
    };
    step();
  }
}

/**
 * @param {Element} group
 * @returns {string} The name of the object that `group` draws.
 */
export function titleOf(group) {
  return group.querySelector("title")?.textContent ?? "";
}

/**
 * @param {Element} group
 * @returns {string} `node`, `edge` or `cluster`. Any further classes are the graph's own.
 */
export function kindOf(group) {
  return group.classList[0];
}

/**
 * @param {Element} drawing
 * @returns {Map<string, Actor>} By kind, title, and how many with both came before.
 */
function cast(drawing) {
  /** @type {Map<string, Actor>} */
  const actors = new Map();
  /** @type {Map<string, number>} */
  const counts = new Map();
  /** @type {NodeListOf<SVGGElement>} */
  const groups = drawing.querySelectorAll(".graph > :is(.cluster, .node, .edge)");
  for (const group of groups) {
    const name = `${kindOf(group)} ${titleOf(group)}`;
    const count = (counts.get(name) ?? 0) + 1;
    const { x, y, width, height } = group.getBBox();
    counts.set(name, count);
    actors.set(`${count} ${name}`, { group, middle: new DOMPoint(x + width / 2, y + height / 2) });
  }
  return actors;
}

/**
 * @param {Map<string, Actor>} before
 * @param {Map<string, Actor>} after
 * @returns {DOMPoint}
 */
function medianMove(before, after) {
  const moves = [...after].flatMap(([key, { group, middle }]) => {
    const old = before.get(key);
    return old && kindOf(group) === "node" ? [difference(middle, old.middle)] : [];
  });
  /** @type {(values: number[]) => number} */
  const median = (values) => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
  return new DOMPoint(median(moves.map((move) => move.x)), median(moves.map((move) => move.y)));
}

/**
 * @param {Map<string, Actor>} before
 * @param {Map<string, Actor>} after
 * @param {DOMPoint} drift Takes the old drawing's coordinates to the new one's.
 * @param {Element} wings Where old groups stand while they fade.
 * @returns {Tween[]}
 */
function changes(before, after, drift, wings) {
  /** @type {Tween[]} */
  const tweens = [];
  for (const [key, { group, middle }] of after) {
    const old = before.get(key);
    if (!old) {
      tweens.push(fadeIn(group));
      continue;
    }
    const move = difference(middle, old.middle);
    const reshaping = morph(old.group, group, move);
    tweens.push(slide(group, difference(drift, move), new DOMPoint()));
    tweens.push(...(reshaping ?? [fadeIn(group), slide(old.group, drift, move), fadeOut(old.group, wings)]));
  }
  for (const [key, { group }] of before) {
    if (!after.has(key)) tweens.push(slide(group, drift, drift), fadeOut(group, wings));
  }
  return tweens;
}

/**
 * @param {Element} group
 * @param {DOMPoint} from
 * @param {DOMPoint} to
 * @returns {Tween}
 */
function slide(group, from, to) {
  return (share) => {
    const [x, y] = [from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share];
    if (share < 1) group.setAttribute("transform", `translate(${x} ${y})`);
    else group.removeAttribute("transform");
  };
}

/**
 * @param {Element} group
 * @returns {Tween}
 */
function fadeIn(group) {
  return (share) => (share < 1 ? group.setAttribute("opacity", `${share}`) : group.removeAttribute("opacity"));
}

/**
 * @param {Element} group
 * @param {Element} wings
 * @returns {Tween}
 */
function fadeOut(group, wings) {
  group.removeAttribute("id");
  group.removeAttribute("data-light");
  group.setAttribute("data-leaving", "");
  wings.append(group);
  return (share) => (share < 1 ? group.setAttribute("opacity", `${1 - share}`) : group.remove());
}

/**
 * @param {DOMPoint} a
 * @param {DOMPoint} b
 * @returns {DOMPoint}
 */
function difference(a, b) {
  return new DOMPoint(a.x - b.x, a.y - b.y);
}
