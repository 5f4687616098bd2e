/** Checks the caller's arguments, and puts them in the form that `src/request.rs` reads. */

/** @import { Attributes, Graph, ImageSize, RenderOptions, Subgraph } from "./index.d.ts" */

/**
 * The options that laid-out DOT does not record, and must be read with.
 * @typedef {{engine: string, yInvert: boolean, images: [string, number, number][]}} View
 */

/** @type {Record<string, number | undefined>} */
const POINTS_PER_UNIT = { "": 1, pt: 1, px: 0.75, pc: 12, in: 72, cm: 72 / 2.54, mm: 72 / 25.4 };

/**
 * It shares nothing with its arguments, so it stays true if the caller changes them.
 * @param {string | Graph} input
 * @param {RenderOptions} options
 */
export function request(input, options) {
  if (input === null || !["string", "object"].includes(typeof input)) {
    throw new TypeError("input must be a string or object");
  }
  const { engine, yInvert, images, reduce, untrusted, stability, limits } = options;
  if (stability !== undefined && !(stability >= 0 && stability <= 1)) {
    throw new RangeError("stability must be a number from 0 to 1");
  }
  return {
    graph: typeof input === "string" ? null : [Boolean(input.directed ?? true), Boolean(input.strict), subgraph(input)],
    /** @type {View} */
    view: { engine: text(engine ?? "dot"), yInvert: Boolean(yInvert), images: (images ?? []).map(image) },
    defaults: defaults(options),
    reduce: Boolean(reduce),
    untrusted: Boolean(untrusted),
    stability: stability === undefined ? null : Number(stability),
    limits: Object.entries(limits ?? {}).map(limit),
  };
}

/**
 * @param {unknown} value
 * @returns {string} With no half of a surrogate pair, which Rust cannot hold.
 */
export function text(value) {
  return String(value).replace(/\p{Surrogate}/gu, "\ufffd");
}

/**
 * @param {Subgraph} source
 * @returns {object}
 */
function subgraph(source) {
  return {
    name: isGiven(source.name) ? text(source.name) : null,
    defaults: defaults(source),
    nodes: (source.nodes ?? []).map((node) => [required(node.name, "nodes must have a name"), attributes(node.attributes)]),
    edges: (source.edges ?? []).map((edge) => [
      required(edge.tail, "edges must have a tail"),
      required(edge.head, "edges must have a head"),
      attributes(edge.attributes),
    ]),
    subgraphs: (source.subgraphs ?? []).map(subgraph),
  };
}

/**
 * @param {Subgraph | RenderOptions} source
 * @returns {[string, string, boolean][][]}
 */
function defaults({ graphAttributes, nodeAttributes, edgeAttributes }) {
  return [graphAttributes, nodeAttributes, edgeAttributes].map(attributes);
}

/**
 * @param {Attributes | undefined} all
 * @returns {[string, string, boolean][]} For each its name, its value, and whether that is HTML.
 */
function attributes(all) {
  return Object.entries(all ?? {})
    .filter(([, value]) => isGiven(value))
    .map(([name, value]) => {
      const isHtml = typeof value === "object" && "html" in value;
      return [text(name), text(isHtml ? value.html : value), isHtml];
    });
}

/**
 * @param {ImageSize} size
 * @returns {[string, number, number]}
 */
function image({ name, width, height }) {
  return [required(name, "images must have a name"), points(width, "width"), points(height, "height")];
}

/**
 * @param {string | number} length
 * @param {string} what
 * @returns {number}
 */
function points(length, what) {
  const [, number, unit] = /^\s*([\d.e+-]+)\s*([a-z]*)\s*$/.exec(String(length)) ?? [];
  const result = Number(number) * (POINTS_PER_UNIT[unit] ?? NaN);
  if (Number.isFinite(result) && result >= 0) return result;
  throw new TypeError(`image ${what} must be a number of points, or a string such as "2in"`);
}

/**
 * @param {[string, number]} entry
 * @returns {[string, number]}
 */
function limit([name, most]) {
  if (Number.isSafeInteger(most) && most >= 0) return [text(name), most];
  throw new RangeError(`the limit ${name} must be a whole number`);
}

/**
 * @param {unknown} value
 * @param {string} complaint
 * @returns {string}
 */
function required(value, complaint) {
  if (isGiven(value)) return text(value);
  throw new TypeError(complaint);
}

/**
 * @param {unknown} value
 * @returns {boolean}
 */
function isGiven(value) {
  return value !== undefined && value !== null;
}
