//! Nullable, FIRST and FOLLOW.

use crate::bitset::TerminalSet;
use crate::grammar::{Grammar, Symbol};
use crate::graph::close_sets;
use crate::ids::TerminalId;

/// Each is indexed by nonterminal. FIRST never holds ε: see `nullable`.
#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<TerminalSet>,
    pub follow: Vec<TerminalSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let empty = vec![grammar.no_terminals(); grammar.nonterminals.len()];
        let mut sets = Self { nullable: nullable(grammar), first: empty.clone(), follow: empty };
        sets.fill_first(grammar);
        sets.fill_follow(grammar);
        sets
    }

    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(nonterminal) if self.nullable[nonterminal.index()])
    }

    /// Adds FIRST of `symbols` to `set`, and says whether they are all nullable.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TerminalSet) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Nonterminal(nonterminal) => _ = set.union_with(&self.first[nonterminal.index()]),
            }
            if !self.is_nullable(symbol) {
                return false;
            }
        }
        true
    }

    fn fill_first(&mut self, grammar: &Grammar) {
        let mut begins_with = vec![Vec::new(); grammar.nonterminals.len()];
        for (lhs, nonterminal) in grammar.nonterminals.iter().enumerate() {
            for &production in &nonterminal.productions {
                for &symbol in &grammar[production].rhs {
                    match symbol {
                        Symbol::Terminal(terminal) => self.first[lhs].insert(terminal),
                        Symbol::Nonterminal(first) => begins_with[lhs].push(first.0),
                    }
                    if !self.is_nullable(symbol) {
                        break;
                    }
                }
            }
        }
        close_sets(&begins_with, &mut self.first);
    }

    fn fill_follow(&mut self, grammar: &Grammar) {
        let mut ends = vec![Vec::new(); grammar.nonterminals.len()];
        for &production in &grammar.start_productions {
            self.follow[grammar[production].lhs.index()].insert(TerminalId::END);
        }
        let mut first_of_rest = grammar.no_terminals();
        for (lhs, nonterminal) in grammar.nonterminals.iter().enumerate() {
            for &production in &nonterminal.productions {
                first_of_rest.0.clear();
                let mut rest_is_nullable = true;
                for &symbol in grammar[production].rhs.iter().rev() {
                    if let Symbol::Nonterminal(inner) = symbol {
                        self.follow[inner.index()].union_with(&first_of_rest);
                        if rest_is_nullable {
                            ends[inner.index()].push(lhs as u32);
                        }
                    }
                    if !self.is_nullable(symbol) {
                        first_of_rest.0.clear();
                        rest_is_nullable = false;
                    }
                    self.add_first(&[symbol], &mut first_of_rest);
                }
            }
        }
        close_sets(&ends, &mut self.follow);
    }
}

/// Which nonterminals derive ε.
pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    derive_a_string(grammar, false)
}

/// Which nonterminals derive some string of terminals.
pub fn productive(grammar: &Grammar) -> Vec<bool> {
    derive_a_string(grammar, true)
}

/// Counts down, for each production, the symbols not yet known to qualify.
fn derive_a_string(grammar: &Grammar, terminals_allowed: bool) -> Vec<bool> {
    let mut waiting = vec![0_usize; grammar.productions.len()];
    let mut uses = vec![Vec::new(); grammar.nonterminals.len()];
    let mut ready = Vec::new();
    for &production in grammar.nonterminals.iter().flat_map(|nonterminal| &nonterminal.productions) {
        for &symbol in &grammar[production].rhs {
            match symbol {
                Symbol::Terminal(_) if terminals_allowed => continue,
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(inner) => uses[inner.index()].push(production),
            }
            waiting[production.index()] += 1;
        }
        if waiting[production.index()] == 0 {
            ready.push(production);
        }
    }
    let mut derives = vec![false; grammar.nonterminals.len()];
    while let Some(production) = ready.pop() {
        let lhs = grammar[production].lhs.index();
        if !std::mem::replace(&mut derives[lhs], true) {
            for &user in &uses[lhs] {
                waiting[user.index()] -= 1;
                if waiting[user.index()] == 0 {
                    ready.push(user);
                }
            }
        }
    }
    derives
}
