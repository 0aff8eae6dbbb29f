//! Earley's recogniser (1970), with no cleverness. It knows nothing of precedence or lookahead.

use std::collections::{BTreeSet, HashMap};

use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::{ItemId, TerminalId};

/// How many parse trees an input has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parses {
    /// It is no sentence.
    None,
    /// Exactly one.
    One,
    /// At least two: the grammar is ambiguous.
    Many,
}

/// What the rules say of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recognition {
    /// Of the whole input.
    pub parses: Parses,
    /// The length of the longest prefix that some sentence starts with.
    pub viable: usize,
    /// The terminals that can follow that prefix, in the order of their ids, with `$` last.
    pub expected: Vec<TerminalId>,
}

/// An item, and where its production began.
type Entry = (ItemId, usize);

/// Recognises `input` as the first start symbol. Every rule of `grammar` must be productive.
pub fn earley(grammar: &Grammar, input: &[TerminalId]) -> Recognition {
    let start = grammar.first_item(grammar.start_productions[0]);
    let mut chart: Vec<BTreeSet<Entry>> = Vec::new();
    let mut scanned = vec![(start, 0)];
    while !scanned.is_empty() {
        let position = chart.len();
        chart.push(close(grammar, &chart, scanned));
        let next = input.get(position).map(|&terminal| Symbol::Terminal(terminal));
        scanned = next.map_or_else(Vec::new, |next| advance(grammar, &chart[position], next));
    }
    let viable = chart.len() - 1;
    let awaited = |&terminal: &TerminalId| !advance(grammar, &chart[viable], Symbol::Terminal(terminal)).is_empty();
    let mut expected: Vec<TerminalId> = (0..grammar.terminals.len()).map(TerminalId::new).filter(awaited).collect();
    let mut parses = Parses::None;
    if chart[viable].contains(&(start.advanced(), 0)) {
        expected.push(TerminalId::END);
        if viable == input.len() {
            let trees = count_trees(grammar, &chart, (start.advanced(), 0), viable, &mut HashMap::new());
            parses = if trees == 1 { Parses::One } else { Parses::Many };
        }
    }
    Recognition { parses, viable, expected }
}

fn advance(grammar: &Grammar, set: &BTreeSet<Entry>, symbol: Symbol) -> Vec<Entry> {
    let waiting = set.iter().filter(|entry| grammar[entry.0].next == Some(symbol));
    waiting.map(|&(item, origin)| (item.advanced(), origin)).collect()
}

/// Predicts and completes until nothing is new.
fn close(grammar: &Grammar, chart: &[BTreeSet<Entry>], mut pending: Vec<Entry>) -> BTreeSet<Entry> {
    let (mut set, mut emptied) = (BTreeSet::new(), BTreeSet::new());
    while let Some((item, origin)) = pending.pop() {
        if !set.insert((item, origin)) {
            continue;
        }
        match grammar[item].next {
            Some(Symbol::Terminal(_)) => {}
            Some(Symbol::Nonterminal(wanted)) => {
                pending.extend(grammar[wanted].productions.iter().map(|&id| (grammar.first_item(id), chart.len())));
                if emptied.contains(&wanted) {
                    pending.push((item.advanced(), origin));
                }
            }
            None => {
                let lhs = grammar[grammar[item].production].lhs;
                if origin == chart.len() {
                    emptied.insert(lhs);
                }
                pending.extend(advance(grammar, chart.get(origin).unwrap_or(&set), Symbol::Nonterminal(lhs)));
            }
        }
    }
    set
}

/// The ways, up to 2, in which an entry of the set at `end` derives the input that it spans.
fn count_trees(
    grammar: &Grammar,
    chart: &[BTreeSet<Entry>],
    entry: Entry,
    end: usize,
    known: &mut HashMap<(Entry, usize), usize>,
) -> usize {
    let item = grammar[entry.0];
    let Some(dot) = item.dot.checked_sub(1) else { return 1 };
    if let Some(&count) = known.get(&(entry, end)) {
        return count;
    }
    // An entry that is met again while it is being counted lies on a cycle.
    known.insert((entry, end), 2);
    let before = (ItemId(entry.0.0 - 1), entry.1);
    let mut count = 0;
    match grammar[item.production].rhs[dot as usize] {
        Symbol::Terminal(_) => count = count_trees(grammar, chart, before, end - 1, known),
        Symbol::Nonterminal(last) => {
            for &(child, middle) in &chart[end] {
                let completes = grammar[child].next.is_none() && grammar[grammar[child].production].lhs == last;
                if completes && chart[middle].contains(&before) {
                    count += count_trees(grammar, chart, before, middle, known)
                        * count_trees(grammar, chart, (child, middle), end, known);
                }
            }
        }
    }
    known.insert((entry, end), count.min(2));
    count.min(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn recognise(rules: &str, input: &str) -> (Parses, usize, String) {
        let grammar = lrgen_core::yacc::read(&format!("%% {rules}"), &mut Vec::new()).unwrap().grammar;
        let id = |name: char| grammar.terminals.iter().position(|terminal| terminal.name == name.to_string()).unwrap();
        let found = earley(&grammar, &input.chars().map(id).map(TerminalId::new).collect::<Vec<_>>());
        (found.parses, found.viable, crate::show_sentence(&grammar, &found.expected))
    }

    #[test]
    fn counts_trees_and_finds_the_first_bad_token() {
        let sums = "e: e '+' e | 'n'";
        assert_eq!(recognise(sums, "n+n"), (Parses::One, 3, "+ $".into()));
        assert_eq!(recognise(sums, "n+n+n"), (Parses::Many, 5, "+ $".into()));
        assert_eq!(recognise(sums, "n++n"), (Parses::None, 2, "n".into()));
        assert_eq!(recognise(sums, "nn"), (Parses::None, 1, "+ $".into()));
    }

    #[test]
    fn counts_empty_and_cyclic_derivations() {
        let pair = "s: a a; a: %empty | 'x'";
        assert_eq!(["", "x", "xx"].map(|input| recognise(pair, input).0), [Parses::One, Parses::Many, Parses::One]);
        assert_eq!(recognise("s: s | 'x'", "x").0, Parses::Many);
    }
}
