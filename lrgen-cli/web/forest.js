// Draws the trees on the stack, with their roots in a row.

import { isTerminal, report } from "./data.js";
import { clipped, LETTER, svg } from "./dom.js";

/** @import { Tree } from "./machine.js" */
/** @typedef {{tree: Tree, label: string, depth: number, children: Twig[], width: number, left: number, x: number}} Twig */

/** Beyond this many nodes, deeper subtrees are folded. */
const MAX_NODES = 1500;
const MIN_ZOOM = 0.7;
const LEVEL = 38;

/** The nodes breadth first, so that loops can stand in for recursion. @param {Tree[]} trees */
function unfold(trees) {
  /** @param {Tree} tree @param {number} depth @returns {Twig} */
  const twig = (tree, depth) => ({
    tree,
    label: clipped(report.names[tree.symbol], 24),
    depth,
    children: [],
    width: 0,
    left: 0,
    x: 0,
  });
  const twigs = trees.map((tree) => twig(tree, 0));
  for (const parent of twigs) {
    const { symbol, children } = parent.tree;
    if (children.length === 0) {
      parent.label += isTerminal(symbol) ? "" : " (ε)";
    } else if (twigs.length + children.length > MAX_NODES) {
      parent.label += " …";
    } else {
      parent.children = children.map((child) => twig(child, parent.depth + 1));
      twigs.push(...parent.children);
    }
  }
  return twigs;
}

/** @param {Twig[]} twigs */
const totalWidth = (twigs) => twigs.reduce((sum, twig) => sum + twig.width, 0);

/** @param {Twig} twig */
const labelWidth = (twig) => twig.label.length * LETTER + 14;

/** @param {Twig[]} siblings @param {number} left */
function spread(siblings, left) {
  siblings.reduce((x, sibling) => {
    sibling.left = x;
    return x + sibling.width;
  }, left);
}

/**
 * The drawing, and how far from its left the last root is.
 * @param {Tree[]} trees At least one.
 * @param {number} handle How many of the last are about to be reduced.
 * @param {number} room The width to fit, if the text stays legible.
 */
export function drawForest(trees, handle, room) {
  const twigs = unfold(trees);
  const [roots, upwards] = [twigs.slice(0, trees.length), [...twigs].reverse()];
  for (const twig of upwards) twig.width = Math.max(labelWidth(twig) + 16, totalWidth(twig.children));
  spread(roots, 0);
  for (const twig of twigs) spread(twig.children, twig.left + (twig.width - totalWidth(twig.children)) / 2);
  for (const twig of twigs) twig.x = twig.left + twig.width / 2;

  /** @param {Twig} twig */
  const y = (twig) => twig.depth * LEVEL + 20;
  const branches = twigs.flatMap((twig) =>
    twig.children.map((child) => `M${twig.x},${y(twig) + 11} v${LEVEL / 2 - 11} H${child.x} V${y(child) - 11}`),
  );
  const nodes = twigs.map((twig, index) => {
    const inHandle = index < roots.length && index >= roots.length - handle;
    return svg(
      "g",
      { class: `node${isTerminal(twig.tree.symbol) ? " leaf" : ""}${inHandle ? " handle" : ""}` },
      svg("rect", { x: twig.x - labelWidth(twig) / 2, y: y(twig) - 11, width: labelWidth(twig), height: 22, rx: 6 }),
      svg("text", { x: twig.x, y: y(twig) + 4 }, twig.label),
    );
  });
  const [width, height] = [totalWidth(roots), y(upwards[0]) + 20];
  const zoom = Math.max(MIN_ZOOM, Math.min(1, room / width));
  const size = { width: width * zoom, height: height * zoom, viewBox: `0 0 ${width} ${height}` };
  const edges = svg("path", { class: "edge", d: branches.join(" ") });
  const drawing = svg("svg", { ...size, role: "img", "aria-label": "The trees" }, edges, nodes);
  return { drawing, focus: roots[roots.length - 1].x * zoom };
}
