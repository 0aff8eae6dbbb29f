//! A grammar with what its source adds: settings, and the place that each part came from.

use crate::automaton::{Algorithm, MAX_STATES};
use crate::diagnostic::Place;
use crate::grammar::Grammar;
use crate::ids::{ProductionId, TerminalId};

/// The notation of the source, in which advice must be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Macro,
    Yacc,
}

/// What the directives say about the tables.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub algorithm: Option<(Algorithm, Place)>,
    pub expect: Option<(usize, Place)>,
    pub expect_rr: Option<(usize, Place)>,
    pub max_states: Option<(usize, Place)>,
}

impl Settings {
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm.map_or_else(Algorithm::default, |setting| setting.0)
    }

    pub fn max_states(&self) -> usize {
        self.max_states.map_or(MAX_STATES, |setting| setting.0)
    }
}

#[derive(Clone, Debug, Default)]
pub struct TerminalOrigin {
    /// Its declaration, else its first use.
    pub place: Place,
    /// How to write it in the source, with any quotes that it needs.
    pub spelling: String,
    /// Whether `%token` or `%regex` declares it.
    pub declared: bool,
    /// Whether it is a word that the built-in lexer takes away from a `%regex`.
    pub reserved: bool,
    /// Its name in a precedence declaration.
    pub precedence: Option<Place>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NonterminalKind {
    /// A rule that the user wrote.
    #[default]
    Rule,
    /// A template with its arguments.
    Instance,
    /// A repetition or a group. Its name is its source text.
    Repetition,
    /// A yacc action in the middle of an alternative.
    MidRuleAction,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct NonterminalOrigin {
    /// The head of its first rule, or the first use of a repetition.
    pub place: Place,
    pub kind: NonterminalKind,
}

#[derive(Clone, Debug, Default)]
pub struct ProductionOrigin {
    /// The whole alternative, less its action. Productions that come from one alternative, by
    /// `?`, `*`, templates or inlining, share this place.
    pub place: Place,
    /// The source text of each `?` or `*` group that this production leaves out.
    pub absent: Vec<String>,
    /// The place of each terminal named by `%shift` or `%reduce`.
    pub annotations: Vec<(TerminalId, Place)>,
}

/// What a reader produces.
#[derive(Clone, Debug)]
pub struct Spec {
    pub grammar: Grammar,
    pub dialect: Dialect,
    pub settings: Settings,
    /// Indexed by terminal.
    pub terminals: Vec<TerminalOrigin>,
    /// Indexed by nonterminal, less the augmented start symbols.
    pub nonterminals: Vec<NonterminalOrigin>,
    /// In the order of [`crate::grammar::GrammarBuilder::productions`]: use [`Self::origin`].
    pub productions: Vec<ProductionOrigin>,
}

impl Spec {
    /// Where a production came from. An augmenting one has the origin of its start symbol's first.
    pub fn origin(&self, mut production: ProductionId) -> &ProductionOrigin {
        if let Some(index) = self.grammar.start_productions.iter().position(|&start| start == production) {
            let start = self.grammar.start_symbols().nth(index);
            let first = start.and_then(|start| self.grammar[start].productions.first());
            production = first.copied().unwrap_or(ProductionId(1));
        }
        &self.productions[production.index() - 1]
    }

    /// The place for a message about the grammar as a whole: the head of its start rule.
    pub fn start_place(&self) -> Place {
        self.grammar.start_symbols().next().map_or_else(Place::default, |start| self.nonterminals[start.index()].place)
    }
}
