//! Rewrites what yacc allows and the macro does not.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, GrammarBuilder, Production, Symbol, Terminal};
use crate::ids::{NonterminalId, ProductionId, TerminalId};
use crate::sets::Sets;
use crate::spec::Spec;
use crate::table::{Action, Table};
use crate::validate;

pub struct Adapted {
    /// Symbols keep their ids. One more terminal, the last, stands in for end of input.
    pub grammar: Grammar,
    /// A warning for each change that shows in the tables.
    pub losses: Vec<Diagnostic>,
}

pub fn adapt(spec: &Spec) -> Adapted {
    let mut spec = spec.clone();
    // This drops the useless rules. What it reports, the caller's own analysis does too.
    validate::rules::check(&mut spec);
    let mut losses = replace_lack_of_precedence(&mut spec);

    let grammar = &spec.grammar;
    let end = TerminalId::END;
    let stand_in = TerminalId::new(grammar.terminals.len());
    let mut builder = GrammarBuilder { terminals: grammar.terminals.clone(), ..GrammarBuilder::default() };
    builder.nonterminals.extend(grammar.user_nonterminals().map(|id| grammar[id].name.clone()));
    builder.terminals.push(Terminal { name: "YYEOF".into(), precedence: grammar[end].precedence });
    for id in grammar.user_productions() {
        let mut production = grammar[id].clone();
        if production.rhs.contains(&Symbol::Terminal(end)) {
            let message = format!("`grammar!` cannot name end of input, as `{}` does", grammar.show_production(id));
            let note = "it becomes an ordinary token, `YYEOF`: have the lexer give one at the end of the input, and \
                let the start rule end in `$(YYEOF)?` if it may be left over";
            losses.push(Diagnostic::warning(spec.origin(id).place, message).note(note));
        }
        for symbol in production.rhs.iter_mut().filter(|symbol| **symbol == Symbol::Terminal(end)) {
            *symbol = Symbol::Terminal(stand_in);
        }
        for terminal in production.prec.iter_mut().chain(&mut production.shift_on).filter(|named| **named == end) {
            *terminal = stand_in;
        }
        builder.productions.push(production);
    }
    let starts: Vec<NonterminalId> = grammar.start_symbols().collect();
    Adapted { grammar: builder.finish(&starts), losses }
}

/// `%no-default-prec`, or `%prec` with a token that has none, leaves a production without the
/// precedence of its last terminal. The macro always lends it that, so `%shift` must overrule it.
fn replace_lack_of_precedence(spec: &mut Spec) -> Vec<Diagnostic> {
    let original = spec.grammar.clone();
    for id in original.user_productions().into_iter().filter(|&id| original.precedence_of(id).is_none()) {
        let production = &mut spec.grammar.productions[id.index()];
        *production = Production { prec: None, default_prec: true, ..production.clone() };
    }
    let gains_precedence = |grammar: &Grammar, id| original.precedence_of(id) != grammar.precedence_of(id);
    if !original.user_productions().into_iter().any(|id| gains_precedence(&spec.grammar, id)) {
        return Vec::new();
    }
    let (algorithm, max_states) = (spec.settings.algorithm(), spec.settings.max_states());
    let Ok(table) = Table::build(&original, &Sets::new(&original), algorithm, max_states) else { return Vec::new() };

    let mut changed: Vec<ProductionId> = Vec::new();
    for contest in table.contests() {
        let terminal = contest.terminal;
        if original[terminal].precedence.is_none() || table.automaton[contest.state].shift(terminal).is_none() {
            continue;
        }
        for &id in &contest.resolution.reductions {
            if !gains_precedence(&spec.grammar, id) {
                continue;
            }
            let shift_on = &mut spec.grammar.productions[id.index()].shift_on;
            if !shift_on.contains(&terminal) {
                shift_on.push(terminal);
            }
            if contest.action == Action::Reduce(id) && !changed.contains(&id) {
                changed.push(id);
            }
        }
    }
    let loss = |id| {
        let message = format!("`grammar!` cannot leave `{}` without a precedence", original.show_production(id));
        Diagnostic::warning(spec.origin(id).place, message).note("it now loses a reduce/reduce conflict that it won")
    };
    changed.into_iter().map(loss).collect()
}
