//! From a [`Spec`] to a checked table: the part of the pipeline that the macro and command share.

use crate::automaton::{Algorithm, Automaton};
use crate::diagnostic::{Diagnostic, has_errors};
use crate::sets::Sets;
use crate::spec::{Dialect, Spec};
use crate::table::{Table, endless};
use crate::validate;

/// A usable grammar and its table, which may have conflicts.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub spec: Spec,
    pub sets: Sets,
    pub table: Table,
}

impl Analysis {
    /// Checks the rules and builds the table. If there is none, `diagnostics` gains an error.
    pub fn new(mut spec: Spec, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let found = validate::rules::check(&mut spec);
        let unusable = has_errors(&found);
        diagnostics.extend(found);
        if unusable {
            return None;
        }
        let sets = Sets::new(&spec.grammar);
        let Ok(table) = Table::build(&spec.grammar, &sets, spec.settings.algorithm(), spec.settings.max_states())
        else {
            diagnostics.push(too_many_states(&spec, &sets));
            return None;
        };
        diagnostics.extend(validate::declarations::check(&spec, &table));
        Some(Self { spec, sets, table })
    }

    /// Whether the table has more conflicts of either kind than `%expect` and `%expect_rr` allow.
    pub fn has_unexpected_conflicts(&self) -> bool {
        let allowed = |setting: Option<(usize, _)>| setting.map_or(0, |setting| setting.0);
        self.table.shift_reduce_count() > allowed(self.spec.settings.expect)
            || self.table.reduce_reduce_count() > allowed(self.spec.settings.expect_rr)
    }

    /// An error for each of `%expect` and `%expect_rr` that gives the wrong number.
    pub fn wrong_expectations(&self) -> Vec<Diagnostic> {
        let kinds = [
            ("shift/reduce", self.spec.settings.expect, self.table.shift_reduce_count()),
            ("reduce/reduce", self.spec.settings.expect_rr, self.table.reduce_reduce_count()),
        ];
        let wrong = |(kind, setting, found)| {
            let (expected, place) = Option::filter(setting, |&(expected, _)| expected != found)?;
            let plural = if expected == 1 { "" } else { "s" };
            Some(Diagnostic::error(place, format!("expected {expected} {kind} conflict{plural}, found {found}")))
        };
        kinds.into_iter().filter_map(wrong).collect()
    }

    /// An error if the table, with its conflicts resolved, could reduce for ever. No parser may
    /// run on such a table.
    pub fn endless_reduction(&self) -> Option<Diagnostic> {
        let grammar = &self.spec.grammar;
        let (production, lookahead) = endless::find(grammar, &self.sets, &self.table)?;
        let message = format!(
            "the parser would reduce `{}` for ever when it sees `{}`",
            grammar.show_production(production),
            grammar[lookahead].name
        );
        let error = Diagnostic::error(self.spec.origin(production).place, message).note(
            "a rule recurses after symbols that can be empty, and its conflict is settled in favour of the empty one",
        );
        Some(error.help("make that prefix non-empty, or settle the conflict the other way"))
    }
}

fn too_many_states(spec: &Spec, sets: &Sets) -> Diagnostic {
    let settings = &spec.settings;
    let algorithm: Algorithm = settings.algorithm();
    let place = (settings.max_states.map(|setting| setting.1))
        .or(settings.algorithm.map(|setting| setting.1))
        .unwrap_or_else(|| spec.start_place());
    let message = format!("the {algorithm} automaton has more than {} states, the limit", settings.max_states());
    let mut error = Diagnostic::error(place, message);
    if algorithm == Algorithm::Clr {
        error =
            error.help("use IELR (`ielr`): it parses the same input in the same way, with about as few states as LALR");
    } else if algorithm == Algorithm::Ielr
        && Automaton::new(&spec.grammar, sets, Algorithm::Lr0, settings.max_states()).is_ok()
    {
        error = error
            .note(
                "IELR splits states wherever their conflicts differ, and past a limit on that work it splits them all",
            )
            .help("LALR (`lalr`) fits: use it to see the conflicts, and mend those first");
    }
    match spec.dialect {
        Dialect::Macro => error.help("`%max_states` changes the limit"),
        Dialect::Yacc => error,
    }
}
