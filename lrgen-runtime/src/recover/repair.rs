//! Least-cost repair: CPCT+ (Diekmann and Tratt, 2020).
//!
//! A breadth-first search over insertions and deletions, each of cost 1, for the cheapest edits
//! after which three tokens parse or the input is accepted. Configurations that must behave alike
//! are merged. Of the cheapest repairs, the one that parses furthest wins.

use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::tables::{Action, END, ERROR, Tables};
use crate::terminal::Terminal;

/// How many tokens ahead a repair is judged by.
pub const LOOKAHEAD: usize = 250;
/// A repair works if this many tokens parse after it.
const PROOF_TOKENS: u8 = 3;
/// The steps that comparing repairs may take after the search has run out of them.
const RANKING_STEPS: usize = 4 * LOOKAHEAD;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    Insert(usize),
    Delete,
    Shift,
}

const NONE: u32 = u32::MAX;

/// A state on top of a stack. Equal stacks are the same node.
struct Node {
    state: u32,
    height: u32,
    parent: u32,
    first_child: u32,
    next_sibling: u32,
    /// The newest configuration with this stack.
    configuration: u32,
}

/// All the stacks of a search, as a tree that grows down into the real stack when it must.
struct Stacks<'a> {
    tables: &'static Tables,
    nodes: Vec<Node>,
    /// The real states that have no node yet.
    below: &'a [u32],
    steps: usize,
}

enum Fed {
    Shifted(u32),
    Accepted,
    Refused,
}

