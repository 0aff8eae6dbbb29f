//! A random grammar, and the types and actions to give it.

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::Algorithm;
use lrgen_core::diagnostic::Place;
use lrgen_core::grammar::Symbol;
use lrgen_core::ids::ProductionId;

use crate::grammars::{Shape, random_grammar, spec_of};
use crate::rng::Rng;

/// What the build script turns into a `grammar!` call, and the tests check that parser by.
pub struct Plan {
    /// The grammar and its exact table.
    pub analysis: Analysis,
    /// Whether actions log their spans.
    pub has_spans: bool,
    nonterminal_types: Vec<usize>,
    /// Whether each production has an action, which logs it. The others pass a value on.
    pub has_action: Vec<bool>,
}

impl Plan {
    /// The same seed gives the same plan.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        // A large grammar's direct code is shared among contexts, and a small one's is not.
        let (shape, states, conflicts) = match seed % 4 {
            0 => (Shape { nonterminals: 7, terminals: 9, alternatives: 4, ..Shape::ANNOTATED }, 35..=60, 25),
            _ => (Shape::ANNOTATED, 8..=usize::MAX, 4),
        };
        let analysis = loop {
            let mut spec = spec_of(random_grammar(&mut rng, shape));
            spec.settings.algorithm = Some((rng.pick(&Algorithm::ALL), Place::default()));
            let analysis = Analysis::new(spec, &mut Vec::new()).expect("random grammars are valid");
            let is_interesting = states.contains(&analysis.table.automaton.states.len())
                && analysis.table.conflicts().count() <= conflicts;
            if is_interesting && analysis.endless_reduction().is_none() {
                break analysis;
            }
        };
        let grammar = analysis.spec.grammar.clone();
        let nonterminal_types = grammar.nonterminals.iter().map(|_| rng.pick(&[0, 1, 1, 1, 2])).collect();
        let mut plan = Self { analysis, has_spans: rng.chance(50), nonterminal_types, has_action: Vec::new() };
        for (index, production) in grammar.productions.iter().enumerate() {
            let own = plan.type_of(Symbol::Nonterminal(production.lhs));
            let carried: Vec<usize> =
                plan.carriers(ProductionId::new(index)).map(|at| plan.type_of(production.rhs[at])).collect();
            plan.has_action.push(!(own == 0 || carried == [own]) || rng.chance(25));
        }
        plan
    }

    /// One of three value types, of which 0 is `()`.
    pub fn type_of(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index() % 2,
            Symbol::Nonterminal(nonterminal) => self.nonterminal_types[nonterminal.index()],
        }
    }

    /// The positions of the symbols that have a value.
    pub fn carriers(&self, production: ProductionId) -> impl Iterator<Item = usize> {
        let rhs = &self.analysis.spec.grammar[production].rhs;
        (0..rhs.len()).filter(|&at| self.type_of(rhs[at]) != 0)
    }
}
