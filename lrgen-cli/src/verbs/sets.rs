//! `lrgen sets`: nullable, FIRST and FOLLOW.

use std::io::Write;

use lrgen_core::analysis::Analysis;
use serde_json::{Value, json};

use crate::arguments::Listing;
use crate::input;
use crate::status::{Failure, Status};
use crate::text::{braces, row, set_names, write_columns};
use crate::theory::live_nonterminals;

pub fn run(arguments: &Listing, out: &mut dyn Write) -> Result<Status, Failure> {
    let subject = input::load_rules(&arguments.input)?;
    let Analysis { spec, sets, .. } = &subject.analysis;
    let grammar = &spec.grammar;
    let entries = live_nonterminals(grammar).into_iter().map(|nonterminal| {
        let [first, follow] = [&sets.first, &sets.follow].map(|sets| set_names(grammar, &sets[nonterminal.index()]));
        (&grammar[nonterminal].name, sets.nullable[nonterminal.index()], first, follow)
    });
    if arguments.json {
        let entries = entries
            .map(|(name, nullable, first, follow)| json!({"name": name, "nullable": nullable, "first": first, "follow": follow}));
        writeln!(out, "{}", json!({"nonterminals": entries.collect::<Value>()}))?;
    } else {
        let rows = entries.map(|(name, nullable, mut first, follow)| {
            first.extend(nullable.then_some("ε"));
            row([name, if nullable { "yes" } else { "no" }, &braces(&first), &braces(&follow)])
        });
        write_columns(out, std::iter::once(row(["", "nullable", "FIRST", "FOLLOW"])).chain(rows))?;
    }
    Ok(Status::Good)
}
