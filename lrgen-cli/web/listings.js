// The views of the grammar, its sets and its conflicts.

import { report } from "./data.js";
import { fill, firstFew, hint, html, panel, searchBox } from "./dom.js";
import { plainItem, showPhrase, showState, showSymbol, showTerminals } from "./notation.js";
import { parseLink } from "./stepper.js";

/** @import { Nonterminal } from "./data.js" */

/** For each production, the states that reduce it. */
function reducingStates() {
  /** @type {number[][]} */
  const states = report.productions.map(() => []);
  report.states.forEach(({ reductions }, state) => {
    for (const [production] of reductions) states[production].push(state);
  });
  return states;
}

/** @param {Nonterminal} rule @param {number[][]} reducers */
function showRule({ symbol, productions }, reducers) {
  const alternatives = productions.map((production, index) => {
    const { rhs, prec } = report.productions[production];
    return html(
      "div",
      { class: "alternative" },
      html("span", { class: "faint number" }, String(production)),
      html("span", { class: "faint" }, index === 0 ? "→" : "|"),
      html(
        "span",
        {},
        showPhrase(rhs),
        prec !== null && html("span", { class: "faint" }, ` %prec ${report.names[prec]}`),
      ),
      html(
        "span",
        { class: "reducers" },
        firstFew(reducers[production], 3, (state) => [showState(state), " "]),
      ),
    );
  });
  return html("div", { class: "rule" }, html("h3", {}, showSymbol(symbol)), alternatives);
}

export function grammarView() {
  const reducers = reducingStates();
  const blocks = new Map(report.nonterminals.map((rule) => [rule.symbol, showRule(rule, reducers)]));
  /** @param {string} query */
  const filter = (query) => {
    for (const { symbol, productions } of report.nonterminals) {
      const matches = productions.some((production) => plainItem(production, null).toLowerCase().includes(query));
      blocks.get(symbol)?.toggleAttribute("hidden", !matches);
    }
  };
  const search = searchBox("Find a symbol", filter);
  const levels = report.precedence.map(({ directive, terminals }) =>
    html("div", {}, html("span", { class: "faint" }, `${directive} `), showTerminals(terminals, 12)),
  );
  const element = html(
    "div",
    { class: "page" },
    search,
    panel("Productions, and the states that reduce them", html("div", { class: "code" }, [...blocks.values()])),
    levels.length > 0 && panel("Precedence, loosest first", html("div", { class: "code" }, levels)),
  );
  /** @param {string[]} route */
  const open = ([symbol]) => {
    element.querySelector(".chosen")?.classList.remove("chosen");
    const block = blocks.get(Number(symbol));
    if (block?.hidden) {
      search.value = "";
      filter("");
    }
    block?.classList.add("chosen");
    block?.scrollIntoView();
  };
  return { element, open };
}

export function setsView() {
  const body = html("tbody", { class: "code" });
  /** @param {Nonterminal} rule */
  const row = ({ symbol, nullable, first, follow }) =>
    html(
      "tr",
      {},
      html("td", {}, showSymbol(symbol)),
      html("td", { class: nullable ? "" : "faint" }, nullable ? "yes" : "no"),
      html("td", {}, showTerminals(report.sets[first], 12), nullable && " ε"),
      html("td", {}, showTerminals(report.sets[follow], 12)),
    );
  /** @param {string} query */
  const filter = (query) => {
    fill(body, report.nonterminals.filter(({ symbol }) => report.names[symbol].toLowerCase().includes(query)).map(row));
  };
  filter("");
  const head = html(
    "tr",
    {},
    ["Nonterminal", "Nullable", "FIRST", "FOLLOW"].map((name) => html("th", {}, name)),
  );
  const table = html("table", { class: "listing" }, html("thead", {}, head), body);
  const search = searchBox("Find a nonterminal", filter);
  return { element: html("div", { class: "page" }, search, html("div", { class: "panel" }, table)) };
}

export function conflictsView() {
  const causes = report.causes.map(({ text, states, example }) => {
    const [title, ...lines] = text.split("\n");
    return html(
      "section",
      { class: "panel cause" },
      html("h3", {}, title.replace(/^error: /, "")),
      html("pre", {}, lines.join("\n")),
      html(
        "p",
        {},
        example && html("a", { class: "button", href: parseLink(example) }, "Step through the example"),
        " In ",
        firstFew(states, 20, (state) => [showState(state), " "]),
      ),
    );
  });
  const settled = report.states.flatMap((state, number) => (state.settled.length > 0 ? [number] : []));
  const element = html(
    "div",
    { class: "page" },
    report.causeCount === 0 && panel("No conflicts", hint("Every cell of the table has one action at most.")),
    report.causeCount > 0 && !report.unexpected && hint("The grammar expects these conflicts."),
    causes,
    report.causeCount > causes.length && hint(`${report.causeCount - causes.length} more causes are not shown.`),
    settled.length > 0 &&
      panel(
        "States where declarations settle a conflict",
        firstFew(settled, 100, (state) => [showState(state), " "]),
      ),
  );
  return { element };
}
