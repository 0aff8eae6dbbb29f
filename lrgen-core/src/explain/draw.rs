//! Draws the parts of two parses that matter, as brackets under symbols in shared columns.
//!
//! ```text
//! E + E • * E
//! └ E ┘
//! └─── E ───┘
//! ```

use std::collections::HashSet;

use super::Example;
use super::parse::Parse;
use crate::grammar::Symbol;
use crate::ids::TerminalId;
use crate::sort;
use crate::spec::{NonterminalKind, Spec};

/// The most terminals that a sentence shows on each side of its dot.
const CONTEXT: usize = 20;
/// The most brackets in a drawing: the innermost are kept.
const MAX_BRACKETS: usize = 24;

/// A symbol as the user wrote it.
pub fn name(spec: &Spec, symbol: Symbol) -> &str {
    match symbol {
        Symbol::Nonterminal(id)
            if spec
                .nonterminals
                .get(id.index())
                .is_some_and(|origin| origin.kind == NonterminalKind::MidRuleAction) =>
        {
            "{…}"
        }
        // Bare, a blank would be lost among the others, and a line break would tear the drawing.
        Symbol::Terminal(id) if spec.grammar[id].name.contains(|it: char| it.is_whitespace() || it.is_control()) => {
            &spec.terminals[id.index()].spelling
        }
        _ => spec.grammar.name(symbol),
    }
}

/// The sentences, one on each line, with their dots aligned.
pub fn sentences(spec: &Spec, examples: &[Example]) -> String {
    let mut halves = Vec::new();
    for Example { sentence, dot, .. } in examples {
        let (from, to) = (dot.saturating_sub(CONTEXT), sentence.len().min(dot + CONTEXT));
        let before = format!("{}{}", if from > 0 { "… " } else { "" }, words(spec, &sentence[from..*dot]));
        halves.push((before, words(spec, &sentence[*dot..to]) + if to < sentence.len() { " …" } else { "" }));
    }
    let width = halves.iter().map(|half| half.0.chars().count()).max().unwrap_or(0);
    let gap = if width == 0 { "" } else { " " };
    halves.iter().map(|(before, after)| line(&format!("{before:>width$}{gap}• {after}"))).collect()
}

pub fn words(spec: &Spec, terminals: &[TerminalId]) -> String {
    terminals.iter().map(|&terminal| name(spec, Symbol::Terminal(terminal))).collect::<Vec<_>>().join(" ")
}

/// `text` on a new, indented line.
pub fn line(text: &str) -> String {
    format!("\n  {}", text.trim_end())
}

/// Orders the columns of several drawings: terminals from the dot, then what stands there.
type Column = (isize, Slot);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    /// The nth empty symbol before the dot, the dot, or the nth empty symbol after it.
    Empty(usize),
    Dot,
    Late(usize),
    Symbol,
}

