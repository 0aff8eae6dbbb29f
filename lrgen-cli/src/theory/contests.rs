//! Cells of the table in which actions competed, and what became of them, in words.

use lrgen_core::grammar::Grammar;
use lrgen_core::ids::{StateId, TerminalId};
use lrgen_core::table::resolve::{Choice, Reason, Settlement};
use lrgen_core::table::{Action, Contest, Table};

/// The action of a cell, then the others that are in conflict with it. An error is left out.
pub fn cell(table: &Table, state: StateId, terminal: TerminalId) -> Vec<Action> {
    let chosen = table.action(state, terminal);
    let conflict = table.contest(state, terminal).filter(|contest| contest.resolution.is_conflict());
    let rivals = conflict.into_iter().flat_map(|contest| &contest.resolution.reductions);
    let rivals = rivals.map(|&production| Action::Reduce(production)).filter(|&rival| rival != chosen);
    std::iter::once(chosen).chain(rivals).filter(|&action| action != Action::Error).collect()
}

/// `s5`, `r2` or `acc`.
pub fn abbreviate(action: Action) -> String {
    match action {
        Action::Shift(target) => format!("s{}", target.0),
        Action::Reduce(production) => format!("r{}", production.0),
        Action::Accept => "acc".into(),
        Action::Error => String::new(),
    }
}

/// ``shift or reduce `A -> a` ``: all that the automaton offers, before any declaration.
pub fn show_offers(grammar: &Grammar, table: &Table, contest: &Contest) -> String {
    let state = &table.automaton[contest.state];
    let reductions = state.reductions.iter().filter(|reduction| reduction.lookahead.contains(contest.terminal));
    let reductions = reductions.map(|reduction| match grammar.is_start_production(reduction.production) {
        true => "accept".into(),
        false => format!("reduce `{}`", grammar.show_production(reduction.production)),
    });
    let shift = state.shift(contest.terminal).map(|_| "shift".to_owned());
    shift.into_iter().chain(reductions).collect::<Vec<_>>().join(" or ")
}

/// What is left of a contest that the declarations do not settle.
pub fn show_conflict(grammar: &Grammar, table: &Table, contest: &Contest) -> String {
    let show = |action: Action| match action {
        Action::Shift(_) => "shift".into(),
        Action::Reduce(production) => format!("reduce `{}`", grammar.show_production(production)),
        Action::Accept | Action::Error => "accept".to_owned(),
    };
    let rivals: Vec<String> = cell(table, contest.state, contest.terminal).into_iter().map(show).collect();
    let default = if contest.action == Action::Error { "`%nonassoc` makes it an error" } else { "the first is taken" };
    format!("on `{}`, {}; {default}", grammar[contest.terminal].name, rivals.join(" or "))
}

/// ``on `*`, shift rather than reduce `E -> E + E`: `*` binds tighter than `+` ``.
pub fn show_settlement(grammar: &Grammar, terminal: TerminalId, settlement: Settlement) -> String {
    let production = grammar.show_production(settlement.production);
    let verdict = match settlement.winner {
        Choice::Shift => format!("shift rather than reduce `{production}`"),
        Choice::Reduce(_) if settlement.reason == Reason::Annotation => format!("reduce `{production}`"),
        Choice::Reduce(_) => format!("reduce `{production}` rather than shift"),
        Choice::Error => format!("neither shift nor reduce `{production}`"),
    };
    format!("on `{}`, {verdict}: {}", grammar[terminal].name, show_reason(grammar, terminal, settlement))
}

pub fn show_reason(grammar: &Grammar, terminal: TerminalId, settlement: Settlement) -> String {
    let next = &grammar[terminal].name;
    let own = &grammar[grammar[settlement.production].precedence_terminal().unwrap_or(terminal)].name;
    match (settlement.reason, settlement.winner) {
        (Reason::Annotation, Choice::Shift) => format!("`%shift {next}`"),
        (Reason::Annotation, _) => format!("`%reduce {next}`"),
        (Reason::Precedence, Choice::Shift) => format!("`{next}` binds tighter than `{own}`"),
        (Reason::Precedence, _) => format!("`{own}` binds tighter than `{next}`"),
        (Reason::Associativity(associativity), _) if own == next => format!("`{} {next}`", associativity.directive()),
        (Reason::Associativity(associativity), _) => format!("`{} {own} {next}`", associativity.directive()),
    }
}

/// Each settlement in `state`.
pub fn settlements(table: &Table, state: StateId) -> impl Iterator<Item = (TerminalId, Settlement)> {
    let contests = table.contests_in(state).iter();
    contests.flat_map(|contest| contest.resolution.settlements.iter().map(|&settlement| (contest.terminal, settlement)))
}

pub fn conflicts(table: &Table, state: StateId) -> impl Iterator<Item = &Contest> {
    table.contests_in(state).iter().filter(|contest| contest.resolution.is_conflict())
}
