//! `lrgen states`: the item sets.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::{Algorithm, Automaton};
use lrgen_core::grammar::Grammar;
use lrgen_core::ids::{ItemId, ProductionId, StateId};
use lrgen_core::table::resolve::Choice;
use lrgen_core::table::{Action, Table};
use serde_json::{Value, json};

use crate::arguments::States;
use crate::input;
use crate::status::{Failure, Status};
use crate::text::{phrase, set_names, symbol_names, terminal_names};
use crate::theory::contests::{abbreviate, cell, conflicts, settlements, show_conflict, show_reason, show_settlement};
use crate::theory::items::ItemSets;
use crate::theory::paths::{Prefixes, merged_states};

pub fn run(arguments: &States, out: &mut dyn Write) -> Result<Status, Failure> {
    input::require_lr(&arguments.input)?;
    let subject = input::load(&arguments.input)?;
    let analysis = &subject.analysis;
    let (grammar, table) = (&analysis.spec.grammar, &analysis.table);
    let states = subject.states(&arguments.state)?;
    let listing = Listing {
        grammar,
        table,
        items: ItemSets::new(analysis),
        prefixes: Prefixes::new(grammar, &table.automaton),
        merged: arguments.merged.then(|| merged(analysis)).transpose()?,
    };
    for (index, &state) in states.iter().enumerate() {
        if arguments.json {
            writeln!(out, "{}", listing.to_json(state))?;
        } else {
            writeln!(out, "{}I{}", if index == 0 { "" } else { "\n" }, state.0)?;
            listing.write(state, out)?;
        }
    }
    Ok(Status::Good)
}

fn merged(Analysis { spec, sets, table }: &Analysis) -> Result<Vec<BTreeSet<StateId>>, Failure> {
    let limit = spec.settings.max_states();
    let canonical = Automaton::new(&spec.grammar, sets, Algorithm::Clr, limit).map_err(|_| {
        let message =
            format!("`--merged` needs the canonical automaton, which has more than {limit} states, the limit");
        Failure::with_help(message, "`--max-states` changes the limit")
    })?;
    Ok(merged_states(&spec.grammar, &table.automaton, &canonical))
}

struct Listing<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    items: ItemSets<'a>,
    prefixes: Prefixes,
    merged: Option<Vec<BTreeSet<StateId>>>,
}

impl Listing<'_> {
    fn write(&self, id: StateId, out: &mut dyn Write) -> io::Result<()> {
        let Self { grammar, table, .. } = *self;
        let state = &table.automaton[id];
        let mut section = |mut heading: &str, lines: &mut dyn Iterator<Item = String>| {
            for line in lines {
                writeln!(out, "  {:8}  {line}", std::mem::take(&mut heading))?;
            }
            io::Result::Ok(())
        };
        section("prefix", &mut std::iter::once(phrase(&symbol_names(grammar, &self.prefixes.of(id)))))?;
        let twins = |merged: &Vec<BTreeSet<StateId>>| {
            let names: Vec<String> = merged[id.index()].iter().map(|twin| format!("I{}", twin.0)).collect();
            format!("canonical {}", names.join(", "))
        };
        section("merges", &mut self.merged.iter().map(twins))?;
        section("kernel", &mut state.kernel.iter().map(|&item| self.items.show(id, item)))?;
        section("closure", &mut self.items.closure(id).into_iter().map(|item| self.items.show(id, item)))?;
        section("goto", &mut state.transitions().map(|(symbol, to)| format!("I{} on {}", to.0, grammar.name(symbol))))?;
        let reductions = self.reductions(id).into_iter();
        section(
            "reduce",
            &mut reductions.map(|(by, on)| format!("{} on {}", grammar.show_production(by), on.join("/"))),
        )?;
        section("accept", &mut table.is_accepting(id).then(|| "on $".to_owned()).into_iter())?;
        section(
            "settled",
            &mut settlements(table, id).map(|(on, settlement)| show_settlement(grammar, on, settlement)),
        )?;
        section("conflict", &mut conflicts(table, id).map(|contest| show_conflict(grammar, table, contest)))
    }

    /// Each reduction, and the terminals on which the table takes it.
    fn reductions(&self, state: StateId) -> Vec<(ProductionId, Vec<&str>)> {
        let mut taken = Vec::new();
        for reduction in &self.table.automaton[state].reductions {
            let mut terminals = self.grammar.in_display_order(&reduction.lookahead);
            terminals.retain(|&terminal| self.table.action(state, terminal) == Action::Reduce(reduction.production));
            if !terminals.is_empty() {
                taken.push((reduction.production, terminal_names(self.grammar, &terminals)));
            }
        }
        taken
    }

    fn to_json(&self, id: StateId) -> Value {
        let Self { grammar, table, .. } = *self;
        let state = &table.automaton[id];
        let item = |&item: &ItemId| {
            json!({
                "item": grammar.show_item(item),
                "production": grammar[item].production.0,
                "dot": grammar[item].dot,
                "lookahead": self.items.lookahead(id, item).map(|set| set_names(grammar, set)),
            })
        };
        let transitions =
            state.transitions().map(|(symbol, to)| json!({"symbol": grammar.name(symbol), "state": to.0}));
        let reductions = self.reductions(id).into_iter().map(|(by, on)| json!({"production": by.0, "lookahead": on}));
        let settled = settlements(table, id).map(|(terminal, settlement)| {
            let winner = match settlement.winner {
                Choice::Shift => "shift",
                Choice::Reduce(_) => "reduce",
                Choice::Error => "error",
            };
            json!({
                "lookahead": grammar[terminal].name,
                "production": settlement.production.0,
                "winner": winner,
                "reason": show_reason(grammar, terminal, settlement),
            })
        });
        let conflicts = conflicts(table, id).map(|contest| {
            let actions: Value = cell(table, id, contest.terminal).into_iter().map(abbreviate).collect();
            json!({"lookahead": grammar[contest.terminal].name, "actions": actions})
        });
        let mut object = json!({
            "state": id.0,
            "prefix": symbol_names(grammar, &self.prefixes.of(id)),
            "kernel": state.kernel.iter().map(item).collect::<Value>(),
            "closure": self.items.closure(id).iter().map(item).collect::<Value>(),
            "transitions": transitions.collect::<Value>(),
            "reductions": reductions.collect::<Value>(),
            "accepts": table.is_accepting(id),
            "settled": settled.collect::<Value>(),
            "conflicts": conflicts.collect::<Value>(),
        });
        if let Some(merged) = &self.merged {
            object["merged"] = merged[id.index()].iter().map(|twin| twin.0).collect();
        }
        object
    }
}
