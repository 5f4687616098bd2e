/** Pan and zoom, by pointer, wheel and pinch. */

import { isCalm, play } from "./stage.js";

const LEAST_ZOOM = 1e-4;
const MOST_ZOOM = 64;
/** Fitting enlarges a small graph no further than this. */
const MOST_FIT = 2;
/** The share of the window that a fitted graph fills, and the least that one that is followed may shrink to. */
const FILL = 0.9;
const LEAST_FILL = 0.5;
/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK = 4;

export class Camera {
  #x = 0;
  #y = 0;
  #zoom = 1;
  /** @type {Map<number, DOMPoint>} */
  #pointers = new Map();
  #travelled = 0;
  #view;
  #lens;
  #paper;
  /** Until the user pans or zooms, the graph is kept in view. */
  #follows = true;
  /** @type {() => void} */
  #arrive = () => {};

  /**
   * @param {SVGSVGElement} view The window on the graph.
   * @param {SVGGElement} lens The group inside it that is moved and scaled.
   * @param {Element} paper Something in that which is as large as the graph.
   */
  constructor(view, lens, paper) {
    this.#paper = paper;
    addEventListener("resize", () => this.follow());
    this.#view = view;
    this.#lens = lens;
    view.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    view.addEventListener("dragstart", (event) => event.preventDefault());
    view.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      this.#pointers.set(event.pointerId, this.#place(event));
      this.#travelled = 0;
    });
    addEventListener("pointermove", (event) => this.#drag(event));
    addEventListener("pointerup", (event) => this.#pointers.delete(event.pointerId));
    addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
  }

  /** @returns {boolean} Whether the last press was a drag, and so no click. */
  get dragged() {
    return this.#travelled > CLICK_SLACK;
  }

  /**
   * @param {number} right In pixels.
   * @param {number} down In pixels.
   * @returns {void}
   */
  pan(right, down) {
    this.#arrive();
    this.#follows = false;
    this.#set([this.#x + right, this.#y + down, this.#zoom]);
  }

  /**
   * @param {number[]} place The x, the y and the zoom.
   * @returns {void}
   */
  #set(place) {
    [this.#x, this.#y, this.#zoom] = place;
    this.#lens.setAttribute("transform", `translate(${this.#x} ${this.#y}) scale(${this.#zoom})`);
  }

  /**
   * @param {number} factor
   * @param {DOMPoint} about The point of the window that stays put.
   * @returns {void}
   */
  zoom(factor, about = this.#middle()) {
    this.#arrive();
    const zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, this.#zoom * factor));
    const growth = zoom / this.#zoom - 1;
    this.#zoom = zoom;
    this.pan((this.#x - about.x) * growth, (this.#y - about.y) * growth);
  }

  /** @returns {void} */
  fit() {
    this.#arrive();
    this.zoom(this.#fittingFactor());
    this.centre(this.#paper);
    this.#follows = true;
  }

  /**
   * Glides to the whole graph if it has outgrown the window or shrunk in it, unless the user has taken over.
   * @returns {void}
   */
  follow() {
    if (!this.#follows) return;
    this.#arrive();
    const [graph, room] = [this.#paper, this.#view].map((element) => element.getBoundingClientRect());
    const isInside = graph.left >= room.left && graph.right <= room.right && graph.top >= room.top && graph.bottom <= room.bottom;
    if (isInside && this.#fittingFactor() < FILL / LEAST_FILL) return;
    const from = [this.#x, this.#y, this.#zoom];
    this.fit();
    const to = [this.#x, this.#y, this.#zoom];
    if (!isCalm()) this.#arrive = play([(share) => this.#set(from.map((value, at) => value + (to[at] - value) * share))]);
  }

  /** @returns {number} */
  #fittingFactor() {
    const [graph, room] = [this.#paper, this.#view].map((element) => element.getBoundingClientRect());
    return Math.min(MOST_FIT / this.#zoom, (FILL * room.width) / graph.width, (FILL * room.height) / graph.height) || 1;
  }

  /**
   * Brings `element` to the middle, at a size that can be read.
   * @param {Element} element
   * @returns {void}
   */
  visit(element) {
    this.zoom(Math.max(1, 1 / this.#zoom));
    this.centre(element);
  }

  /**
   * @param {Element} element
   * @returns {void}
   */
  centre(element) {
    const { x, y, width, height } = element.getBoundingClientRect();
    const at = this.#place({ clientX: x + width / 2, clientY: y + height / 2 });
    const middle = this.#middle();
    this.pan(middle.x - at.x, middle.y - at.y);
  }

  /**
   * Pans by the tremor of a click, which does not take the view over.
   * @param {number} right
   * @param {number} down
   * @returns {void}
   */
  #nudge(right, down) {
    this.pan(right, down);
    this.#follows = true;
  }

  /** @returns {DOMPoint} */
  #middle() {
    const { width, height } = this.#view.getBoundingClientRect();
    return new DOMPoint(width / 2, height / 2);
  }

  /**
   * @param {{clientX: number, clientY: number}} event
   * @returns {DOMPoint}
   */
  #place({ clientX, clientY }) {
    const { x, y } = this.#view.getBoundingClientRect();
    return new DOMPoint(clientX - x, clientY - y);
  }

  /**
   * @param {WheelEvent} event
   * @returns {void}
   */
  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A touchpad reports a pinch as small turns of the wheel with Ctrl held.
    this.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), this.#place(event));
  }

  /**
   * @param {PointerEvent} event
   * @returns {void}
   */
  #drag(event) {
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    const to = this.#place(event);
    this.#pointers.set(event.pointerId, to);
    this.#travelled += distance(from, to);
    if (!this.dragged && this.#follows) return this.#nudge(to.x - from.x, to.y - from.y);
    const other = [...this.#pointers.values()].find((point) => point !== to);
    if (other) this.zoom(distance(to, other) / distance(from, other) || 1, other);
    else this.pan(to.x - from.x, to.y - from.y);
  }
}

/**
 * @param {DOMPoint} a
 * @param {DOMPoint} b
 * @returns {number}
 */
function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
