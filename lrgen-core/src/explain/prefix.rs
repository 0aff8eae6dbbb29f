//! Finds the shortest input that leaves a given stack, by running the parser backward.
//!
//! Backward, the lookahead of every step is already known, so each is checked against precedence.

use std::collections::HashSet;

use super::machine::{Machine, Step, allows};
use super::queue::{Budget, Queue, mix_stack};
use crate::grammar::Symbol;
use crate::ids::{StateId, TerminalId};

/// The parser as it was before `step`, which leads to `parent`.
struct Node {
    parent: usize,
    step: Step,
    stack: Vec<StateId>,
    lookahead: TerminalId,
}

/// The steps from an initial state to `stack`, with `lookahead` next.
pub fn steps_to(machine: &Machine, stack: &[StateId], lookahead: TerminalId, budget: &mut Budget) -> Option<Vec<Step>> {
    let Machine { grammar, table, .. } = *machine;
    let mut nodes = vec![Node { parent: 0, step: Step::Shift(lookahead), stack: stack.to_vec(), lookahead }];
    let (mut queue, mut seen) = (Queue::default(), HashSet::new());
    // The cost is the excess over the shortest string of the stack's symbols.
    queue.push(0, 0);
    loop {
        let (cost, mut index) = queue.pop()?;
        if index != 0 && !undo(machine, &mut nodes, index) {
            budget.spend(1)?;
            continue;
        }
        let Node { ref stack, lookahead, .. } = nodes[index];
        budget.spend(1 + stack.len() / 16)?;
        if !seen.insert(mix_stack(u64::from(lookahead.0) << 32, stack)) {
            continue;
        }
        let mut add = |cost: usize, step: Step, nodes: &mut Vec<Node>| {
            queue.push(cost, nodes.len());
            nodes.push(Node { parent: index, step, stack: Vec::new(), lookahead });
        };
        match table.automaton[stack[stack.len() - 1]].accessing_symbol(grammar) {
            Some(Symbol::Terminal(terminal)) => add(cost, Step::Shift(terminal), &mut nodes),
            Some(symbol @ Symbol::Nonterminal(lhs)) => {
                budget.spend(grammar[lhs].productions.len() / 16)?;
                for &production in grammar[lhs].productions.iter().rev() {
                    let excess = machine.production_length(production) - machine.length(symbol);
                    add(cost + excess, Step::Reduce(production), &mut nodes);
                }
            }
            None => {
                let mut steps = Vec::new();
                while index != 0 {
                    steps.push(nodes[index].step);
                    index = nodes[index].parent;
                }
                return Some(steps);
            }
        }
    }
}

/// Fills in a node by undoing its step, and says whether the parser could have taken it.
fn undo(Machine { grammar, table, .. }: &Machine, nodes: &mut [Node], index: usize) -> bool {
    let mut stack = nodes[nodes[index].parent].stack.clone();
    stack.pop();
    let node = &mut nodes[index];
    match node.step {
        Step::Shift(terminal) => node.lookahead = terminal,
        Step::Reduce(production) => {
            for &symbol in &grammar[production].rhs {
                stack.push(table.automaton[stack[stack.len() - 1]].successor(symbol).expect("an item has a path"));
            }
        }
    }
    node.stack = stack;
    allows(table, node.stack[node.stack.len() - 1], node.lookahead, node.step)
}
