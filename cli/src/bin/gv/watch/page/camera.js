/** Pan and zoom, by pointer, wheel and pinch. */

const LEAST_ZOOM = 1e-4;
const MOST_ZOOM = 64;
/** Fitting enlarges a small graph no further than this. */
const MOST_FIT = 2;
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

  /**
   * @param {SVGSVGElement} view The window on the graph.
   * @param {SVGGElement} lens The group inside it that is moved and scaled.
   */
  constructor(view, lens) {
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
    this.#x += right;
    this.#y += down;
    this.#lens.setAttribute("transform", `translate(${this.#x} ${this.#y}) scale(${this.#zoom})`);
  }

  /**
   * @param {number} factor
   * @param {DOMPoint} about The point of the window that stays put.
   * @returns {void}
   */
  zoom(factor, about = this.#middle()) {
    const zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, this.#zoom * factor));
    const growth = zoom / this.#zoom - 1;
    this.#zoom = zoom;
    this.pan((this.#x - about.x) * growth, (this.#y - about.y) * growth);
  }

  /** @returns {void} */
  fit() {
    const { width, height } = this.#lens.getBBox();
    const room = this.#view.getBoundingClientRect();
    const zoom = Math.min(MOST_FIT, (0.95 * room.width) / width, (0.95 * room.height) / height);
    this.zoom(zoom / this.#zoom || 1);
    this.centre(this.#lens);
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
