//! `lrgen table`: ACTION and GOTO.

use std::io::{self, Write};

use lrgen_core::grammar::Grammar;
use lrgen_core::ids::{NonterminalId, StateId, TerminalId};
use lrgen_core::table::Table;
use serde_json::{Map, Value, json};

use crate::arguments::{self, Format};
use crate::input;
use crate::status::{Failure, Status};
use crate::text::{conflict_counts, padded, symbol_names, widths, write_columns};
use crate::theory::contests::{abbreviate, cell};
use crate::theory::{column_terminals, live_nonterminals};

pub fn run(arguments: &arguments::Table, out: &mut dyn Write) -> Result<Status, Failure> {
    input::require_lr(&arguments.input)?;
    let subject = input::load(&arguments.input)?;
    let (grammar, table) = (&subject.analysis.spec.grammar, &subject.analysis.table);
    let sheet =
        Sheet { grammar, table, terminals: column_terminals(grammar), nonterminals: live_nonterminals(grammar) };
    match arguments.format {
        _ if arguments.json => sheet.write_json(out)?,
        Format::Text => sheet.write_text(out)?,
        Format::Markdown => sheet.write_markdown(out)?,
        Format::Csv => sheet.write_csv(out)?,
    }
    Ok(Status::Good)
}

struct Sheet<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    terminals: Vec<TerminalId>,
    nonterminals: Vec<NonterminalId>,
}

impl Sheet<'_> {
    /// The heading, with `escape` applied to names, and the rows, with `marks` around conflicts.
    fn rows(&self, escape: fn(&str) -> String, marks: [&'static str; 2]) -> impl Iterator<Item = Vec<String>> + Clone {
        let terminals = self.terminals.iter().map(|&terminal| &self.grammar[terminal].name);
        let names = terminals.chain(self.nonterminals.iter().map(|&nonterminal| &self.grammar[nonterminal].name));
        let heading = std::iter::once("state".to_owned()).chain(names.map(|name| escape(name))).collect();
        let row = move |state: StateId| {
            let actions = self.terminals.iter().map(|&terminal| match self.actions(state, terminal).as_slice() {
                rivals @ [_, _, ..] => [marks[0], &rivals.join("/"), marks[1]].concat(),
                single => single.concat(),
            });
            let gotos = self.nonterminals.iter().map(|&nonterminal| self.table.goto(state, nonterminal));
            let gotos = gotos.map(|target| target.map_or_else(String::new, |target| target.0.to_string()));
            std::iter::once(state.0.to_string()).chain(actions).chain(gotos).collect()
        };
        std::iter::once(heading).chain((0..self.table.automaton.states.len()).map(StateId::new).map(row))
    }

    fn actions(&self, state: StateId, terminal: TerminalId) -> Vec<String> {
        cell(self.table, state, terminal).into_iter().map(abbreviate).collect()
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let rows = self.rows(str::to_owned, ["[", "]"]).map(|mut row| {
            row.insert(1 + self.terminals.len(), "│".into());
            row.insert(1, "│".into());
            row
        });
        write_columns(out, rows)?;
        writeln!(out)?;
        let legend = self.grammar.user_productions().into_iter();
        write_columns(out, legend.map(|id| vec![format!("r{}", id.0), self.grammar.show_production(id)]))?;
        if self.table.conflicts().next().is_some() {
            writeln!(out, "\n{}, in [ ]", conflict_counts(self.table))?;
        }
        Ok(())
    }

    fn write_markdown(&self, out: &mut dyn Write) -> io::Result<()> {
        let rows = self.rows(escape_markdown, ["**", "**"]);
        let widths: Vec<usize> = widths(rows.clone()).into_iter().map(|width| width.max(3)).collect();
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        for row in rows.clone().take(1).chain([rule]).chain(rows.skip(1)) {
            let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, &width)| padded(cell, width)).collect();
            writeln!(out, "| {} |", cells.join(" | "))?;
        }
        writeln!(out)?;
        for production in self.grammar.user_productions() {
            writeln!(out, "- r{}: {}", production.0, escape_markdown(&self.grammar.show_production(production)))?;
        }
        Ok(())
    }

    fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        // The crate's error would hide a closed pipe, so each row goes through a buffer.
        for row in self.rows(defuse_formula, ["", ""]) {
            let mut line = Vec::new();
            csv::Writer::from_writer(&mut line).write_record(row)?;
            out.write_all(&line)?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let grammar = self.grammar;
        let productions = grammar.user_productions().into_iter().map(|id| {
            json!({"number": id.0, "lhs": grammar[grammar[id].lhs].name, "rhs": symbol_names(grammar, &grammar[id].rhs)})
        });
        // A large table is written a row at a time, as its JSON values would fill the memory.
        write!(out, r#"{{"productions":{},"states":["#, productions.collect::<Value>())?;
        for state in self.table.automaton.state_ids() {
            let cells = self.terminals.iter().map(|&terminal| (terminal, self.actions(state, terminal)));
            let action: Map<_, _> = (cells.filter(|(_, actions)| !actions.is_empty()))
                .map(|(terminal, actions)| (grammar[terminal].name.clone(), json!(actions)))
                .collect();
            let gotos = self.table.automaton[state].gotos.iter();
            let goto: Map<_, _> = gotos.map(|&(on, to)| (grammar[on].name.clone(), json!(to.0))).collect();
            write!(out, "{}{}", if state.0 == 0 { "" } else { "," }, json!({"action": action, "goto": goto}))?;
        }
        writeln!(out, "]}}")
    }
}

fn escape_markdown(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        escaped.extend("\\`*_[]<|&~$:@".contains(letter).then_some('\\'));
        escaped.push(letter);
    }
    escaped
}

/// Spreadsheets take a cell for text if it begins with `'`. A lone `+` or `-` is no formula.
fn defuse_formula(name: &str) -> String {
    let is_formula = name.starts_with('=') || (name.len() > 1 && name.starts_with(['+', '-', '@']));
    if is_formula { format!("'{name}") } else { name.to_owned() }
}
