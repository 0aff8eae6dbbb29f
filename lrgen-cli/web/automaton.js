// The drawn automaton: all of a small one, or the neighbourhood of the chosen state.
//
// States stand in columns. An edge to the next column is a curve. Any other leaves on the left,
// and joins its target's line, which runs above the drawing. All edges into a state have the same
// symbol, so it is written once, at their common end.

import { accepts, pathTo, predecessors, report, symbolOf } from "./data.js";
import { button, clipped, fill, html, LETTER, svg } from "./dom.js";
import { plainItem } from "./notation.js";
import { otherViews, stateChooser, stateNamed } from "./states.js";

/** @import { Item } from "./data.js" */
/** @typedef {{state: number, column: number, lines: string[], x: number, y: number, width: number, height: number}} Box */
/** @typedef {[from: number, to: number]} Edge */
/** @typedef {{columns: number[][], edges: Edge[], note: string}} Scene */

const MAX_WHOLE = 40;
/** How many neighbours are drawn on each side at first, and with each click for more. */
const NEIGHBOURS = 12;
const [LINE, TRACK, CURVE, MARGIN] = [16, 9, 56, 20];

/** @returns {Scene} */
function wholeScene() {
  /** @type {number[][]} */
  const columns = [];
  for (const state of report.states.keys()) {
    const depth = pathTo(state).length;
    columns[depth] = [...(columns[depth] ?? []), state];
  }
  const edges = report.states.flatMap(({ next }, from) => next.map((to) => /** @type {Edge} */ ([from, to])));
  return { columns, edges, note: "" };
}

/** @param {number} state @param {number} limit For each side. @returns {Scene} */
function neighbourhood(state, limit) {
  const [sources, targets] = [predecessors(state), report.states[state].next];
  const before = sources.filter((source) => source !== state).slice(0, limit);
  const after = targets.filter((target) => target !== state && !before.includes(target)).slice(0, limit);
  const shown = [...before, state, ...after];
  /** @type {Edge[]} */
  const edges = [];
  for (const other of shown) {
    if (other !== state && sources.includes(other)) edges.push([other, state]);
    if (targets.includes(other)) edges.push([state, other]);
  }
  /** @param {number[]} states */
  const share = (states) => `${states.filter((other) => shown.includes(other)).length} of ${states.length}`;
  const isWhole = [...sources, ...targets].every((other) => shown.includes(other));
  const note = isWhole ? "" : `${share(sources)} predecessors, ${share(targets)} successors`;
  return { columns: [before, [state], after].filter((column) => column.length > 0), edges, note };
}

/** @param {number} state @param {number} column @returns {Box} */
function measure(state, column) {
  const { kernel } = report.states[state];
  const lines = kernel.slice(0, kernel.length > 5 ? 4 : 5).map(itemLine);
  if (lines.length < kernel.length) lines.push(`… ${kernel.length - lines.length} more`);
  const width = Math.max(10, ...lines.map((line) => line.length)) * LETTER + 16;
  return { state, column, lines, x: 0, y: 0, width, height: (lines.length + 1) * LINE + 12 };
}

/** An item, with its lookaheads if they are few. @param {Item} item */
function itemLine([production, dot, lookahead]) {
  const text = plainItem(production, dot);
  const names = lookahead === null ? [] : report.sets[lookahead].map((terminal) => report.names[terminal]);
  return aroundDot(names.length > 0 && names.join("/").length <= 12 ? `${text}, ${names.join("/")}` : text);
}

/** Shortens an item, but keeps its dot in sight. @param {string} item */
function aroundDot(item) {
  const dot = item.indexOf("•");
  return clipped(item.length > 44 && dot > 30 ? `${item.slice(0, 16)}…${item.slice(dot - 13)}` : item, 44);
}

/** @param {number} state */
const edgeLabel = (state) =>
  report.states[state].symbol === null ? "start" : clipped(report.names[symbolOf(state)], 18);

/** A line through the points, with rounded corners. @param {number[][]} points */
function rounded(points) {
  /** @param {number[]} from @param {number[]} to */
  const near = (from, to) => from.map((value, axis) => value + Math.max(-5, Math.min(5, (to[axis] - value) / 2)));
  const corners = points
    .slice(1, -1)
    .map((at, index) => `L${near(at, points[index])} Q${at} ${near(at, points[index + 2])}`);
  return `M${points[0]} ${corners.join(" ")} L${points.at(-1)}`;
}

