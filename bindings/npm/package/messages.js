/** Reads the messages that `src/message.rs` wrote. */

/** @import { RenderError } from "./index.d.ts" */

const FIELDS_PER_MESSAGE = 4;

/**
 * @param {string} text
 * @returns {RenderError[]}
 */
export function messages(text) {
  const fields = text.split("\0");
  const all = [];
  for (let at = FIELDS_PER_MESSAGE; at < fields.length; at += FIELDS_PER_MESSAGE) {
    all.push(message(fields.slice(at - FIELDS_PER_MESSAGE, at)));
  }
  return all;
}

/**
 * @param {string[]} fields
 * @returns {RenderError}
 */
export function message([level, cause, help, place]) {
  const [line, column, start, end] = place ? place.split(" ").map(Number) : [];
  return {
    level: level === "error" ? "error" : "warning",
    message: (place ? `line ${line}, column ${column}: ` : "") + cause + (help && `; ${help}`),
    cause,
    ...(help && { help }),
    ...(place && { place: { line, column, start, end } }),
  };
}
