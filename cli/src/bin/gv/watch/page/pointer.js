/** Finds the edge under the pointer. A line is too thin to hit, so the pixels round it count too. */

const REACH = [[0, 0], [2, 0], [-2, 0], [0, 2], [0, -2], [4, 0], [-4, 0], [0, 4], [0, -4]];

/**
 * @param {SVGSVGElement} view
 * @param {(edge: Element | undefined) => void} changed Called when the pointer comes to an edge or leaves it.
 * @returns {void}
 */
export function watchEdges(view, changed) {
  /** @type {Element | undefined} */
  let current;
  /** @type {(edge: Element | undefined) => void} */
  const note = (edge) => {
    if (edge !== current) changed((current = edge));
  };
  view.addEventListener("pointermove", (event) => note(event.buttons ? undefined : edgeNear(event)));
  view.addEventListener("pointerleave", () => note(undefined));
}

/**
 * @param {PointerEvent} event
 * @returns {Element | undefined}
 */
function edgeNear({ clientX, clientY }) {
  for (const [right, down] of REACH) {
    const group = document.elementFromPoint(clientX + right, clientY + down)?.closest(".graph > :is(.edge, .node)");
    if (group) return group.classList[0] === "edge" ? group : undefined;
  }
  return undefined;
}
