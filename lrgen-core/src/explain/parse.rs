//! A whole parse, checked by replaying it through the table.

use super::Example;
use super::machine::{Step, allows};
use super::queue::mix;
use crate::grammar::{Grammar, Symbol};
use crate::ids::{ProductionId, StateId, TerminalId};
use crate::table::Table;

/// The node of the tree that a step made.
#[derive(Clone)]
pub struct Node {
    pub symbol: Symbol,
    pub children: Vec<usize>,
    /// The root's is past the last node.
    pub parent: usize,
    /// The terminals that it covers.
    pub start: usize,
    pub end: usize,
    /// Of the whole subtree and its position.
    pub hash: u64,
}

#[derive(Clone)]
pub struct Parse {
    /// Which start symbol it derives.
    pub start: usize,
    pub steps: Vec<Step>,
    /// The index of the step that takes one side of the conflict. Accepting is past the last.
    pub decision: usize,
    /// One for each step, so children come before their parent.
    pub nodes: Vec<Node>,
}

impl Parse {
    /// `None` unless the table allows every step, and then accepts.
    pub fn replay(grammar: &Grammar, table: &Table, start: usize, steps: Vec<Step>, decision: usize) -> Option<Self> {
        let mut lookaheads = vec![TerminalId::END; steps.len() + 1];
        for (index, &step) in steps.iter().enumerate().rev() {
            lookaheads[index] = if let Step::Shift(terminal) = step { terminal } else { lookaheads[index + 1] };
        }
        let (mut states, mut open) = (vec![StateId::new(start)], Vec::new());
        let (mut nodes, mut end) = (Vec::<Node>::new(), 0);
        for (index, &step) in steps.iter().enumerate() {
            if !allows(table, states[states.len() - 1], lookaheads[index], step) {
                return None;
            }
            let (symbol, length, first, tag) = match step {
                Step::Shift(terminal) => (Symbol::Terminal(terminal), 0, end, 0),
                Step::Reduce(id) => (Symbol::Nonterminal(grammar[id].lhs), grammar[id].rhs.len(), end, id.0),
            };
            end += usize::from(matches!(step, Step::Shift(_)));
            let children: Vec<usize> = open.split_off(open.len() - length);
            let first = children.first().map_or(first, |&child| nodes[child].start);
            let mut hash = mix(first as u64, tag.into());
            for &child in &children {
                nodes[child].parent = index;
                hash = mix(hash, nodes[child].hash);
            }
            nodes.push(Node { symbol, children, parent: steps.len(), start: first, end, hash });
            open.push(index);
            states.truncate(open.len());
            states.push(table.automaton[states[states.len() - 1]].successor(symbol)?);
        }
        let last = states[states.len() - 1];
        let accepts = table.is_accepting(last) && allows(table, last, TerminalId::END, Step::Shift(TerminalId::END));
        accepts.then_some(Self { start, steps, decision, nodes })
    }

    /// The index of the step that shifts the lookahead, unless that is the end of input.
    pub fn lookahead(&self) -> Option<usize> {
        (self.decision..self.steps.len()).find(|&index| matches!(self.steps[index], Step::Shift(_)))
    }

    /// How many terminals are shifted before the decision.
    pub fn dot(&self) -> usize {
        self.decision.checked_sub(1).map_or(0, |before| self.nodes[before].end)
    }

    /// The productions that hold the decision, innermost first.
    pub fn productions_at_decision(&self) -> impl Iterator<Item = ProductionId> {
        let path = std::iter::successors(Some(self.decision), |&node| Some(self.nodes.get(node)?.parent));
        path.filter_map(
            |node| if let Step::Reduce(production) = *self.steps.get(node)? { Some(production) } else { None },
        )
    }

    pub fn example(&self) -> Example {
        let mut example = Example { start: self.start, sentence: Vec::new(), dot: 0 };
        for (index, &step) in self.steps.iter().enumerate() {
            if let Step::Shift(terminal) = step
                && terminal != TerminalId::END
            {
                example.sentence.push(terminal);
                example.dot += usize::from(index < self.decision);
            }
        }
        example
    }
}
