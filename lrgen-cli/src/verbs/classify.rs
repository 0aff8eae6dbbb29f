//! `lrgen classify`: the classes that a grammar is in. They are those of its rules alone, as in a
//! textbook; what the declarations add is told beside them.

use std::io::Write;

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::Algorithm;
use lrgen_core::grammar::Grammar;
use lrgen_core::table::Table;
use serde_json::{Value, json};

use crate::arguments::Listing;
use crate::input;
use crate::status::{Failure, Status};
use crate::text::{conflict_counts, count, phrase, row, symbol_names, write_columns};
use crate::theory::contests::show_offers;
use crate::theory::ll1;
use crate::theory::operator::Relations;
use crate::theory::paths::Prefixes;

#[derive(Default)]
struct Verdict {
    class: &'static str,
    /// Unknown if the automaton is too large.
    member: Option<bool>,
    states: Option<usize>,
    /// Whether the declarations settle all that keeps it out of the class.
    settled: bool,
    reason: Option<String>,
}

impl Verdict {
    fn new(class: &'static str, obstacle: Option<String>) -> Self {
        Self { class, member: Some(obstacle.is_none()), reason: obstacle, ..Self::default() }
    }
}

pub fn run(arguments: &Listing, out: &mut dyn Write) -> Result<Status, Failure> {
    let subject = input::load_rules(&arguments.input)?;
    let analysis = &subject.analysis;
    let verdicts = [
        Verdict::new("LL(1)", ll1::obstacle(&analysis.spec.grammar, &analysis.sets)),
        operator_precedence(analysis),
        lr("LR(0)", analysis, Algorithm::Lr0),
        lr("SLR(1)", analysis, Algorithm::Slr),
        lr("LALR(1)", analysis, Algorithm::Lalr),
        lr("LR(1)", analysis, Algorithm::Clr),
    ];
    if arguments.json {
        let classes = verdicts.iter().map(|Verdict { class, member, states, settled, reason }| {
            json!({"class": class, "member": member, "states": states, "settled": settled, "reason": reason})
        });
        writeln!(out, "{}", json!({"classes": classes.collect::<Value>()}))?;
        return Ok(Status::Good);
    }
    let rows = verdicts.iter().map(|verdict| {
        let answer = match verdict.member {
            Some(true) => "yes",
            Some(false) if verdict.settled => "no*",
            Some(false) => "no",
            None => "unknown",
        };
        let states = verdict.states.map_or_else(String::new, |states| count(states, "state"));
        row([verdict.class, answer, &states, verdict.reason.as_deref().unwrap_or_default()])
    });
    write_columns(out, rows)?;
    if verdicts.iter().any(|verdict| verdict.settled) {
        writeln!(out, "\n* The grammar's declarations settle every such conflict.")?;
    }
    Ok(Status::Good)
}

fn operator_precedence(Analysis { spec, sets, .. }: &Analysis) -> Verdict {
    const CLASS: &str = "operator-precedence";
    let grammar = &spec.grammar;
    match Relations::new(grammar, sets) {
        Err(obstacle) => Verdict::new(CLASS, Some(obstacle.show(grammar))),
        Ok(Relations { clashes, .. }) => {
            let unsettled = clashes.iter().find(|clash| clash.settled.is_none());
            let reason = unsettled.or(clashes.first()).map(|clash| format!("both {}", clash.show(grammar)));
            Verdict { settled: reason.is_some() && unsettled.is_none(), ..Verdict::new(CLASS, reason) }
        }
    }
}

fn lr(class: &'static str, Analysis { spec, sets, .. }: &Analysis, algorithm: Algorithm) -> Verdict {
    let (grammar, limit) = (&spec.grammar, spec.settings.max_states());
    if let Ok(table) = Table::build(grammar, sets, algorithm, limit) {
        let reason = contest(grammar, &table);
        let (states, settled) = (Some(table.automaton.states.len()), reason.is_some() && is_settled(&table));
        return Verdict { states, settled, ..Verdict::new(class, reason) };
    }
    // IELR has a conflict exactly if the canonical automaton has one, with or without declarations.
    let too_many = format!("more than {}", count(limit, "state"));
    let bare = without_declarations(grammar);
    let Ok(table) = Table::build(&bare, sets, Algorithm::Ielr, limit) else {
        return Verdict { class, reason: Some(too_many), ..Verdict::default() };
    };
    let Some(reason) = contest(&bare, &table) else {
        return Verdict { reason: Some(too_many), ..Verdict::new(class, None) };
    };
    let settled = Table::build(grammar, sets, Algorithm::Ielr, limit).is_ok_and(|table| is_settled(&table));
    Verdict { settled, ..Verdict::new(class, Some(format!("{too_many}; with IELR(1), {reason}"))) }
}

fn is_settled(table: &Table) -> bool {
    table.conflicts().next().is_none()
}

/// The first conflict, or else the first contest that a declaration settled.
fn contest(grammar: &Grammar, table: &Table) -> Option<String> {
    let contest = table.conflicts().next().or_else(|| table.contests().next())?;
    let prefix = phrase(&symbol_names(grammar, &Prefixes::new(grammar, &table.automaton).of(contest.state)));
    let (state, next, offers) =
        (contest.state.0, &grammar[contest.terminal].name, show_offers(grammar, table, contest));
    let total =
        if table.conflicts().nth(1).is_some() { format!(" ({})", conflict_counts(table)) } else { String::new() };
    Some(format!("in I{state}, after `{prefix}`, on `{next}`: {offers}{total}"))
}

fn without_declarations(grammar: &Grammar) -> Grammar {
    let mut bare = grammar.clone();
    bare.terminals.iter_mut().for_each(|terminal| terminal.precedence = None);
    for production in &mut bare.productions {
        production.shift_on.clear();
        production.reduce_on.clear();
    }
    bare
}