/** Places the boxes, and finds the path of each edge. @param {Scene} scene */
function layOut({ columns, edges }) {
  const stacks = columns.map((states, column) => states.map((state) => measure(state, column)));
  /** @type {Box[]} */
  const boxes = [];
  for (const box of stacks.flat()) boxes[box.state] = box;
  const returning = edges.filter(([from, to]) => boxes[to].column <= boxes[from].column);
  const lanes = [
    ...new Set(returning.filter(([from, to]) => boxes[to].column < boxes[from].column).map(([, to]) => to)),
  ];
  const top = MARGIN + lanes.length * TRACK + 6;
  let [right, bottom] = [MARGIN - CURVE, 0];
  // To the left of each column: the curves, a track for each returning line, and the symbols.
  const gutters = stacks.map((stack, column) => {
    const touching = returning.filter((edge) => edge.some((end) => boxes[end].column === column));
    const tracks = [...new Set(touching.map(([, to]) => to))];
    const left = right + CURVE;
    const x = left + tracks.length * TRACK + Math.max(...stack.map((box) => edgeLabel(box.state).length)) * LETTER + 22;
    const width = Math.max(...stack.map((box) => box.width));
    let y = top;
    for (const box of stack) {
      const parent = boxes[report.states[box.state].from ?? -1];
      const level = parent?.column === column - 1 && stack.length > 1 && stack.length < stacks[column - 1].length;
      Object.assign(box, { x, y: level ? Math.max(y, parent.y) : y, width });
      y = box.y + box.height + 14;
    }
    [right, bottom] = [x + width, Math.max(bottom, y)];
    return { left, tracks };
  });
  /** @param {number} column @param {number} target */
  const track = (column, target) => gutters[column].left + gutters[column].tracks.indexOf(target) * TRACK;
  /** @param {Edge} edge */
  const route = ([from, to]) => {
    const [source, target] = [boxes[from], boxes[to]];
    const entry = target.y + 16;
    if (target.column > source.column) {
      const [x, y, end] = [source.x + source.width, source.y + 16, gutters[target.column].left];
      return `M${x},${y} C${x + CURVE / 2},${y} ${end - CURVE / 2},${entry} ${end},${entry} H${target.x}`;
    }
    const [exit, lane] = [source.y + source.height - 9, MARGIN + lanes.indexOf(to) * TRACK];
    const [up, down] = [track(source.column, to), track(target.column, to)];
    const above =
      up === down
        ? []
        : [
            [up, lane],
            [down, lane],
          ];
    return rounded([[source.x, exit], [up, exit], ...above, [down, entry], [target.x, entry]]);
  };
  return { boxes: stacks.flat(), route, width: right + MARGIN, height: bottom + MARGIN };
}

/** @param {Box} box @param {boolean} chosen */
function drawBox({ state, lines, x, y, width, height }, chosen) {
  const kinds = [
    chosen && "chosen",
    accepts(state) && "accepting",
    report.states[state].conflicts.length > 0 && "conflicted",
  ];
  return svg(
    "a",
    { href: `#automaton/${state}`, class: ["box", ...kinds.filter(Boolean)].join(" ") },
    svg("rect", { x, y, width, height, rx: 6 }),
    svg("text", { x: x + 8, y: y + LINE + 1, class: "name" }, `I${state}${accepts(state) ? " accepts" : ""}`),
    lines.map((line, index) => svg("text", { x: x + 8, y: y + (index + 2) * LINE + 2 }, line)),
    svg("path", { class: "arrow", d: `M${x},${y + 16} l-8,-4 v8 z` }),
    svg("text", { x: x - 11, y: y + 11, class: "label" }, edgeLabel(state)),
  );
}

/** @param {Scene} scene @param {number} chosen @param {number} room The width to fit, within reason. */
function drawScene(scene, chosen, room) {
  const { boxes, route, width, height } = layOut(scene);
  const zoom = Math.max(0.75, Math.min(1.25, room / width));
  /** @param {Edge} edge */
  const kind = ([from, to]) => (from === chosen ? "edge outgoing" : to === chosen ? "edge incoming" : "edge");
  const edges = [...scene.edges].sort((one, other) => Number(one.includes(chosen)) - Number(other.includes(chosen)));
  return svg(
    "svg",
    {
      width: width * zoom,
      height: height * zoom,
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": "The automaton",
    },
    edges.map((edge) => svg("path", { class: kind(edge), d: route(edge) })),
    boxes.map((box) => drawBox(box, box.state === chosen)),
  );
}

export function automatonView() {
  const [chooser, links, canvas] = [
    stateChooser("automaton"),
    html("span", { class: "bar" }),
    html("div", { class: "canvas" }),
  ];
  const near = html("input", { type: "checkbox" });
  const isSmall = report.states.length <= MAX_WHOLE;
  /** @param {string[]} route @param {number} limit */
  const open = ([state], limit = NEIGHBOURS) => {
    const chosen = stateNamed(state ?? chooser.value);
    const scene = isSmall && !near.checked ? wholeScene() : neighbourhood(chosen, limit);
    chooser.value = String(chosen);
    fill(
      links,
      otherViews(chosen, "automaton"),
      scene.note !== "" && [
        html("span", { class: "faint" }, scene.note),
        button("More", () => open([], limit + NEIGHBOURS), { id: "more" }),
      ],
    );
    fill(canvas, drawScene(scene, chosen, canvas.offsetWidth - 20))
      .querySelector(".chosen")
      ?.scrollIntoView({ block: "nearest", inline: "nearest" });
  };
  near.addEventListener("change", () => open([]));
  const legend = [html("b", { class: "incoming" }, "— in"), html("b", { class: "outgoing" }, "— out")];
  const option = isSmall && html("label", {}, near, " Only its neighbours");
  const bar = html("div", { class: "bar" }, html("label", {}, "State ", chooser), option, links, legend);
  return { element: html("div", { class: "framed" }, bar, canvas), open };
}
