//! Parsing a sentence with either kind of parser, and showing what happened.

mod lr;
mod operator;
pub mod tree;
pub mod vocabulary;

use std::borrow::Borrow;
use std::io::{self, Write};

use lrgen_core::grammar::Grammar;
use lrgen_core::ids::TerminalId;
use lrgen_core::table::Table;
use lrgen_core::table::interpret::{Interpreter, Outcome};

use crate::arguments::Method;
use crate::input::{Subject, render};
use crate::status::Failure;
use crate::text::{alternatives, conflict_counts, count, row, terminal_names, write_columns};
use crate::theory::operator::Relations;

/// A parser that ends on every input.
pub struct Parser<'a> {
    grammar: &'a Grammar,
    /// The position of its start symbol among the grammar's.
    start: usize,
    engine: Engine<'a>,
}

enum Engine<'a> {
    Lr(&'a Table),
    Operator(Box<operator::Tables<'a>>),
}

impl<'a> Parser<'a> {
    pub fn new(subject: &'a Subject, method: Option<Method>, start: Option<&str>) -> Result<Self, Failure> {
        let (analysis, start) = (&subject.analysis, subject.start(start)?);
        let (grammar, table) = (&analysis.spec.grammar, &analysis.table);
        if method == Some(Method::Operator) {
            let relations = Relations::new(grammar, &analysis.sets)
                .map_err(|obstacle| subject.source.fail(&obstacle.diagnostic(&analysis.spec)))?;
            let unsettled: Vec<_> = relations.clashes.iter().filter(|clash| clash.settled.is_none()).collect();
            if let Some(first) = unsettled.first() {
                let message =
                    format!("the relations have {}: {}", count(unsettled.len(), "clash"), first.show(grammar));
                return Err(Failure::with_help(
                    message,
                    "`%left` and `%right` settle clashes; `lrgen operators` lists them",
                ));
            }
            return Ok(Self {
                grammar,
                start,
                engine: Engine::Operator(Box::new(operator::Tables::new(grammar, relations))),
            });
        }
        if let Some(error) = analysis.endless_reduction() {
            return Err(subject.source.fail(&error));
        }
        if table.conflicts().next().is_some() {
            let message = format!("{}: taking the shift, or else the earliest production", conflict_counts(table));
            render::warning(&message, None);
        }
        Ok(Self { grammar, start, engine: Engine::Lr(table) })
    }

    pub fn run(&self, sentence: &[TerminalId]) -> Outcome {
        match &self.engine {
            Engine::Lr(table) => Interpreter::new(self.grammar, table, self.start).run(sentence),
            Engine::Operator(tables) => tables.run(self.start, sentence),
        }
    }

    pub fn write_trace(&self, sentence: &[TerminalId], out: &mut dyn Write) -> io::Result<()> {
        let head = std::iter::once(row(["stack", "input", "action"]));
        match &self.engine {
            Engine::Lr(table) => write_columns(out, head.chain(lr::trace(self.grammar, table, self.start, sentence))),
            Engine::Operator(tables) => write_columns(out, head.chain(tables.trace(self.start, sentence))),
        }
    }
}

/// `id + id $`: the input from `position` on.
fn remaining(grammar: &Grammar, sentence: &[TerminalId], position: usize) -> String {
    let mut names = terminal_names(grammar, sentence.get(position..).unwrap_or_default());
    names.push("$");
    names.join(" ")
}

/// The stack, with its last `length` entries in angle brackets.
fn mark_handle(entries: &[impl Borrow<str>], length: usize) -> String {
    let (below, handle) = entries.split_at(entries.len() - length);
    format!("{} ⟨{}⟩", below.join(" "), handle.join(" "))
}

/// Says on standard error why a sentence was rejected.
pub fn report_rejection(grammar: &Grammar, sentence: &[TerminalId], at: usize, expected: &[TerminalId], context: &str) {
    let found = match sentence.get(at) {
        Some(&terminal) => format!("`{}` at token {at}", grammar[terminal].name),
        None => "end of input".into(),
    };
    let expected = alternatives(&terminal_names(grammar, expected));
    render::error(&format!("{context}unexpected {found}: expected {expected}"), None);
}
