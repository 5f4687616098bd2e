/** Picks out nodes, and dims the rest. */

import { kindOf, titleOf } from "./stage.js";

/** @typedef {Map<string, [string, string]>} Ends The tail and head of each edge, by its title. */

/**
 * @param {Element[]} groups
 * @param {string} query
 * @returns {Element[]} The nodes whose name or label holds `query`, exact matches first.
 */
export function find(groups, query) {
  const wanted = query.trim().toLowerCase();
  if (!wanted) return [];
  const nodes = groups.filter((group) => kindOf(group) === "node").map((group) => {
    const label = [...group.querySelectorAll("text")].map((text) => text.textContent).join(" ");
    return { group, texts: [titleOf(group).toLowerCase(), label.toLowerCase()] };
  });
  const matches = nodes.filter(({ texts }) => texts.some((text) => text.includes(wanted)));
  matches.sort((a, b) => Number(b.texts.includes(wanted)) - Number(a.texts.includes(wanted)));
  return matches.map(({ group }) => group);
}

/**
 * @param {Element[]} groups
 * @param {Ends} ends
 * @param {string} name
 * @returns {Element[]} The edges at the node `name`, and the nodes at their other ends.
 */
export function neighbours(groups, ends, name) {
  const near = new Set([...ends.values()].filter((pair) => pair.includes(name)).flat());
  return groups.filter((group) =>
    kindOf(group) === "edge" ? ends.get(titleOf(group))?.includes(name) : near.has(titleOf(group)),
  );
}

/**
 * With nothing `chosen`, all is shown plainly.
 * @param {Element[]} groups
 * @param {Element[]} chosen Outlined.
 * @param {Element[]} near Left as they are.
 * @returns {void}
 */
export function light(groups, chosen, near) {
  for (const group of groups) {
    if (chosen.length > 0 && kindOf(group) !== "cluster") group.setAttribute("data-light", "dim");
    else group.removeAttribute("data-light");
  }
  near.forEach((group) => group.setAttribute("data-light", "near"));
  chosen.forEach((group) => group.setAttribute("data-light", "chosen"));
}
