//! Short ways from a grammar's text to what its table does.

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::{Algorithm, MAX_STATES};
use lrgen_core::diagnostic::{Diagnostic, Place};
use lrgen_core::grammar::Grammar;
use lrgen_core::ids::TerminalId;
use lrgen_core::sets::Sets;
use lrgen_core::spec::Spec;
use lrgen_core::table::Table;
use lrgen_core::table::interpret::{Interpreter, Outcome};
use lrgen_core::yacc;
use lrgen_testkit::{Rng, Shape, random_grammar, seeds, show_sentence, to_macro};

/// Reads a yacc file that deserves no message.
#[track_caller]
pub fn read(text: &str) -> Spec {
    let mut diagnostics = Vec::new();
    let spec = yacc::read(text, &mut diagnostics);
    assert_eq!(diagnostics, [], "{text}");
    spec.unwrap()
}

pub fn try_analyse(mut spec: Spec, algorithm: Algorithm, diagnostics: &mut Vec<Diagnostic>) -> Option<Analysis> {
    spec.settings.algorithm = Some((algorithm, Place::default()));
    Analysis::new(spec, diagnostics)
}

/// Builds the table of a yacc file that deserves no message but for its conflicts.
#[track_caller]
pub fn analyse(text: &str, algorithm: Algorithm) -> Analysis {
    let mut diagnostics = Vec::new();
    let analysis = try_analyse(read(text), algorithm, &mut diagnostics);
    assert_eq!(diagnostics, [], "{text}");
    analysis.unwrap()
}

/// Each message of reading and analysing a yacc file, as ``error at `text`: message``.
pub fn messages(text: &str) -> Vec<String> {
    let mut diagnostics = Vec::new();
    let analysis = yacc::read(text, &mut diagnostics).and_then(|spec| Analysis::new(spec, &mut diagnostics));
    assert_eq!(analysis.is_none(), diagnostics.iter().any(Diagnostic::is_error), "{text}");
    let show = |diagnostic: &Diagnostic| {
        let severity = if diagnostic.is_error() { "error" } else { "warning" };
        format!("{severity} at `{}`: {}", source(text, diagnostic.place), diagnostic.message)
    };
    diagnostics.iter().map(show).collect()
}

pub fn source(text: &str, place: Place) -> &str {
    &text[place.start as usize..place.end as usize]
}

/// Shift/reduce, then reduce/reduce.
pub fn conflicts(table: &Table) -> (usize, usize) {
    (table.shift_reduce_count(), table.reduce_reduce_count())
}

#[track_caller]
pub fn terminal(grammar: &Grammar, name: &str) -> TerminalId {
    let position = grammar.terminals.iter().position(|terminal| terminal.name == name);
    TerminalId::new(position.unwrap_or_else(|| panic!("no terminal `{name}`")))
}

/// The numbers of the reductions, or the index of the bad token and what was expected.
pub fn parse(analysis: &Analysis, sentence: &str) -> String {
    let grammar = &analysis.spec.grammar;
    let input: Vec<TerminalId> = sentence.split_whitespace().map(|name| terminal(grammar, name)).collect();
    match Interpreter::new(grammar, &analysis.table, 0).run(&input) {
        Outcome::Accepted { reductions } => reductions.iter().map(|id| id.0.to_string()).collect::<Vec<_>>().join(" "),
        Outcome::Rejected { at, expected } => format!("error at {at}, expected {}", show_sentence(grammar, &expected)),
    }
}

/// The productions in order, as `a -> b c; a -> ε`.
pub fn productions(grammar: &Grammar) -> String {
    grammar.user_productions().iter().map(|&id| grammar.show_production(id)).collect::<Vec<_>>().join("; ")
}

/// One grammar of a property test.
pub struct Case {
    pub grammar: Grammar,
    pub sets: Sets,
    seed: u64,
}

impl Case {
    pub fn table(&self, algorithm: Algorithm) -> Table {
        Table::build(&self.grammar, &self.sets, algorithm, MAX_STATES).unwrap()
    }

    /// Whether a parser on `table` always stops.
    pub fn can_run(&self, table: &Table) -> bool {
        lrgen_core::table::endless::find(&self.grammar, &self.sets, table).is_none()
    }
}

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("the grammar of seed {}:\n{}", self.seed, to_macro(&self.grammar));
        }
    }
}

/// Checks a property on `count` random grammars. A failure prints the grammar.
pub fn for_random_grammars(count: u64, shape: Shape, mut check: impl FnMut(&Case, &mut Rng)) {
    for seed in seeds(count) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, shape);
        check(&Case { sets: Sets::new(&grammar), grammar, seed }, &mut rng);
    }
}
