// Symbols, items and actions in the textbook's notation, as links to where they are defined.

import { closureOf, isTerminal, report } from "./data.js";
import { firstFew, html, joined } from "./dom.js";

/** @import { Item } from "./data.js" */

const startSymbols = new Set(report.starts.map((production) => report.productions[production].lhs));

/** @param {number} symbol */
export function showSymbol(symbol) {
  const name = report.names[symbol];
  if (isTerminal(symbol)) return html("span", { class: "terminal" }, name);
  if (startSymbols.has(symbol)) return html("span", {}, name);
  return html("a", { class: "nonterminal", href: `#grammar/${symbol}` }, name);
}

/** @param {number[]} symbols */
export const showPhrase = (symbols) => (symbols.length > 0 ? joined(symbols.map(showSymbol)) : "ε");

/** @param {number[]} terminals @param {number} limit */
export const showTerminals = (terminals, limit) => firstFew(terminals, limit, (symbol) => [showSymbol(symbol), " "]);

/** @param {number} state */
export function showState(state) {
  const kind = report.states[state].conflicts.length > 0 ? "state conflicted" : "state";
  return html("a", { class: kind, href: `#states/${state}` }, `I${state}`);
}

/** @param {number} production */
export function showProduction(production) {
  const { lhs, rhs } = report.productions[production];
  return [showSymbol(lhs), " → ", showPhrase(rhs)];
}

/** @param {number} production @param {number | null} dot */
export function plainItem(production, dot) {
  const { lhs, rhs } = report.productions[production];
  const names = rhs.map((symbol) => report.names[symbol]);
  if (dot !== null) names.splice(dot, 0, "•");
  return `${report.names[lhs]} → ${names.join(" ") || "ε"}`;
}

/** @param {Item} item @param {boolean} active */
function showItem([production, dot, lookahead], active) {
  const { lhs, rhs } = report.productions[production];
  const symbols = rhs.map(showSymbol);
  const isLong = lookahead !== null && report.sets[lookahead].length > 20;
  symbols.splice(dot, 0, html("span", { class: "dot" }, "•"));
  return html(
    "div",
    { class: active ? "item active" : "item" },
    html("span", {}, showSymbol(lhs), " → ", joined(symbols)),
    lookahead !== null && html("span", { class: "lookahead" }, showTerminals(report.sets[lookahead], isLong ? 2 : 6)),
  );
}

/** The kernel above the closure. @param {number} state @param {(item: Item) => boolean} isActive */
export function showItems(state, isActive = () => false) {
  const closure = closureOf(state);
  if (closure.length > 12) closure.sort((one, other) => Number(isActive(other)) - Number(isActive(one)));
  /** @param {Item[]} items @param {string} kind @param {number} limit */
  const list = (items, kind, limit) =>
    items.length > 0 &&
    html(
      "div",
      { class: kind },
      firstFew(items, limit, (item) => showItem(item, isActive(item))),
    );
  return html("div", { class: "code" }, list(report.states[state].kernel, "kernel", 20), list(closure, "closure", 10));
}

/** @param {number[]} remarks @param {string} kind */
export const showRemarks = (remarks, kind) =>
  firstFew(remarks, 12, (remark) => html("p", { class: `remark ${kind}` }, report.remarks[remark]));