impl<'a> Stacks<'a> {
    /// Node 0 is the real stack.
    fn new(tables: &'static Tables, below: &'a [u32], top: usize, steps: usize) -> Self {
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

    fn feed(&mut self, mut node: u32, terminal: usize) -> Fed {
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
    fn reach(&mut self, mut node: u32, terminals: &[usize]) -> usize {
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
    fn feed_each(&mut self, mut node: u32, candidates: &mut Vec<usize>, shifted: &mut Vec<(usize, u32)>) {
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

/// Whether a stack takes these few terminals in a row, as far as a few steps show.
pub fn parses(tables: &'static Tables, below: &[u32], top: usize, terminals: &[usize]) -> bool {
    let mut stacks = Stacks::new(tables, below, top, RANKING_STEPS);
    stacks.reach(0, terminals) == terminals.len() || stacks.steps == 0
}

#[derive(Clone, Copy)]
struct Configuration {
    stack: u32,
    /// The tokens shifted or deleted.
    position: u16,
    /// The tokens shifted since the last insertion or deletion.
    shifts: u8,
    after_delete: bool,
    /// The last edit, if it is an insertion.
    inserted: u32,
    previous: u32,
    /// The next older configuration with the same stack.
    same_stack: u32,
}

struct Search<'a> {
    stacks: Stacks<'a>,
    configurations: Vec<Configuration>,
}

impl Search<'_> {
    /// Adds the configuration after an edit, unless an equal one has cost no more.
    fn extend(&mut self, previous: u32, edit: Edit, stack: u32) -> Option<u32> {
        let before = self.configurations[previous as usize];
        let (position, shifts, inserted) = match edit {
            Edit::Insert(terminal) => (before.position, 0, terminal as u32),
            Edit::Delete => (before.position + 1, 0, NONE),
            Edit::Shift => (before.position + 1, before.shifts + 1, NONE),
        };
        let (after_delete, same_stack) = (edit == Edit::Delete, self.stacks.nodes[stack as usize].configuration);
        let mut other = same_stack;
        while let Some(known) = self.configurations.get(other as usize) {
            if (known.position, known.shifts, known.after_delete) == (position, shifts, after_delete) {
                return None;
            }
            other = known.same_stack;
        }
        let index = self.configurations.len() as u32;
        self.stacks.nodes[stack as usize].configuration = index;
        self.configurations.push(Configuration {
            stack,
            position,
            shifts,
            after_delete,
            inserted,
            previous,
            same_stack,
        });
        Some(index)
    }

    /// The edits that lead to a configuration, less the shifts at the end.
    fn edits(&self, mut index: u32) -> Vec<Edit> {
        let mut edits = Vec::new();
        while index != 0 {
            let Configuration { shifts, after_delete, inserted, previous, .. } = self.configurations[index as usize];
            match shifts {
                0 => edits.push(if after_delete { Edit::Delete } else { Edit::Insert(inserted as usize) }),
                _ if edits.is_empty() => {}
                _ => edits.push(Edit::Shift),
            }
            index = previous;
        }
        edits.reverse();
        edits
    }

    /// The repair that parses furthest; of equals, one that invents no value and loses least.
    fn best(&mut self, successes: &[u32], terminals: &[usize]) -> Option<Vec<Edit>> {
        let tables = self.stacks.tables;
        let spare = RANKING_STEPS.saturating_sub(self.stacks.steps);
        self.stacks.steps += spare;
        let ranked = successes.iter().map(|&index| {
            let Configuration { stack, position, .. } = self.configurations[index as usize];
            let reach = usize::from(position) + self.stacks.reach(stack, &terminals[usize::from(position)..]);
            let edits = self.edits(index);
            let fills =
                |edit: &&Edit| matches!(edit, Edit::Insert(terminal) if tables.value_stacks.get(*terminal) != 0);
            let deletions = edits.iter().filter(|&&edit| edit == Edit::Delete).count();
            ((Reverse(reach), edits.iter().filter(fills).count(), deletions), edits)
        });
        let best = ranked.min_by_key(|ranked| ranked.0).map(|ranked| ranked.1);
        self.stacks.steps = self.stacks.steps.saturating_sub(spare);
        best
    }
}

/// The best repair for a stack that refuses the first of `terminals`. Takes its work off `steps`.
///
/// Many open brackets cost more than any search can afford, so a second one keeps a few steps to
/// try only insertions that close something.
pub fn find(
    tables: &'static Tables,
    below: &[u32],
    top: usize,
    terminals: &[usize],
    steps: &mut usize,
) -> Option<Vec<Edit>> {
    let reserve = *steps / 32;
    *steps -= reserve;
    let cheapest = search(tables, below, top, terminals, steps, false);
    *steps += reserve;
    cheapest.or_else(|| search(tables, below, top, terminals, steps, true))
}

fn search(
    tables: &'static Tables,
    below: &[u32],
    top: usize,
    terminals: &[usize],
    steps: &mut usize,
    only_closing: bool,
) -> Option<Vec<Edit>> {
    let insertable: Vec<usize> =
        (ERROR + 1..tables.terminal_count).filter(|&index| tables.terminals[index].insertable).collect();
    let preference: Vec<(bool, u8)> = (0..tables.terminal_count)
        .map(|it| (tables.value_stacks.get(it) != 0, Terminal(&tables.terminals[it]).rank()))
        .collect();
    let start = Configuration {
        stack: 0,
        position: 0,
        shifts: 0,
        after_delete: false,
        inserted: NONE,
        previous: NONE,
        same_stack: NONE,
    };
    let mut search = Search { stacks: Stacks::new(tables, below, top, *steps), configurations: Vec::from([start]) };
    search.stacks.nodes[0].configuration = 0;
    let (mut level, mut successes) = (Vec::from([0_u32]), Vec::new());
    let (mut candidates, mut shifted) = (Vec::new(), Vec::new());
    while !level.is_empty() && search.stacks.steps > 0 {
        // First all that is free: shifting, and deleting what is no terminal at all.
        let mut done = 0;
        while let Some(&index) = level.get(done) {
            done += 1;
            let Configuration { stack, position, shifts, .. } = search.configurations[index as usize];
            match terminals.get(usize::from(position)) {
                _ if shifts == PROOF_TOKENS => successes.push(index),
                Some(&terminal) if terminal == tables.unknown() => {
                    level.extend(search.extend(index, Edit::Delete, stack))
                }
                Some(&terminal) => match search.stacks.feed(stack, terminal) {
                    Fed::Shifted(next) => level.extend(search.extend(index, Edit::Shift, next)),
                    Fed::Accepted => successes.push(index),
                    Fed::Refused => {}
                },
                None => {}
            }
        }
        if !successes.is_empty() {
            break;
        }
        for index in core::mem::take(&mut level) {
            let Configuration { stack, position, after_delete, .. } = search.configurations[index as usize];
            let (Some(&terminal), 1..) = (terminals.get(usize::from(position)), search.stacks.steps) else { continue };
            search.stacks.steps -= 1;
            // Inserting after a deletion is the same as inserting before it.
            if !after_delete {
                candidates.extend_from_slice(&insertable);
                search.stacks.feed_each(stack, &mut candidates, &mut shifted);
                // Of repairs that are otherwise equal the first stays, so the likeliest goes first.
                shifted.sort_unstable_by_key(|it| (preference[it.0], it.0));
                let nodes = &search.stacks.nodes;
                shifted.retain(|it| !only_closing || nodes[it.1 as usize].height <= nodes[stack as usize].height);
                level.extend(
                    shifted.drain(..).filter_map(|(inserted, next)| search.extend(index, Edit::Insert(inserted), next)),
                );
            }
            if terminal != END && !only_closing {
                level.extend(search.extend(index, Edit::Delete, stack));
            }
        }
    }
    let best = search.best(&successes, terminals);
    *steps = search.stacks.steps;
    best
}
