// The analysis that `src/report/data.rs` writes, and look-ups in it.
// Symbols share one numbering, terminals first. A set is an index into `sets`, a remark into `remarks`.

/** @typedef {[production: number, dot: number, lookahead: number | null]} Item */

/**
 * @typedef {object} State
 * @property {number | null} symbol The symbol of every transition into it.
 * @property {number | null} from The state before it on a shortest way from the start.
 * @property {Item[]} kernel
 * @property {(number | null)[]} closure For each goto, the lookahead of its nonterminal's items.
 * @property {number[]} next The targets of its gotos, then of its shifts.
 * @property {[production: number, lookahead: number][]} reductions Before precedence is applied.
 * @property {[terminal: number, chosen: string, cell: string[]][]} contests
 * @property {number[]} settled
 * @property {number[]} conflicts
 */

/** @typedef {{symbol: number, productions: number[], nullable: boolean, first: number, follow: number}} Nonterminal */
/** @typedef {{start: number, sentence: number[], dot: number}} Example */

/**
 * @typedef {object} Report
 * @property {string} title
 * @property {string} summary
 * @property {string[]} names
 * @property {number} terminalCount
 * @property {number[]} columns The terminals in use, in display order.
 * @property {[word: string, terminal: number][]} words
 * @property {{directive: string, terminals: number[]}[]} precedence
 * @property {{lhs: number, rhs: number[], prec: number | null}[]} productions
 * @property {number[]} starts The augmenting production of each start symbol.
 * @property {Nonterminal[]} nonterminals
 * @property {number[][]} sets
 * @property {string[]} remarks
 * @property {State[]} states
 * @property {{text: string, states: number[], example: Example | null}[]} causes
 * @property {number} causeCount
 * @property {boolean} unexpected Whether there are more conflicts than `%expect` allows.
 * @property {string | null} endless Why the table must not be run.
 */

/** @type {Report} */
export const report = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const END = 0;
export const ERROR = 1;

const rules = new Map(report.nonterminals.map((rule) => [rule.symbol, rule.productions]));

/** @param {number} symbol */
export const isTerminal = (symbol) => symbol < report.terminalCount;

/** The symbol on the transitions into a state that is not initial. @param {number} state */
export const symbolOf = (state) => report.states[state].symbol ?? END;

/** @param {number} state */
export const accepts = (state) => report.states[state].reductions.some(([by]) => report.starts.includes(by));

/** @param {number} state @param {number} symbol */
export const successor = (state, symbol) => report.states[state].next.find((target) => symbolOf(target) === symbol);

/** @param {number} state */
export const predecessors = (state) => report.states.flatMap(({ next }, from) => (next.includes(state) ? [from] : []));

/** The items that closure adds to a state's kernel. @param {number} state @returns {Item[]} */
export function closureOf(state) {
  const { closure, next } = report.states[state];
  return closure.flatMap((lookahead, goto) =>
    (rules.get(symbolOf(next[goto])) ?? []).map((production) => /** @type {Item} */ ([production, 0, lookahead])),
  );
}

/** The states along a shortest viable prefix, less the initial one. @param {number} state */
export function pathTo(state) {
  const path = [];
  for (let at = state, { from } = report.states[at]; from !== null; at = from, { from } = report.states[at]) {
    path.push(at);
  }
  return path.reverse();
}

/** @type {Map<number, Map<number, string>>} */
const rowCache = new Map();

/** A row of ACTION and GOTO: `s5`, `r2`, `acc` or `7` for each symbol that has an entry. @param {number} state */
export function rowOf(state) {
  const known = rowCache.get(state);
  if (known) return known;
  const { next, reductions, contests } = report.states[state];
  /** @type {Map<number, string>} */
  const row = new Map();
  for (const target of next) row.set(symbolOf(target), `${isTerminal(symbolOf(target)) ? "s" : ""}${target}`);
  for (const [production, lookahead] of reductions) {
    const action = report.starts.includes(production) ? "acc" : `r${production}`;
    for (const terminal of report.sets[lookahead]) row.set(terminal, action);
  }
  for (const [terminal, chosen] of contests) {
    if (chosen) row.set(terminal, chosen);
    else row.delete(terminal);
  }
  rowCache.set(state, row);
  return row;
}
