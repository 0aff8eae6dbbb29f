//! `lrgen operators`: LEADING, TRAILING and the operator-precedence relations.

use std::io::{self, Write};
use std::iter::once;

use lrgen_core::grammar::Grammar;
use lrgen_core::ids::TerminalId;
use serde_json::{Map, Value, json};

use crate::arguments::Listing;
use crate::input;
use crate::status::{Failure, Status, ignore_closed_pipe};
use crate::text::{braces, row, set_names, write_columns};
use crate::theory::contests::show_reason;
use crate::theory::operator::{Clash, Relation, Relations};
use crate::theory::{column_terminals, live_nonterminals};

pub fn run(arguments: &Listing, out: &mut dyn Write) -> Result<Status, Failure> {
    let subject = input::load_rules(&arguments.input)?;
    let spec = &subject.analysis.spec;
    let grammar = &spec.grammar;
    let relations = match Relations::new(grammar, &subject.analysis.sets) {
        Ok(relations) => relations,
        Err(obstacle) => {
            subject.source.show(&[obstacle.diagnostic(spec)]);
            if arguments.json {
                writeln!(out, "{}", json!({"operator_grammar": false, "reason": obstacle.show(grammar)}))?;
            }
            return Ok(Status::Refused);
        }
    };
    ignore_closed_pipe(match arguments.json {
        true => writeln!(out, "{}", to_json(grammar, &relations)),
        false => write_text(grammar, &relations, out),
    })?;
    Ok(if relations.clashes.iter().all(|clash| clash.settled.is_some()) { Status::Good } else { Status::Refused })
}

/// Each nonterminal's name, LEADING and TRAILING.
fn ends<'a>(grammar: &'a Grammar, relations: &Relations) -> impl Iterator<Item = (&'a str, [Vec<&'a str>; 2])> + Clone {
    live_nonterminals(grammar).into_iter().map(|id| {
        let sets = [&relations.leading, &relations.trailing].map(|sets| set_names(grammar, &sets[id.index()]));
        (grammar[id].name.as_str(), sets)
    })
}

fn write_text(grammar: &Grammar, relations: &Relations, out: &mut dyn Write) -> io::Result<()> {
    let sets =
        ends(grammar, relations).map(|(name, [leading, trailing])| row([name, &braces(&leading), &braces(&trailing)]));
    write_columns(out, once(row(["", "LEADING", "TRAILING"])).chain(sets))?;
    writeln!(out)?;

    let terminals = column_terminals(grammar);
    let cell = |left, right| match relations.between(left, right).map(Relation::sign).collect::<Vec<_>>().as_slice() {
        _ if (left, right) == (TerminalId::END, TerminalId::END) => "acc".into(),
        clash @ [_, _, ..] => format!("[{}]", clash.join("/")),
        single => single.concat(),
    };
    let heading = once(String::new()).chain(terminals.iter().map(|&right| grammar[right].name.clone())).collect();
    let rows = terminals.iter().map(|&left| {
        once(grammar[left].name.clone()).chain(terminals.iter().map(|&right| cell(left, right))).collect()
    });
    write_columns(out, once(heading).chain(rows))?;

    if !relations.clashes.is_empty() {
        writeln!(out)?;
    }
    let verdict = |clash: &Clash| {
        let Some(settlement) = clash.settled else { return row(["clash", &clash.show(grammar)]) };
        let winner = relations.between(clash.left, clash.right).next().map_or("neither", Relation::sign);
        let outcome = format!("{winner}: {}", show_reason(grammar, clash.right, settlement));
        row(["settled", &clash.show(grammar), &outcome])
    };
    write_columns(out, relations.clashes.iter().map(verdict))
}

fn to_json(grammar: &Grammar, relations: &Relations) -> Value {
    let terminals = column_terminals(grammar);
    let nonterminals = ends(grammar, relations)
        .map(|(name, [leading, trailing])| json!({"name": name, "leading": leading, "trailing": trailing}));
    let rows = terminals.iter().map(|&left| {
        let cells = terminals.iter().filter(|&&right| relations.between(left, right).next().is_some());
        let cells = cells
            .map(|&right| (grammar[right].name.clone(), relations.between(left, right).map(Relation::ascii).collect()));
        (grammar[left].name.clone(), Value::Object(cells.collect()))
    });
    let clashes = relations.clashes.iter().map(|clash| {
        json!({
            "left": grammar[clash.left].name,
            "right": grammar[clash.right].name,
            "relations": clash.relations.iter().map(|relation| relation.ascii()).collect::<Value>(),
            "settled": clash.settled.is_some(),
        })
    });
    json!({
        "operator_grammar": true,
        "nonterminals": nonterminals.collect::<Value>(),
        "relations": rows.collect::<Map<_, _>>(),
        "clashes": clashes.collect::<Value>(),
    })
}
