/** Cuts gv's SVG into the text of each object, so that only what has changed need be parsed. */

/** The start of a group up to its class, with any comment. A graph's own text cannot hold a `<`. */
const START = /^(?:<!--[^<]*-->\n)?<g id="[^"]*" class="/m;
/** These ids are numbered, so an edit changes them where nothing else differs. */
const LINK_ID = /<g id="a_[^"]*">/g;
const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';

/**
 * @param {string} svg A whole SVG file.
 * @returns {Map<string, string>} In painting order, by kind, title, and how many with both came before.
 *   What the graph itself draws is of the kind `backdrop`.
 */
export function cut(svg) {
  /** @type {Map<string, string>} */
  const parts = new Map();
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const text of svg.replace(LINK_ID, "<g>").split(START).slice(1)) {
    if (text.startsWith("layer")) continue;
    const part = text.startsWith("graph") ? `backdrop"${text.slice(text.indexOf(">"))}` : text;
    const name = part.slice(0, part.search(/[ "]/)) + part.slice(part.indexOf("<title>"), part.indexOf("</title>"));
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    parts.set(`${count} ${name}`, part);
  }
  return parts;
}

/**
 * @param {string[]} parts
 * @returns {SVGGElement[]} One for each.
 */
export function parse(parts) {
  const svg = `<svg ${NAMESPACES}>${parts.map(balanced).join("")}</svg>`;
  const { children } = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  return [...children].filter((child) => child instanceof SVGGElement);
}

/**
 * @param {string} part It lacks its end tag if it is a backdrop, and has the file's too if it is the last.
 * @returns {string}
 */
function balanced(part) {
  const opened = part.split("<g>").length;
  const pieces = part.replace("</svg>", "").split("</g>");
  return `<g class="${pieces.slice(0, opened).join("</g>")}</g>`;
}
