//! The definitions, followed to the letter on ordered sets.

use std::collections::{BTreeMap, BTreeSet};

use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::{ItemId, TerminalId};

/// FIRST of a string, in which `None` is ε.
pub type First = BTreeSet<Option<TerminalId>>;

/// Both are indexed by nonterminal.
#[derive(Clone, PartialEq)]
pub struct NaiveSets {
    pub first: Vec<First>,
    pub follow: Vec<BTreeSet<TerminalId>>,
}

impl NaiveSets {
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.nonterminals.len();
        let mut sets = Self { first: vec![First::new(); count], follow: vec![BTreeSet::new(); count] };
        sets.follow[count - 1].insert(TerminalId::END);
        loop {
            let old = sets.clone();
            for production in &grammar.productions {
                sets.first[production.lhs.index()].extend(old.first_of(&production.rhs));
                for (at, symbol) in production.rhs.iter().enumerate() {
                    if let Symbol::Nonterminal(inner) = symbol {
                        let after = old.first_before(&production.rhs[at + 1..], &old.follow[production.lhs.index()]);
                        sets.follow[inner.index()].extend(after);
                    }
                }
            }
            if sets == old {
                return sets;
            }
        }
    }

    fn first_of(&self, symbols: &[Symbol]) -> First {
        let mut first = First::from([None]);
        for symbol in symbols {
            match (first.remove(&None), symbol) {
                (false, _) => break,
                (true, Symbol::Terminal(terminal)) => first.extend([Some(*terminal)]),
                (true, Symbol::Nonterminal(inner)) => first.extend(&self.first[inner.index()]),
            }
        }
        first
    }

    /// FIRST of `symbols` followed by any of `after`.
    fn first_before(&self, symbols: &[Symbol], after: &BTreeSet<TerminalId>) -> BTreeSet<TerminalId> {
        let first = self.first_of(symbols);
        first.iter().flatten().chain(after.iter().filter(|_| first.contains(&None))).copied().collect()
    }
}

pub type ItemSet = BTreeSet<(ItemId, TerminalId)>;

/// Knuth's sets of LR(1) items, breadth first, each with its transitions.
pub fn canonical_collection(grammar: &Grammar) -> Vec<(ItemSet, Vec<(Symbol, usize)>)> {
    let sets = NaiveSets::new(grammar);
    let start = (grammar.first_item(grammar.start_productions[0]), TerminalId::END);
    let mut kernels = vec![ItemSet::from([start])];
    let mut collection = Vec::new();
    while let Some(kernel) = kernels.get(collection.len()) {
        let items = closure(grammar, &sets, kernel);
        let mut successors: BTreeMap<Symbol, ItemSet> = BTreeMap::new();
        for &(item, lookahead) in &items {
            if let Some(symbol) = grammar[item].next {
                successors.entry(symbol).or_default().insert((item.advanced(), lookahead));
            }
        }
        let mut transitions = Vec::new();
        for (symbol, successor) in successors {
            let known = kernels.iter().position(|kernel| *kernel == successor);
            transitions.push((symbol, known.unwrap_or(kernels.len())));
            kernels.extend(known.is_none().then_some(successor));
        }
        collection.push((items, transitions));
    }
    collection
}

fn closure(grammar: &Grammar, sets: &NaiveSets, kernel: &ItemSet) -> ItemSet {
    let (mut items, mut pending) = (ItemSet::new(), Vec::from_iter(kernel.iter().copied()));
    while let Some((item, lookahead)) = pending.pop() {
        if let (true, Some(Symbol::Nonterminal(next))) = (items.insert((item, lookahead)), grammar[item].next) {
            for terminal in sets.first_before(grammar.after_dot(item.advanced()), &BTreeSet::from([lookahead])) {
                pending.extend(grammar[next].productions.iter().map(|&id| (grammar.first_item(id), terminal)));
            }
        }
    }
    items
}
