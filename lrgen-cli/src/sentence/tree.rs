//! The parse tree and the rightmost derivation, both from the reductions. Nothing here recurses.

use std::io::{self, Write};
use std::ops::Range;

use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::ProductionId;

use crate::text::{phrase, symbol_names};

/// Deeper subtrees go on one line, so that the output grows no faster than the sentence.
const MAX_INDENTS: usize = 100;

pub struct Node {
    pub symbol: Symbol,
    pub children: Range<usize>,
}

/// The root is node 0.
pub struct Tree {
    pub nodes: Vec<Node>,
}

impl Tree {
    /// Undoes the reductions of an accepted sentence, each at the rightmost open nonterminal.
    pub fn new(grammar: &Grammar, reductions: &[ProductionId]) -> Self {
        let leaf = |symbol: Symbol| Node { symbol, children: 0..0 };
        let root = reductions.last().map(|&last| leaf(Symbol::Nonterminal(grammar[last].lhs)));
        let (mut nodes, mut open) = (Vec::from_iter(root), vec![0]);
        for &production in reductions.iter().rev() {
            let children = nodes.len()..nodes.len() + grammar[production].rhs.len();
            nodes.extend(grammar[production].rhs.iter().copied().map(leaf));
            nodes[open.pop().expect("each reduction made a nonterminal")].children = children.clone();
            open.extend(children.filter(|&child| matches!(nodes[child].symbol, Symbol::Nonterminal(_))));
        }
        Self { nodes }
    }

    pub fn is_empty_rule(&self, node: usize) -> bool {
        matches!(self.nodes[node].symbol, Symbol::Nonterminal(_)) && self.nodes[node].children.is_empty()
    }

    pub fn write(&self, grammar: &Grammar, out: &mut dyn Write) -> io::Result<()> {
        // For each ancestor of the node, its children that are still to come.
        let mut path: Vec<Range<usize>> = Vec::new();
        let mut node = 0;
        loop {
            for (depth, rest) in path.iter().enumerate() {
                let lines = if depth + 1 == path.len() { ["├── ", "└── "] } else { ["│   ", "    "] };
                out.write_all(lines[usize::from(rest.is_empty())].as_bytes())?;
            }
            if path.len() == MAX_INDENTS {
                self.write_flat(grammar, node, out)?;
            } else {
                out.write_all(grammar.name(self.nodes[node].symbol).as_bytes())?;
                out.write_all(if self.is_empty_rule(node) { " (ε)" } else { "" }.as_bytes())?;
                path.push(self.nodes[node].children.clone());
            }
            writeln!(out)?;
            while path.pop_if(|rest| rest.start == rest.end).is_some() {}
            let Some(next) = path.last_mut().and_then(Iterator::next) else { return Ok(()) };
            node = next;
        }
    }

    /// `E[E[id] + T[id]]`.
    fn write_flat(&self, grammar: &Grammar, root: usize, out: &mut dyn Write) -> io::Result<()> {
        enum Piece {
            Node(usize),
            Text(&'static str),
        }
        let mut pending = vec![Piece::Node(root)];
        while let Some(piece) = pending.pop() {
            let Node { symbol, children } = match piece {
                Piece::Node(node) => &self.nodes[node],
                Piece::Text(text) => {
                    out.write_all(text.as_bytes())?;
                    continue;
                }
            };
            out.write_all(grammar.name(*symbol).as_bytes())?;
            if let Symbol::Nonterminal(_) = symbol {
                pending.push(Piece::Text("]"));
                pending.extend(children.clone().rev().flat_map(|child| [Piece::Text(" "), Piece::Node(child)]).skip(1));
                pending.push(Piece::Text("["));
            }
        }
        Ok(())
    }
}

/// Each right-sentential form on a line, from the start symbol to the sentence.
pub fn write_derivation(grammar: &Grammar, reductions: &[ProductionId], out: &mut dyn Write) -> io::Result<()> {
    let mut form = Vec::from_iter(reductions.last().map(|&last| Symbol::Nonterminal(grammar[last].lhs)));
    writeln!(out, "  {}", phrase(&symbol_names(grammar, &form)))?;
    for &production in reductions.iter().rev() {
        let rightmost = form.iter().rposition(|symbol| matches!(symbol, Symbol::Nonterminal(_)));
        let rightmost = rightmost.expect("each reduction made a nonterminal");
        form.splice(rightmost..=rightmost, grammar[production].rhs.iter().copied());
        writeln!(out, "⇒ {}", phrase(&symbol_names(grammar, &form)))?;
    }
    Ok(())
}
