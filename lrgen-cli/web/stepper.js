// The view that steps through the parse of a sentence.

import { END, report, symbolOf } from "./data.js";
import { button, fill, firstFew, hint, html, joined, panel } from "./dom.js";
import { drawForest } from "./forest.js";
import { expectedOn, handleLength, readSentence, reducedBy, runParser, topOf, wordFor } from "./machine.js";
import { plainItem, showItems, showProduction, showRemarks, showState, showSymbol } from "./notation.js";

/** @import { Example, Item } from "./data.js" */
/** @import { Step } from "./machine.js" */

/** The most entries of the stack or input in a row of the trace. The panels show five times as many. */
const MAX_ENTRIES = 12;
/** How many steps before and after the current one are listed. */
const TRACE_REACH = 40;

/** @param {number} start @param {string} line @param {string} step */
const parseRoute = (start, line, step) => `#parse/${start}/${encodeURIComponent(line)}/${step}`;

/** A link to the moment of decision in a conflict's example. @param {Example} example */
export function parseLink({ start, sentence, dot }) {
  const steps = report.endless ? [] : runParser(start, sentence);
  const decision = steps.findIndex((step) => step.position === dot && isConflict(step, sentence));
  return parseRoute(start, sentence.map(wordFor).join(" "), String(Math.max(decision, 0)));
}

/** @param {Step} step @param {number[]} sentence */
const isConflict = ({ stack, position }, sentence) =>
  report.states[stack.state].contests.some(([on, , cell]) => on === (sentence[position] ?? END) && cell.length > 1);

/** @param {string} action */
function plainAction(action) {
  const production = reducedBy(action);
  if (production !== null) return `reduce ${plainItem(production, null)}`;
  return action.startsWith("s") ? `shift ${action.slice(1)}` : action ? "accept" : "error";
}

/** @param {Step} step */
function plainStack(step) {
  const handle = handleLength(step);
  const { entries, isCut } = topOf(step.stack, Math.max(MAX_ENTRIES, (handle ?? 0) + 1));
  const texts = entries.map(({ state, tree }) => (tree ? `${report.names[tree.symbol]} ${state}` : String(state)));
  if (handle !== null) texts.push(`⟨${texts.splice(texts.length - handle).join(" ")}⟩`);
  return `${isCut ? "… " : ""}${texts.join(" ")}`;
}

/** @param {number[]} sentence @param {number} position @param {number} limit */
function upcoming(sentence, position, limit) {
  const names = sentence.slice(position, position + limit).map((terminal) => report.names[terminal]);
  return [...names, ...(position + limit < sentence.length ? ["…"] : []), "$"];
}

/** @param {Step} step @param {number[]} sentence */
function showConfiguration(step, sentence) {
  const { entries, isCut } = topOf(step.stack, 5 * MAX_ENTRIES);
  const handle = entries.length - (handleLength(step) ?? 0);
  const cells = entries.map(({ state, tree }, index) =>
    html(
      "span",
      { class: index >= handle ? "chip handle" : "chip" },
      tree && [showSymbol(symbolOf(state)), " "],
      showState(state),
    ),
  );
  const input = upcoming(sentence, step.position, 5 * MAX_ENTRIES).map((name, index) =>
    html("span", { class: index === 0 ? "chip terminal next" : "chip terminal" }, name),
  );
  const production = reducedBy(step.action);
  const action = production === null ? plainAction(step.action) : ["reduce ", showProduction(production)];
  const warning =
    isConflict(step, sentence) && html("span", { class: "chip conflicted" }, "a conflict: this is the default");
  return Object.entries({
    Stack: [isCut && "…", cells],
    Input: input,
    Action: [html("b", {}, action), warning],
  }).map(([name, content]) => [html("dt", {}, name), html("dd", { class: "code chips" }, content)]);
}

/** The state on top, with the items that call for the action marked. @param {Step} step */
function showTopState({ stack, action }) {
  /** @param {Item} item */
  const isActive = ([production, dot]) => {
    const next = report.productions[production].rhs[dot];
    if (action.startsWith("s")) return next === symbolOf(Number(action.slice(1)));
    return (
      next === undefined && (action === "acc" ? report.starts.includes(production) : production === reducedBy(action))
    );
  };
  const remarks = showRemarks(report.states[stack.state].conflicts, "conflicted");
  return [html("h2", {}, "State ", showState(stack.state)), showItems(stack.state, isActive), remarks];
}

const hasLongNames = report.names.some((name) => name.length > 12);

class Stepper {
  box = html("input", {
    id: "sentence",
    class: "code",
    spellcheck: "false",
    autocomplete: "off",
    "aria-label": "Sentence",
    placeholder: "Terminals, with blanks between them",
  });
  start = html(
    "select",
    { "aria-label": "Start symbol" },
    report.starts.map((by) => html("option", {}, report.names[report.productions[by].rhs[0]])),
  );
  slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
  counter = html("span", { id: "counter", class: "faint" });
  verdict = html("div", { id: "verdict", class: "chips" });
  configuration = html("dl", { id: "configuration" });
  state = html("section", { id: "top", class: "panel" });
  forest = html("div", { id: "forest" });
  trace = html("tbody", { id: "trace", class: "code" });
  /** @type {number[]} */
  sentence = [];
  /** @type {Step[]} */
  steps = [];
  current = 0;
  addressTimer = 0;

