//! Random grammars in which every rule is useful and none derives itself.

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::Algorithm;
use lrgen_core::diagnostic::Place;
use lrgen_core::grammar::{Associativity, Grammar, GrammarBuilder, Precedence, Production, Symbol};
use lrgen_core::ids::{NonterminalId, TerminalId};
use lrgen_core::spec::{Dialect, Settings, Spec, TerminalOrigin};

use crate::Rng;

/// What a random grammar may have. Each number is a maximum.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Named `S`, `A`, `B` and so on; up to 19.
    pub nonterminals: usize,
    /// Named `a`, `b` and so on; up to 26.
    pub terminals: usize,
    /// For each nonterminal.
    pub alternatives: usize,
    /// Of an alternative.
    pub length: usize,
    /// Precedence declarations and `%prec`.
    pub precedence: bool,
    /// `%shift` and `%reduce`, which yacc lacks.
    pub annotations: bool,
}

impl Shape {
    /// Rules alone.
    pub const PLAIN: Self =
        Self { nonterminals: 5, terminals: 5, alternatives: 3, length: 4, precedence: false, annotations: false };
    /// All that yacc can say.
    pub const PRECEDENCE: Self = Self { precedence: true, ..Self::PLAIN };
    /// All that the macro can say.
    pub const ANNOTATED: Self = Self { annotations: true, ..Self::PRECEDENCE };
}

/// A grammar with no useless rule and no cycle. It may have conflicts and unused terminals.
pub fn random_grammar(rng: &mut Rng, shape: Shape) -> Grammar {
    // The size is drawn once, because small grammars are the likeliest to be valid.
    let nonterminals = 1 + rng.below(shape.nonterminals).max(rng.below(shape.nonterminals));
    let terminals = 1 + rng.below(shape.terminals).max(rng.below(shape.terminals));
    loop {
        let grammar = draft(rng, Shape { nonterminals, terminals, ..shape });
        if is_valid(&grammar) {
            return grammar;
        }
    }
}

/// A grammar with exactly the symbols of `shape`.
fn draft(rng: &mut Rng, shape: Shape) -> Grammar {
    let mut builder = GrammarBuilder::default();
    let terminals: Vec<TerminalId> = ('a'..='z').take(shape.terminals).map(|name| builder.terminal(name)).collect();
    let names = std::iter::once('S').chain('A'..='R').take(shape.nonterminals);
    let nonterminals: Vec<NonterminalId> = names.map(|name| builder.nonterminal(name)).collect();
    let terminal_percent = rng.pick(&[45, 60, 75]);
    for &lhs in &nonterminals {
        for _ in 0..=rng.below(shape.alternatives).max(rng.below(shape.alternatives)) {
            let length = if rng.chance(12) { 0 } else { 1 + rng.below(shape.length) };
            let mut rhs = Vec::new();
            // Rules that start alike are what tells the constructions apart.
            if !builder.productions.is_empty() && rng.chance(25) {
                rhs.clone_from(&builder.productions[rng.below(builder.productions.len())].rhs);
                rhs.truncate(length);
            }
            rhs.resize_with(length, || match rng.chance(terminal_percent) {
                true => Symbol::Terminal(rng.pick(&terminals)),
                false => Symbol::Nonterminal(rng.pick(&nonterminals)),
            });
            builder.productions.push(Production::new(lhs, rhs));
        }
    }
    if shape.precedence {
        add_precedence(rng, &mut builder, &terminals);
    }
    for production in builder.productions.iter_mut().filter(|_| shape.annotations) {
        match rng.below(8) {
            0 => production.shift_on.push(rng.pick(&terminals)),
            1 => production.reduce_on.push(rng.pick(&terminals)),
            _ => {}
        }
    }
    builder.finish(&nonterminals[..1])
}

fn add_precedence(rng: &mut Rng, builder: &mut GrammarBuilder, terminals: &[TerminalId]) {
    use Associativity::{Left, Nonassoc, Right, Unspecified};
    let levels: Vec<Precedence> = (1..=1 + rng.below(3) as u32)
        .map(|level| Precedence { level, associativity: rng.pick(&[Left, Left, Right, Nonassoc, Unspecified]) })
        .collect();
    let ranked: Vec<TerminalId> = terminals.iter().copied().filter(|_| rng.chance(80)).collect();
    for terminal in &ranked {
        builder.terminals[terminal.index()].precedence = Some(rng.pick(&levels));
    }
    for production in &mut builder.productions {
        if !ranked.is_empty() && rng.chance(30) {
            production.prec = Some(rng.pick(&ranked));
        }
    }
}

fn is_valid(grammar: &Grammar) -> bool {
    let mut spec = spec_of(grammar.clone());
    // Yacc's dialect says nothing of idle declarations, so every message is about the rules.
    spec.dialect = Dialect::Yacc;
    spec.settings.algorithm = Some((Algorithm::Lr0, Place::default()));
    let mut diagnostics = Vec::new();
    Analysis::new(spec, &mut diagnostics);
    diagnostics.is_empty()
}

/// `grammar` as if it had been read from a macro, with no directives and every place empty.
pub fn spec_of(grammar: Grammar) -> Spec {
    let origin = |name: &String| TerminalOrigin { spelling: name.clone(), ..TerminalOrigin::default() };
    Spec {
        dialect: Dialect::Macro,
        settings: Settings::default(),
        terminals: grammar.terminals.iter().map(|terminal| origin(&terminal.name)).collect(),
        nonterminals: grammar.user_nonterminals().map(|_| Default::default()).collect(),
        productions: vec![Default::default(); grammar.productions.len() - grammar.start_productions.len()],
        grammar,
    }
}
