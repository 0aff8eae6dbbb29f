//! `lrgen graph`: the automaton, or a tree, as Graphviz DOT.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lrgen_core::analysis::Analysis;
use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::{ItemId, StateId};
use lrgen_core::table::interpret::Outcome;

use crate::arguments::Graph;
use crate::input;
use crate::sentence::tree::Tree;
use crate::sentence::vocabulary::Vocabulary;
use crate::sentence::{Parser, report_rejection};
use crate::status::{Failure, Status};
use crate::theory::contests::conflicts;
use crate::theory::items::ItemSets;

/// The most lines of a kernel or closure that a node shows.
const MAX_ITEMS: usize = 16;
/// The most characters in such a line.
const MAX_LINE: usize = 100;

pub fn run(arguments: &Graph, out: &mut dyn Write) -> Result<Status, Failure> {
    if arguments.tokens.is_empty() {
        input::require_lr(&arguments.input)?;
    }
    let subject = input::load(&arguments.input)?;
    let spec = &subject.analysis.spec;
    if arguments.tokens.is_empty() {
        write_automaton(&subject.analysis, &subject.states(&arguments.state)?.into_iter().collect(), out)?;
        return Ok(Status::Good);
    }
    let parser = Parser::new(&subject, arguments.input.algorithm, arguments.start.as_deref())?;
    let (vocabulary, line) = (Vocabulary::new(spec), arguments.tokens.join(" "));
    let sentence = vocabulary.read(&line).map_err(|unknown| vocabulary.failure(&unknown, ""))?;
    match parser.run(&sentence) {
        Outcome::Accepted { reductions } => {
            write_tree(&spec.grammar, &Tree::new(&spec.grammar, &reductions), out)?;
            Ok(Status::Good)
        }
        Outcome::Rejected { at, expected } => {
            report_rejection(&spec.grammar, &sentence, at, &expected, "");
            Ok(Status::Refused)
        }
    }
}

/// Draws the transitions from and to the `chosen` states.
fn write_automaton(analysis: &Analysis, chosen: &BTreeSet<StateId>, out: &mut dyn Write) -> io::Result<()> {
    let (grammar, table, items) = (&analysis.spec.grammar, &analysis.table, ItemSets::new(analysis));
    let edges: Vec<(StateId, Symbol, StateId)> = (table.automaton.state_ids())
        .flat_map(|from| table.automaton[from].transitions().map(move |(symbol, to)| (from, symbol, to)))
        .filter(|(from, _, to)| chosen.contains(from) || chosen.contains(to))
        .collect();
    writeln!(out, "digraph automaton {{\n  rankdir=LR")?;
    writeln!(out, "  node [shape=box, fontname=monospace]\n  edge [fontname=monospace]")?;
    for state in edges.iter().flat_map(|&(from, _, to)| [from, to]).collect::<BTreeSet<_>>() {
        let lines = |list: &[ItemId]| {
            let shown = list.iter().take(MAX_ITEMS).map(|&item| shorten(items.show(state, item)));
            let more = (list.len() > MAX_ITEMS).then(|| format!("… {} more", list.len() - MAX_ITEMS));
            shown.chain(more).map(|line| escape(&line) + "\\l").collect::<String>()
        };
        let (kernel, closure) = (lines(&table.automaton[state].kernel), lines(&items.closure(state)));
        let gap = if closure.is_empty() { "" } else { "\\l" };
        let accepts = if table.is_accepting(state) { ", peripheries=2" } else { "" };
        let conflict = if conflicts(table, state).next().is_some() { ", color=red, penwidth=2" } else { "" };
        writeln!(out, "  {0} [label=\"I{0}\\n{kernel}{gap}{closure}\"{accepts}{conflict}]", state.0)?;
    }
    for (from, symbol, to) in edges {
        let style = if matches!(symbol, Symbol::Nonterminal(_)) { ", style=dashed" } else { "" };
        writeln!(out, "  {} -> {} [label=\"{}\"{style}]", from.0, to.0, escape(grammar.name(symbol)))?;
    }
    writeln!(out, "}}")
}

fn write_tree(grammar: &Grammar, tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "digraph tree {{\n  ordering=out\n  node [shape=plaintext, fontname=monospace]\n  edge [arrowhead=none]"
    )?;
    for (index, node) in tree.nodes.iter().enumerate() {
        let shape = if matches!(node.symbol, Symbol::Terminal(_)) { ", shape=box" } else { "" };
        writeln!(out, "  {index} [label=\"{}\"{shape}]", escape(grammar.name(node.symbol)))?;
        for child in node.children.clone() {
            writeln!(out, "  {index} -> {child}")?;
        }
        if tree.is_empty_rule(index) {
            writeln!(out, "  empty{index} [label=\"ε\"]\n  {index} -> empty{index}")?;
        }
    }
    writeln!(out, "}}")
}

fn shorten(mut line: String) -> String {
    if let Some((cut, _)) = line.char_indices().nth(MAX_LINE) {
        line.replace_range(cut.., "…");
    }
    line
}

/// Graphviz reads both backslash escapes and HTML entities in a quoted label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
