//! The many stacks that a search for a repair tries, with their common parts shared.

use alloc::vec::Vec;

use crate::tables::{Action, Tables};

pub const NONE: u32 = u32::MAX;

/// A state on top of a stack. Equal stacks are the same node.
pub struct Node {
    state: u32,
    pub height: u32,
    parent: u32,
    first_child: u32,
    next_sibling: u32,
    /// The newest configuration with this stack.
    pub configuration: u32,
}

/// All the stacks of a search, as a tree that grows down into the real stack when it must.
pub struct Stacks<'a> {
    pub tables: &'static Tables,
    pub nodes: Vec<Node>,
    /// The real states that have no node yet.
    below: &'a [u32],
    pub steps: usize,
}

pub enum Fed {
    Shifted(u32),
    Accepted,
    Refused,
}

impl<'a> Stacks<'a> {
    /// Node 0 is the real stack.
    pub fn new(tables: &'static Tables, below: &'a [u32], top: usize, steps: usize) -> Self {
        let mut stacks = Self { tables, nodes: Vec::new(), below, steps };
        stacks.add(top as u32, NONE, NONE, NONE);
        stacks
    }

    fn add(&mut self, state: u32, parent: u32, first_child: u32, next_sibling: u32) -> u32 {
        let height = self.nodes.get(parent as usize).map_or(self.below.len() as u32, |parent| parent.height + 1);
        self.nodes.push(Node { state, height, parent, first_child, next_sibling, configuration: NONE });
        self.nodes.len() as u32 - 1
    }

    fn pop(&mut self, node: u32) -> u32 {
        if self.nodes[node as usize].parent == NONE
            && let Some((&state, rest)) = self.below.split_last()
        {
            self.below = rest;
            self.nodes[node as usize].parent = self.add(state, NONE, node, NONE);
        }
        self.nodes[node as usize].parent
    }

    fn push(&mut self, parent: u32, state: usize) -> u32 {
        let first = self.nodes[parent as usize].first_child;
        let mut child = first;
        while child != NONE && self.nodes[child as usize].state != state as u32 {
            child = self.nodes[child as usize].next_sibling;
        }
        if child == NONE {
            child = self.add(state as u32, parent, NONE, first);
            self.nodes[parent as usize].first_child = child;
        }
        child
    }

    fn state(&self, node: u32) -> usize {
        self.nodes[node as usize].state as usize
    }

    /// Pops `count` symbols, and takes the goto of `rule`, with any reductions fused to it.
    fn reduce(&mut self, mut node: u32, mut rule: usize, mut count: usize) -> Option<u32> {
        loop {
            self.steps = self.steps.checked_sub(1)?;
            for _ in 0..count {
                node = self.pop(node);
            }
            let code = self.tables.goto(self.state(node), rule);
            let Some(next) = code.checked_sub(self.tables.states) else { return Some(self.push(node, code)) };
            (rule, count) = (next, self.tables.rule_lengths.get(next) - 1);
        }
    }

    /// Takes one action that is no accept. None for an error, or if the steps run out.
    fn apply(&mut self, node: u32, action: Action) -> Option<u32> {
        match action {
            Action::Reduce(rule) => self.reduce(node, rule, self.tables.rule_lengths.get(rule)),
            Action::Shift(code) => match code.checked_sub(self.tables.states) {
                Some(rule) => self.reduce(node, rule, self.tables.rule_lengths.get(rule) - 1),
                None => {
                    self.steps = self.steps.checked_sub(1)?;
                    Some(self.push(node, code))
                }
            },
            Action::Accept | Action::Error => None,
        }
    }

    pub fn feed(&mut self, mut node: u32, terminal: usize) -> Fed {
        loop {
            let action = self.tables.action(self.state(node), terminal);
            match (action, self.apply(node, action)) {
                (Action::Accept, _) => return Fed::Accepted,
                (Action::Shift(_), Some(next)) => return Fed::Shifted(next),
                (_, Some(next)) => node = next,
                (_, None) => return Fed::Refused,
            }
        }
    }

    /// How many of `terminals` parse; all, if the input is accepted.
    pub fn reach(&mut self, mut node: u32, terminals: &[usize]) -> usize {
        for (count, &terminal) in terminals.iter().enumerate() {
            match self.feed(node, terminal) {
                Fed::Shifted(next) => node = next,
                Fed::Accepted => break,
                Fed::Refused => return count,
            }
        }
        terminals.len()
    }

    /// The stack after each of `candidates` that fits. Those that reduce alike go together.
    pub fn feed_each(&mut self, mut node: u32, candidates: &mut Vec<usize>, shifted: &mut Vec<(usize, u32)>) {
        while !candidates.is_empty() {
            let (state, mut shared_rule) = (self.state(node), None);
            self.steps = self.steps.saturating_sub(candidates.len() / 8);
            candidates.retain(|&terminal| {
                match self.tables.action(state, terminal) {
                    Action::Error | Action::Accept => {}
                    Action::Reduce(rule) if *shared_rule.get_or_insert(rule) == rule => return true,
                    _ => {
                        if let Fed::Shifted(next) = self.feed(node, terminal) {
                            shifted.push((terminal, next));
                        }
                    }
                }
                false
            });
            match shared_rule.and_then(|rule| self.apply(node, Action::Reduce(rule))) {
                Some(next) => node = next,
                None => candidates.clear(),
            }
        }
    }
}
