// The view of ACTION and GOTO, a page at a time.

import { isTerminal, report, rowOf } from "./data.js";
import { fill, html, joined, searchBox } from "./dom.js";
import { plainItem, showState, showSymbol } from "./notation.js";
import { stateChooser, stateNamed } from "./states.js";

const allColumns = [...report.columns, ...report.nonterminals.map((rule) => rule.symbol)];
const isWide = allColumns.length > 60;
const PAGE_ROWS = isWide ? 25 : 100;

/** @param {string} action */
function showEntry(action) {
  if (action === "acc") return html("b", {}, action);
  const number = Number(action.replace(/^[sr]/, ""));
  if (!action.startsWith("r")) return html("a", { href: `#table/${number}` }, action);
  const href = `#grammar/${report.productions[number].lhs}`;
  return html("a", { class: "reduce", href, title: plainItem(number, null) }, action);
}

/** @param {number} state @param {number[]} columns @param {boolean} chosen */
function showRow(state, columns, chosen) {
  const row = rowOf(state);
  const contests = new Map(report.states[state].contests.map(([terminal, , cell]) => [terminal, cell]));
  const cells = columns.map((symbol) => {
    const [contest, entry] = [contests.get(symbol), row.get(symbol)];
    if (!contest) return html("td", {}, entry !== undefined && showEntry(entry));
    return html("td", { class: contest.length > 1 ? "conflicted" : "settled" }, joined(contest.map(showEntry), "/"));
  });
  return html("tr", { class: chosen && "chosen" }, html("th", {}, showState(state)), cells);
}

/** The columns that have an entry in any of the states. @param {number[]} states */
function usedColumns(states) {
  const used = new Set(
    states.flatMap((state) => [...rowOf(state).keys(), ...report.states[state].contests.map(([on]) => on)]),
  );
  return allColumns.filter((symbol) => used.has(symbol));
}

/** @param {number[]} states @param {number[]} columns @param {number} chosen */
function showPage(states, columns, chosen) {
  const actions = columns.filter(isTerminal).length;
  /** @param {string} name @param {number} colspan */
  const part = (name, colspan) => colspan > 0 && html("th", { colspan, class: "part" }, html("span", {}, name));
  return html(
    "table",
    { class: "sheet code" },
    html(
      "thead",
      {},
      html("tr", {}, html("th"), part("ACTION", actions), part("GOTO", columns.length - actions)),
      html(
        "tr",
        {},
        html("th"),
        columns.map((symbol) => html("th", {}, showSymbol(symbol))),
      ),
    ),
    html(
      "tbody",
      {},
      states.map((state) => showRow(state, columns, state === chosen)),
    ),
  );
}

export function tableView() {
  const [chooser, pager, sheet] = [stateChooser("table"), html("span"), html("div", { class: "canvas" })];
  const narrow = html("input", { type: "checkbox", checked: isWide });
  const search = searchBox("Find a column", () => open([]));
  narrow.addEventListener("change", () => open([]));
  const options = isWide && [html("label", {}, narrow, " Only this state's columns"), html("span", {}, search)];
  const legend = [
    html("span", { class: "chip settled" }, "settled by a declaration"),
    html("span", { class: "chip conflicted" }, "conflict"),
  ];
  /** @param {string[]} route */
  const open = ([state]) => {
    const chosen = stateNamed(state ?? chooser.value);
    const first = chosen - (chosen % PAGE_ROWS);
    const states = [...report.states.keys()].slice(first, first + PAGE_ROWS);
    /** @param {number} target @param {string} label */
    const turn = (target, label) =>
      target in report.states && html("a", { class: "button", href: `#table/${target}` }, label);
    const query = search.value.trim().toLowerCase();
    const candidates = isWide && !query ? usedColumns(narrow.checked ? [chosen] : states) : allColumns;
    const columns = candidates.filter((symbol) => report.names[symbol].toLowerCase().includes(query));
    chooser.value = String(chosen);
    fill(pager, turn(first - PAGE_ROWS, "Previous page"), " ", turn(first + PAGE_ROWS, "Next page"));
    fill(sheet, showPage(states, columns, chosen))
      .querySelector(".chosen th")
      ?.scrollIntoView({ block: "center" });
  };
  const bar = html("div", { class: "bar" }, html("label", {}, "State ", chooser), pager, options, legend);
  return { element: html("div", { class: "framed" }, bar, sheet), open };
}