  constructor() {
    const moves = [
      button("First", () => this.show(0), { id: "first" }),
      button("← Back", () => this.show(this.current - 1), { id: "back" }),
      button("Forward →", () => this.show(this.current + 1), { id: "forward" }),
      button("Last", () => this.show(Infinity), { id: "last" }),
    ];
    const head = html(
      "thead",
      {},
      html(
        "tr",
        {},
        ["Stack", "Input", "Action"].map((name) => html("th", {}, name)),
      ),
    );
    const trace = html("div", { class: "panel trace" }, html("table", { class: "listing" }, head, this.trace));
    this.element = html(
      "div",
      { class: "page wide" },
      html(
        "div",
        { class: "panel" },
        html("div", { class: "bar" }, report.starts.length > 1 && this.start, this.box),
        this.verdict,
      ),
      html(
        "div",
        { class: "panel" },
        html("div", { class: "bar" }, moves, this.slider, this.counter),
        this.configuration,
      ),
      html(
        "div",
        { class: hasLongNames ? "board broad" : "board" },
        panel("Trees on the stack", this.forest),
        this.state,
        trace,
      ),
    );
    this.box.addEventListener("input", () => this.restart(Infinity));
    this.start.addEventListener("change", () => this.restart(Infinity));
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
    document.addEventListener("keydown", (event) => {
      const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      const isFree = !(event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement);
      if (move && isFree && !event.altKey && this.element.isConnected) this.show(this.current + move);
    });
  }

  /** @param {string[]} route */
  open([start, line, step]) {
    if (line === undefined) return this.restart(this.current);
    this.start.selectedIndex = Number(start) in report.starts ? Number(start) : 0;
    this.box.value = line;
    this.restart(Number(step) || 0);
  }

  /** @param {number} step */
  restart(step) {
    const { sentence, unknown } = readSentence(this.box.value);
    this.sentence = sentence;
    this.steps = runParser(this.start.selectedIndex, sentence);
    this.slider.max = String(this.steps.length - 1);
    fill(this.verdict, this.showVerdict(unknown));
    this.show(step);
  }

  /** What became of the sentence, and buttons for the terminals that could go on from there. @param {string | null} unknown */
  showVerdict(unknown) {
    const last = this.steps[this.steps.length - 1];
    const at = Math.min(last.position, this.sentence.length);
    const before = this.steps.find((step) => step.position === at) ?? last;
    const expected = expectedOn(before.stack).filter((terminal) => terminal !== END);
    const completions = expected.filter((terminal) =>
      wordFor(terminal)
        .toLowerCase()
        .startsWith(unknown?.toLowerCase() ?? ""),
    );
    /** @param {number} terminal */
    const offer = (terminal) => {
      const take = () => {
        this.box.value = `${[...this.sentence.slice(0, at), terminal].map(wordFor).join(" ")} `;
        this.restart(Infinity);
      };
      return button(report.names[terminal], take, { class: "code terminal" });
    };
    let [kind, verdict] = last.action ? ["accepted", "Accepted"] : ["faint", "Incomplete"];
    if (unknown !== null) [kind, verdict] = ["rejected", `${unknown} is not a terminal`];
    if (at < this.sentence.length)
      [kind, verdict] = ["rejected", `Unexpected ${report.names[this.sentence[at]]} at token ${at}`];
    const offers = firstFew(completions.length > 0 ? completions : expected, 12, offer);
    const lead = expected.length > 0 && html("span", { class: "faint" }, kind === "rejected" ? "Expected:" : "Next:");
    return joined([html("b", { class: kind }, verdict), lead, offers]);
  }

  /** @param {number} index */
  show(index) {
    this.current = Math.max(0, Math.min(index, this.steps.length - 1));
    const step = this.steps[this.current];
    this.slider.value = String(this.current);
    fill(this.counter, `Step ${this.current + 1} of ${this.steps.length}`);
    fill(this.configuration, showConfiguration(step, this.sentence));
    fill(this.state, showTopState(step));
    this.showForest(step);
    this.showTrace();
    // Browsers limit how often the address may change.
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => this.updateAddress(), 250);
  }

  /** So that the browser's Back button returns to this step from a link. */
  updateAddress() {
    const route = parseRoute(this.start.selectedIndex, this.box.value.toWellFormed(), String(this.current));
    if (location.hash.startsWith("#parse")) history.replaceState(null, "", route);
  }

  /** @param {Step} step */
  showForest(step) {
    const trees = topOf(step.stack, 5 * MAX_ENTRIES).entries.flatMap(({ tree }) => tree ?? []);
    if (trees.length === 0) {
      fill(this.forest, hint("Nothing has been shifted yet."));
      return;
    }
    const { drawing, focus } = drawForest(trees, handleLength(step) ?? 0, this.forest.clientWidth - 16);
    fill(this.forest, drawing).scrollLeft = focus - this.forest.clientWidth / 2;
  }

  showTrace() {
    const first = Math.max(0, this.current - TRACE_REACH);
    const rows = this.steps.slice(first, this.current + TRACE_REACH).map((step, offset) => {
      const cells = [
        plainStack(step),
        upcoming(this.sentence, step.position, MAX_ENTRIES).join(" "),
        plainAction(step.action),
      ];
      const row = html(
        "tr",
        { class: first + offset === this.current && "chosen" },
        cells.map((cell) => html("td", {}, cell)),
      );
      row.addEventListener("click", () => this.show(first + offset));
      return row;
    });
    const frame = fill(this.trace, rows).closest(".trace");
    if (frame) frame.scrollTop = rows[this.current - first].offsetTop - frame.clientHeight / 2;
  }
}

export function parseView() {
  if (report.endless === null) return new Stepper();
  return {
    element: html("div", { class: "page" }, panel("This table cannot be run", html("pre", {}, report.endless))),
  };
}
