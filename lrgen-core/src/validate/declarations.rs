//! Declarations that have no effect on the table.

use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::Symbol;
use crate::ids::TerminalId;
use crate::sort;
use crate::spec::{Dialect, Spec};
use crate::table::Table;
use crate::table::resolve::Reason;

pub fn check(spec: &Spec, table: &Table) -> Vec<Diagnostic> {
    // Yacc files declare whatever their lexer returns, and yacc says nothing of it.
    if spec.dialect == Dialect::Yacc {
        return Vec::new();
    }
    let grammar = &spec.grammar;
    let (mut mentioned, mut decisive) = (grammar.no_terminals(), grammar.no_terminals());
    for production in &grammar.productions {
        production.prec.into_iter().for_each(|terminal| mentioned.insert(terminal));
        for &symbol in &production.rhs {
            if let Symbol::Terminal(terminal) = symbol {
                mentioned.insert(terminal);
            }
        }
    }
    let mut judged: Vec<Place> = Vec::new();
    for contest in table.contests() {
        for settlement in &contest.resolution.settlements {
            if settlement.reason == Reason::Annotation {
                let annotations = &spec.origin(settlement.production).annotations;
                judged.extend(annotations.iter().filter(|named| named.0 == contest.terminal).map(|named| named.1));
            } else {
                decisive.insert(contest.terminal);
                grammar[settlement.production].precedence_terminal().into_iter().for_each(|own| decisive.insert(own));
            }
        }
    }

    let mut warnings = Vec::new();
    // A declaration may be waiting for its other half, which the conflict will ask for.
    let unfinished = table.conflicts().next().is_some() && spec.settings.expect.or(spec.settings.expect_rr).is_none();
    for (index, origin) in spec.terminals.iter().enumerate() {
        let terminal = TerminalId::new(index);
        let name = &grammar[terminal].name;
        if origin.declared && !mentioned.contains(terminal) {
            warnings.push(Diagnostic::warning(origin.place, format!("the token `{name}` is never used")));
        } else if let (Some(place), false) = (origin.precedence, decisive.contains(terminal) || unfinished) {
            warnings.push(Diagnostic::warning(place, format!("the precedence of `{name}` settles no conflict")));
        }
    }
    sort::unique(&mut judged);
    for production in grammar.user_productions() {
        for &(terminal, place) in &spec.origin(production).annotations {
            let Err(position) = judged.binary_search(&place) else { continue };
            judged.insert(position, place);
            let word = if grammar[production].shift_on.contains(&terminal) { "%shift" } else { "%reduce" };
            let message = format!("`{word} {}` settles no conflict", spec.terminals[terminal.index()].spelling);
            warnings.push(Diagnostic::warning(place, message));
        }
    }
    warnings
}
