//! Random input for a grammar's first start symbol.

use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::{ProductionId, TerminalId};

use crate::Rng;

/// A sentence of the rules, which precedence may yet reject. After `choices` free choices of a
/// production, it is finished by the lowest trees.
pub fn random_sentence(rng: &mut Rng, grammar: &Grammar, mut choices: usize) -> Vec<TerminalId> {
    let lowest = lowest_productions(grammar);
    let mut form = grammar[grammar.start_productions[0]].rhs.clone();
    loop {
        let open: Vec<usize> = (0..form.len()).filter(|&at| matches!(form[at], Symbol::Nonterminal(_))).collect();
        if open.is_empty() {
            break;
        }
        let at = rng.pick(&open);
        if let Symbol::Nonterminal(lhs) = form[at] {
            let production = if choices > 0 { Some(rng.pick(&grammar[lhs].productions)) } else { lowest[lhs.index()] };
            choices = choices.saturating_sub(1);
            form.splice(at..=at, grammar[production.expect("every rule is productive")].rhs.iter().copied());
        }
    }
    let terminal = |symbol| if let Symbol::Terminal(terminal) = symbol { Some(terminal) } else { None };
    form.into_iter().filter_map(terminal).collect()
}

/// For each nonterminal, the production at the root of a tree of least height.
fn lowest_productions(grammar: &Grammar) -> Vec<Option<ProductionId>> {
    let mut lowest = vec![None; grammar.nonterminals.len()];
    loop {
        let known = lowest.clone();
        let ends = |symbol: &Symbol| !matches!(symbol, Symbol::Nonterminal(inner) if known[inner.index()].is_none());
        for (nonterminal, best) in grammar.nonterminals.iter().zip(&mut lowest).filter(|(_, best)| best.is_none()) {
            *best = nonterminal.productions.iter().copied().find(|&id| grammar[id].rhs.iter().all(ends));
        }
        if known == lowest {
            return lowest;
        }
    }
}

/// Inserts, removes or replaces one token, or cuts the sentence short.
pub fn mutate(rng: &mut Rng, grammar: &Grammar, sentence: &mut Vec<TerminalId>) {
    let first = TerminalId::ERROR.index() + 1;
    let token = TerminalId::new(first + rng.below(grammar.terminals.len() - first));
    let at = rng.below(sentence.len() + 1);
    match rng.below(4) {
        0 if at < sentence.len() => sentence[at] = token,
        1 if at < sentence.len() => _ = sentence.remove(at),
        2 if at < sentence.len() => sentence.truncate(at),
        _ => sentence.insert(at, token),
    }
}

/// Up to `count` different inputs: about half are sentences, and half are one edit from one.
pub fn sample_inputs(rng: &mut Rng, grammar: &Grammar, count: usize) -> Vec<Vec<TerminalId>> {
    let mut inputs = Vec::new();
    for index in 0..count {
        let choices = 1 + rng.below(8);
        let mut input = random_sentence(rng, grammar, choices);
        if index % 2 == 1 {
            mutate(rng, grammar, &mut input);
        }
        if !inputs.contains(&input) {
            inputs.push(input);
        }
    }
    inputs
}

/// The names of the terminals, with blanks between.
pub fn show_sentence(grammar: &Grammar, sentence: &[TerminalId]) -> String {
    sentence.iter().map(|&terminal| grammar[terminal].name.as_str()).collect::<Vec<_>>().join(" ")
}
