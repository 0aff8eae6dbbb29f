// The view of the item sets: a searchable list, and the chosen state.

import { accepts, pathTo, predecessors, report, rowOf, symbolOf } from "./data.js";
import { fill, firstFew, hint, html, joined, panel, searchBox } from "./dom.js";
import { plainItem, showItems, showProduction, showRemarks, showState, showSymbol, showTerminals } from "./notation.js";

/** The state that a route names, or else the first. @param {string | undefined} text */
export const stateNamed = (text) => (report.states[Number(text)] ? Number(text) : 0);

/** Links to the other views of a state. @param {number} state @param {string} current */
export const otherViews = (state, current) =>
  [
    ["states", "Items"],
    ["automaton", "Drawing"],
    ["table", "Table row"],
  ].map(([view, label]) => view !== current && html("a", { class: "button", href: `#${view}/${state}` }, label));

/** @param {number} state */
function showReductions(state) {
  const row = rowOf(state);
  const lines = report.states[state].reductions.flatMap(([production, lookahead]) => {
    const taken = report.sets[lookahead].filter((terminal) => row.get(terminal) === `r${production}`);
    const on = html("span", { class: "lookahead" }, "on ", showTerminals(taken, 12));
    return taken.length > 0 ? [html("div", { class: "item" }, html("span", {}, showProduction(production)), on)] : [];
  });
  if (accepts(state)) lines.push(html("div", {}, "accept at the end of input"));
  return lines.length > 0 && panel("Reductions", html("div", { class: "code" }, lines));
}

/** @param {number} state */
function showDetails(state) {
  const { next, settled, conflicts } = report.states[state];
  const prefix = pathTo(state).map((step) => html("a", { href: `#states/${step}` }, report.names[symbolOf(step)]));
  const sources = predecessors(state);
  /** @param {number} target */
  const transition = (target) => html("span", { class: "chip" }, showSymbol(symbolOf(target)), " ", showState(target));
  return [
    html("div", { class: "bar" }, html("h2", {}, `State I${state}`), otherViews(state, "states")),
    html(
      "p",
      {},
      "Shortest viable prefix: ",
      html("span", { class: "code" }, prefix.length > 0 ? joined(prefix) : "ε"),
    ),
    conflicts.length > 0 &&
      panel("Conflicts", showRemarks(conflicts, "conflicted"), html("a", { href: "#conflicts" }, "Explanations")),
    panel("Items", showItems(state)),
    next.length > 0 && panel("Transitions", html("div", { class: "code chips" }, firstFew(next, 30, transition))),
    showReductions(state),
    settled.length > 0 && panel("Settled by declarations", showRemarks(settled, "")),
    sources.length > 0 &&
      panel(
        "Reached from",
        firstFew(sources, 40, (source) => [showState(source), " "]),
      ),
  ];
}

/** Whether a state has the number in `query`, or a kernel item with that text. @param {string} query */
function stateMatcher(query) {
  const number = /^i?(\d+)$/.exec(query)?.[1];
  const arrows = query.replace(/\s+/g, " ").replace("->", "→");
  const spellings = [query, arrows, arrows.replace(/(^| )\.( |$)/, "$1•$2")];
  /** @param {string} text */
  const hasQuery = (text) => spellings.some((spelling) => text.toLowerCase().includes(spelling));
  return (/** @type {number} */ state) =>
    String(state) === number ||
    report.states[state].kernel.some(([by, dot]) => hasQuery(plainItem(by, dot)) || hasQuery(plainItem(by, null)));
}

export function statesView() {
  const [list, details] = [html("div", { class: "list code" }), html("div", { class: "details" })];
  const onlyConflicts = html("input", { type: "checkbox" });
  let [query, chosen] = ["", 0];
  /** @param {number} state */
  const entry = (state) => {
    const { kernel, conflicts } = report.states[state];
    return html(
      "a",
      { href: `#states/${state}`, "data-state": state, class: state === chosen ? "chosen" : "" },
      html("b", { class: conflicts.length > 0 ? "conflicted" : "" }, `I${state}`),
      plainItem(kernel[0][0], kernel[0][1]),
      kernel.length > 1 && html("span", { class: "faint" }, ` +${kernel.length - 1}`),
    );
  };
  const refresh = () => {
    const matches = stateMatcher(query);
    const found = [...report.states.keys()].filter(
      (state) => matches(state) && (!onlyConflicts.checked || report.states[state].conflicts.length > 0),
    );
    fill(list, found.length > 0 ? firstFew(found, 300, entry) : hint("No state matches."));
  };
  const search = searchBox("Number or item, such as E . +", (text) => {
    query = text;
    refresh();
  });
  onlyConflicts.addEventListener("change", refresh);
  refresh();
  const filter = report.causeCount > 0 && html("label", {}, onlyConflicts, " Only states with conflicts");
  /** @param {string[]} route */
  const open = ([state]) => {
    chosen = stateNamed(state ?? String(chosen));
    list.querySelector(".chosen")?.classList.remove("chosen");
    const listed = list.querySelector(`[data-state="${chosen}"]`);
    listed?.classList.add("chosen");
    listed?.scrollIntoView({ block: "nearest" });
    fill(details, showDetails(chosen)).scrollTop = 0;
  };
  return { element: html("div", { class: "split" }, html("aside", {}, search, filter, list), details), open };
}

/** A box that takes `view` to the state whose number is typed. @param {string} view */
export function stateChooser(view) {
  const box = html("input", { type: "number", min: 0, max: report.states.length - 1, value: 0 });
  box.addEventListener("change", () => location.assign(`#${view}/${stateNamed(box.value)}`));
  return box;
}
