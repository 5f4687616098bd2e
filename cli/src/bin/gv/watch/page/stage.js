/** Shows each new drawing in place of the last: what is kept glides, and the rest fades. */

import { morph } from "./morph.js";
import { cut, parse } from "./parts.js";

/** @typedef {import("./morph.js").Tween} Tween */
/** @typedef {{group: SVGGElement, text: string}} Actor */
/** @typedef {{old?: SVGGElement, now?: SVGGElement}} Change */

const GLIDE_MILLISECONDS = 500;
/** More changes than this, or a larger drawing, would stutter, so they show at once. */
const MOST_CHANGES = 600;
const MOST_OBJECTS = 2000;
/** Round the graph, in points. */
const MARGIN = 4;

export class Stage {
  #element;
  #paper;
  /** @type {Map<string, Actor>} */
  #actors = new Map();
  /** @type {() => void} */
  #finish = () => {};

  /**
   * @param {SVGGElement} element
   * @param {SVGRectElement} paper Its first child, which lies under the graph.
   */
  constructor(element, paper) {
    this.#element = element;
    this.#paper = paper;
  }

  /** @returns {SVGGElement[]} The clusters, nodes and edges. */
  get groups() {
    return [...this.#actors.values()].map((actor) => actor.group).filter((group) => kindOf(group) !== "backdrop");
  }

  /**
   * Touches only the objects whose text has changed.
   * @param {string} svg A whole SVG file.
   * @param {number[]} bounds The graph's left, top, width and height.
   * @returns {void}
   */
  show(svg, [x, y, width, height]) {
    this.#finish();
    const [before, parts] = [this.#actors, [...cut(svg)]];
    const fresh = parse(parts.filter(([key, text]) => before.get(key)?.text !== text).map(([, text]) => text)).reverse();
    /** @type {Change[]} */
    const changes = [];
    this.#actors = new Map();
    for (const [key, text] of parts) {
      const old = before.get(key);
      const group = old?.text === text ? old.group : fresh.pop();
      if (group) this.#actors.set(key, { group, text });
      if (group !== old?.group) changes.push({ old: old?.group, now: group });
    }
    for (const [key, { group }] of before) {
      if (!this.#actors.has(key)) changes.push({ old: group });
    }
    const glides = !isCalm() && before.size > 0 && parts.length <= MOST_OBJECTS && changes.length <= MOST_CHANGES;
    const starts = glides ? changes.map(({ old }) => old && middle(old)) : [];
    changes.forEach(({ old }) => old?.remove());
    this.#arrange();
    // The file's own scale changes with the graph's size, and the camera has its own.
    setIfNew(this.#element, "transform", svg.match(/ transform="scale\([^)]*\) (rotate\([^)]*\))/)?.[1] ?? "");
    const sides = { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
    Object.entries(sides).forEach(([name, value]) => setIfNew(this.#paper, name, `${value}`));
    if (glides) {
      const ends = changes.map(({ now }) => now && middle(now));
      this.#finish = play(changes.flatMap((change, at) => tweens(change, starts[at], ends[at], this.#element)));
    }
  }

  /** @returns {void} */
  #arrange() {
    /** @type {Element} */
    let last = this.#paper;
    for (const { group } of this.#actors.values()) {
      if (last.nextElementSibling !== group) last.after(group);
      last = group;
    }
  }
}

/** @returns {boolean} Whether nothing should glide. */
export function isCalm() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches || document.hidden;
}

/**
 * @param {Tween[]} tweens
 * @returns {() => void} Goes to the end at once.
 */
export function play(tweens) {
  const start = performance.now();
  let frame = 0;
  /** @type {() => void} */
  const finish = () => {
    cancelAnimationFrame(frame);
    tweens.splice(0).forEach((tween) => tween(1));
  };
  /** @type {() => void} */
  const step = () => {
    const time = (performance.now() - start) / GLIDE_MILLISECONDS;
    if (time >= 1) return finish();
    tweens.forEach((tween) => tween(time * time * (3 - 2 * time)));
    frame = requestAnimationFrame(step);
  };
  step();
  return finish;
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
 * Setting an attribute makes the browser lay out again, even if it stays the same.
 * @param {Element} element
 * @param {string} name
 * @param {string} value
 * @returns {void}
 */
function setIfNew(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/**
 * @param {SVGGElement} group
 * @returns {DOMPoint}
 */
function middle(group) {
  const { x, y, width, height } = group.getBBox();
  return new DOMPoint(x + width / 2, y + height / 2);
}

/**
 * @param {Change} change
 * @param {DOMPoint | undefined} start The middle of the old group.
 * @param {DOMPoint | undefined} end The middle of the new.
 * @param {Element} stage Where old groups stand while they fade.
 * @returns {Tween[]}
 */
function tweens({ old, now }, start, end, stage) {
  if (!old || !now || !start || !end) return now ? [fadeIn(now)] : old ? [fadeOut(old, stage)] : [];
  const [move, still] = [difference(end, start), new DOMPoint()];
  const reshaping = morph(old, now, move);
  // The old backdrop would hide the graph.
  if (!reshaping && kindOf(now) === "backdrop") return [];
  const rest = reshaping ?? [fadeIn(now), slide(old, still, move), fadeOut(old, stage)];
  return [slide(now, difference(still, move), still), ...rest];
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
 * @param {Element} stage
 * @returns {Tween}
 */
function fadeOut(group, stage) {
  group.removeAttribute("data-light");
  group.setAttribute("data-leaving", "");
  stage.append(group);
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
