// The LR driver. Stacks share their lower parts, so every step can be kept, and none is undone.

import { END, ERROR, report, rowOf, successor } from "./data.js";

/** @typedef {{symbol: number, children: Tree[]}} Tree */
/** @typedef {{state: number, tree: Tree | null, below: Stack | null}} Stack */
/** @typedef {{stack: Stack, position: number, action: string}} Step `action` is as in the table, or empty. */

const terminalOfWord = new Map(report.words);
const mostPieces = report.words.reduce((most, [word]) => Math.max(most, word.split(" ").length), 1);

/** The terminals of a line, up to any word that names none. @param {string} line */
export function readSentence(line) {
  const pieces = line.split(/\s+/).filter(Boolean);
  /** @type {number[]} */
  const sentence = [];
  for (let at = 0; at < pieces.length; ) {
    let length = Math.min(mostPieces, pieces.length - at);
    const known = () => terminalOfWord.get(pieces.slice(at, at + length).join(" "));
    while (length > 1 && known() === undefined) length -= 1;
    const terminal = known();
    const isEnd = pieces[at] === "$" && at + 1 === pieces.length;
    if (terminal === undefined) return { sentence, unknown: isEnd ? null : pieces[at] };
    sentence.push(terminal);
    at += length;
  }
  return { sentence, unknown: null };
}

/** A word that `readSentence` takes for this terminal. @param {number} terminal */
export function wordFor(terminal) {
  if (terminalOfWord.get(report.names[terminal]) === terminal) return report.names[terminal];
  return report.words.find((word) => word[1] === terminal)?.[0] ?? "";
}

/** @param {Stack} stack @param {number} terminal */
const actionOn = (stack, terminal) => rowOf(stack.state).get(terminal) ?? "";

/** The production that an action reduces, if it does. @param {string} action */
export const reducedBy = (action) => (action.startsWith("r") ? Number(action.slice(1)) : null);

/** @param {Stack} stack @param {number} production @returns {Stack} */
function reduce(stack, production) {
  const { lhs, rhs } = report.productions[production];
  const children = [];
  let below = stack;
  while (children.length < rhs.length && below.tree && below.below) {
    children.push(below.tree);
    below = below.below;
  }
  return { state: successor(below.state, lhs) ?? 0, tree: { symbol: lhs, children: children.reverse() }, below };
}

/** Every step, up to acceptance or an error. @param {number} start @param {number[]} sentence */
export function runParser(start, sentence) {
  /** @type {Step[]} */
  const steps = [];
  /** @type {Stack} */
  let stack = { state: start, tree: null, below: null };
  for (let position = 0; ; ) {
    const lookahead = sentence[position] ?? END;
    // A yacc rule may shift end of input, but not for ever.
    const action = position > sentence.length + report.states.length ? "" : actionOn(stack, lookahead);
    const production = reducedBy(action);
    steps.push({ stack, position, action });
    if (production !== null) {
      stack = reduce(stack, production);
    } else if (action.startsWith("s")) {
      stack = { state: Number(action.slice(1)), tree: { symbol: lookahead, children: [] }, below: stack };
      position += 1;
    } else {
      return steps;
    }
  }
}

/** The terminals that would be shifted or accepted, after the reductions that they cause. @param {Stack} stack */
export function expectedOn(stack) {
  return report.columns.filter((terminal) => {
    for (let top = stack; ; ) {
      const action = actionOn(top, terminal);
      const production = reducedBy(action);
      if (production === null) return action !== "" && terminal !== ERROR;
      top = reduce(top, production);
    }
  });
}

/** The top `limit` entries, lowest first, and whether there are more. @param {Stack} stack @param {number} limit */
export function topOf(stack, limit) {
  const entries = [stack];
  for (let next = stack.below; next && entries.length < limit; next = next.below) entries.push(next);
  return { entries: entries.reverse(), isCut: entries[0].below !== null };
}

/** How many entries a step reduces, or null if it does not reduce. @param {Step} step */
export function handleLength({ action }) {
  const production = reducedBy(action);
  return production === null ? null : report.productions[production].rhs.length;
}
