//! `lrgen check`: what the macro would say, and the size of the tables.

use std::io::Write;

use lrgen_core::analysis::Analysis;
use lrgen_core::explain::{self, Cause};
use serde_json::{Value, json};

use crate::arguments::Check;
use crate::input::{self, Subject};
use crate::status::{Failure, Status, ignore_closed_pipe};
use crate::text::terminal_names;

pub fn run(arguments: &Check, out: &mut dyn Write) -> Result<Status, Failure> {
    input::require_lr(&arguments.input)?;
    let mut worst = Status::Good;
    for draft in input::read(&arguments.input)? {
        let checked = draft.analyse(&arguments.input).and_then(|subject| check(&subject, arguments, out));
        worst = worst.max(checked.unwrap_or_else(Failure::report));
    }
    Ok(worst)
}

fn check(subject: &Subject, arguments: &Check, out: &mut dyn Write) -> Result<Status, Failure> {
    let analysis = &subject.analysis;
    let unexpected = analysis.has_unexpected_conflicts();
    let mut errors = analysis.wrong_expectations();
    let mut status = if unexpected || !errors.is_empty() { Status::Refused } else { Status::Good };
    if unexpected && !arguments.json {
        errors.extend(if arguments.no_examples {
            explain::summarize(&explain::causes(analysis, false))
        } else {
            explain::diagnostics(analysis)
        });
    }
    if let Some(error) = (!unexpected).then(|| analysis.endless_reduction()).flatten() {
        errors.push(error);
        status = Status::Unusable;
    }
    subject.source.show(&errors);
    let line = if arguments.json {
        to_json(subject, &explain::causes(analysis, !arguments.no_examples)).to_string()
    } else {
        let as_expected = status == Status::Good && analysis.table.conflicts().next().is_some();
        format!("{}: {}{}", subject.title(), subject.summary(), if as_expected { ", as expected" } else { "" })
    };
    // The status is the answer, whether or not anyone reads the line.
    ignore_closed_pipe(writeln!(out, "{line}").and_then(|()| out.flush()))?;
    Ok(status)
}

fn to_json(subject: &Subject, causes: &[Cause]) -> Value {
    let Analysis { spec, table, .. } = &subject.analysis;
    let grammar = &spec.grammar;
    let conflict = |cause: &Cause| {
        json!({
            "kind": cause.kind.name(),
            "lookahead": terminal_names(grammar, &cause.lookahead),
            "ambiguous": cause.ambiguous,
            "example": cause.example.as_ref().map(|example| terminal_names(grammar, &example.sentence)),
        })
    };
    let mut object = json!({
        "algorithm": table.automaton.algorithm.keyword(),
        "productions": grammar.user_productions().len(),
        "states": table.automaton.states.len(),
        "shift_reduce": table.shift_reduce_count(),
        "reduce_reduce": table.reduce_reduce_count(),
        "conflicts": causes.iter().map(conflict).collect::<Value>(),
    });
    if let Some(name) = &subject.name {
        object["parser"] = json!(name);
    }
    object
}