#[derive(Default)]
struct Drawing<'a> {
    leaves: Vec<(Column, &'a str)>,
    /// Row, first and last leaf, and label; inner ones first.
    brackets: Vec<(usize, usize, usize, &'a str)>,
}

/// A drawing of each parse. If they are `ambiguous`, there are two, of one sentence.
pub fn derivations(spec: &Spec, parses: &[&Parse], ambiguous: bool) -> Vec<String> {
    let mut drawings = Vec::new();
    let reach =
        parses.iter().map(|parse| parse.dot() - parse.nodes[around_decision(parse, 0)].start).max().unwrap_or(0);
    for (side, parse) in parses.iter().enumerate() {
        let other = ambiguous.then(|| parses[1 - side]);
        let root = other.map_or_else(|| around_decision(parse, reach), |other| around_difference(parse, other));
        drawings.push(Drawing::new(spec, parse, root, &opened(parse, other)));
    }
    let mut columns: Vec<Column> = drawings.iter().flat_map(|drawing| &drawing.leaves).map(|leaf| leaf.0).collect();
    sort::unique(&mut columns);
    let at = |leaf: &(Column, &str)| columns.partition_point(|column| *column < leaf.0);
    let mut widths = vec![0; columns.len()];
    for leaf in drawings.iter().flat_map(|drawing| &drawing.leaves) {
        widths[at(leaf)] = leaf.1.chars().count().max(widths[at(leaf)]);
    }
    let span = |widths: &[usize]| widths.iter().sum::<usize>() + widths.len();
    for Drawing { leaves, brackets } in &drawings {
        for &(_, first, last, label) in brackets {
            let (first, last) = (at(&leaves[first]), at(&leaves[last]));
            let missing = (label.chars().count() + "[  ] ".len()).saturating_sub(span(&widths[first..=last]));
            widths[first] += missing / 2;
            widths[last] += missing - missing / 2;
        }
    }
    let mut texts = Vec::new();
    for Drawing { leaves, brackets } in &drawings {
        let mut rows = vec![String::new()];
        let mut put = |row: usize, column: usize, text: String| {
            rows.resize(rows.len().max(row + 1), String::new());
            let gap = span(&widths[..column]) - rows[row].chars().count();
            rows[row] += &(" ".repeat(gap) + &text);
        };
        for leaf in leaves {
            put(0, at(leaf), format!("{:^1$}", leaf.1, widths[at(leaf)]));
        }
        for &(row, first, last, label) in brackets {
            let inside = span(&widths[at(&leaves[first])..=at(&leaves[last])]) - "[] ".len();
            put(row, at(&leaves[first]), format!("└{:─^inside$}┘", format!(" {label} ")));
        }
        texts.push(rows.iter().map(|row| line(row)).collect());
    }
    texts
}

/// The lowest node that holds the decision, its lookahead, and `reach` terminals before them.
fn around_decision(parse: &Parse, reach: usize) -> usize {
    let (top, start) = (parse.nodes.len() - 1, parse.dot().saturating_sub(reach));
    let (mut node, lookahead) = (parse.decision.min(top), parse.lookahead().unwrap_or(top));
    while node < top && (node <= lookahead || parse.nodes[node].start > start) {
        node = parse.nodes[node].parent;
    }
    node
}

/// The lowest node outside which two trees are the same.
fn around_difference(parse: &Parse, other: &Parse) -> usize {
    let (mut own, mut twin) = (parse.nodes.len() - 1, other.nodes.len() - 1);
    while parse.steps[own] == other.steps[twin] {
        let children = parse.nodes[own].children.iter().zip(&other.nodes[twin].children);
        let mut different = children.filter(|(own, twin)| parse.nodes[**own].hash != other.nodes[**twin].hash);
        let (Some(only), None) = (different.next(), different.next()) else { break };
        (own, twin) = (*only.0, *only.1);
    }
    own
}

/// The nodes whose children are shown: those above the decision or the lookahead, and those that
/// the `other` tree lacks.
fn opened(parse: &Parse, other: Option<&Parse>) -> Vec<bool> {
    let common: HashSet<u64> = other.iter().flat_map(|other| &other.nodes).map(|node| node.hash).collect();
    let mut opened = vec![false; parse.nodes.len() + 1];
    let lookahead = parse.lookahead();
    for (index, node) in parse.nodes.iter().enumerate().skip(parse.decision) {
        let differs = other.is_some() && !common.contains(&node.hash);
        if opened[index] || differs || index == parse.decision || Some(index) == lookahead {
            opened[index] = matches!(node.symbol, Symbol::Nonterminal(_));
            opened[node.parent] = true;
        }
    }
    opened
}

impl<'a> Drawing<'a> {
    fn new(spec: &'a Spec, parse: &Parse, root: usize, opened: &[bool]) -> Self {
        let nodes = &parse.nodes;
        let mut shown = vec![false; nodes.len() + 1];
        for index in (0..=root).rev() {
            shown[index] = index == root || (shown[nodes[index].parent] && opened[nodes[index].parent]);
        }
        let dot = parse.dot();
        let mut drawing = Self::default();
        // The highest row, and the first and last leaf, of each node.
        let mut extents = vec![(0, 0, 0); nodes.len()];
        for (index, node) in nodes.iter().enumerate() {
            if index == parse.decision {
                drawing.leaves.push(((0, Slot::Dot), "•"));
            }
            if !shown[index] {
                continue;
            }
            let (label, count) = (name(spec, node.symbol), drawing.leaves.len());
            if let ([first, .., last] | [first @ last], true) = (&node.children[..], opened[index]) {
                let row = node.children.iter().map(|&child| extents[child].0).max().unwrap_or(0);
                extents[index] = (row, extents[*first].1, extents[*last].2);
            } else {
                let position = node.start as isize - dot as isize;
                let earlier = drawing.leaves.iter().rev().take_while(|leaf| leaf.0.0 == position).count();
                let slot = match (node.start < node.end, index < parse.decision) {
                    (true, _) => Slot::Symbol,
                    (false, true) => Slot::Empty(earlier),
                    (false, false) => Slot::Late(earlier),
                };
                drawing.leaves.push(((position, slot), if opened[index] { "ε" } else { label }));
                extents[index] = (0, count, count);
            }
            // A ladder of unit productions shows only its ends.
            let is_unit = |index: usize| nodes[index].children.len() == 1;
            let is_rung = index != root && index != parse.decision && is_unit(index) && is_unit(node.parent);
            let is_rung = is_rung && node.parent != root && opened[node.children[0]];
            if opened[index] && !is_rung && (drawing.brackets.len() < MAX_BRACKETS || index == root) {
                extents[index].0 += 1;
                drawing.brackets.push((extents[index].0, extents[index].1, extents[index].2, label));
            }
        }
        if parse.decision == nodes.len() {
            drawing.leaves.push(((0, Slot::Dot), "•"));
        }
        drawing
    }
}
