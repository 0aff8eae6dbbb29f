//! Runs one or two parsers onward from a conflict, on the same terminals.
//!
//! As in Isradisaikul and Myers (2015), the search starts at the conflict and grows outward: a
//! state is put beneath the stacks only when a reduction needs it. Here the stacks hold states,
//! not items, so closures are never searched and precedence holds exactly. The next terminal stays
//! a set, which each reduction narrows, until it is shifted. The order is that of A*.

use std::collections::HashMap;

use super::machine::{Machine, Step};
use super::queue::{Budget, Queue, TOO_LONG, mix, mix_stack};
use crate::bitset::TerminalSet;
use crate::ids::{ProductionId, StateId, TerminalId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// Both parsers are ready to shift the lookahead: one prefix suits both.
    Shift,
    /// Both have the same stack: whatever follows has two derivations.
    Merge,
    /// The only parser accepts.
    Accept,
}

/// What a parser has chosen to do next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Intent {
    Undecided,
    Shift,
    Reduce(ProductionId),
}

#[derive(Clone)]
pub struct Parser {
    /// The top of its stack. Those of two parsers start at the same depth.
    pub stack: Vec<StateId>,
    pub intent: Intent,
}

/// A way to reach the goal.
pub struct Found {
    /// The states that were put beneath the stacks, lowest first.
    pub beneath: Vec<StateId>,
    /// What each parser did.
    pub steps: [Vec<Step>; 2],
    pub parsers: Vec<Parser>,
    /// What may come next.
    pub lookahead: TerminalSet,
}

#[derive(Clone, Copy)]
enum Move {
    Start,
    Decide(usize, Intent),
    Extend(StateId),
    Shift(TerminalId),
}

struct Configuration {
    parsers: Vec<Parser>,
    lookahead: TerminalSet,
    cost: usize,
}

/// Most nodes are never taken from the queue, so a node's configuration is made only then.
struct Node {
    parent: usize,
    by: Move,
    configuration: Option<Box<Configuration>>,
}

pub struct Search<'a> {
    machine: &'a Machine<'a>,
    goal: Goal,
    nodes: Vec<Node>,
    queue: Queue,
    /// The lookaheads with which each configuration has been met.
    seen: HashMap<u64, TerminalSet>,
    scratch: Vec<usize>,
}

impl<'a> Search<'a> {
    pub fn new(machine: &'a Machine<'a>, goal: Goal, parsers: Vec<Parser>, lookahead: TerminalSet) -> Self {
        let configuration = Some(Box::new(Configuration { parsers, lookahead, cost: 0 }));
        let nodes = vec![Node { parent: 0, by: Move::Start, configuration }];
        let scratch = vec![TOO_LONG; machine.grammar.nonterminals.len()];
        let mut search = Self { machine, goal, nodes, queue: Queue::default(), seen: HashMap::new(), scratch };
        search.add(0, 0, Move::Start);
        search
    }

    /// The next way to the goal, unless there is none or the budget ends.
    pub fn next(&mut self, budget: &mut Budget) -> Option<Found> {
        loop {
            let (bound, index) = self.queue.pop()?;
            budget.spend(1)?;
            let configuration = match self.nodes[index].configuration.take() {
                Some(configuration) => configuration,
                None => {
                    let Some(configuration) = self.apply(index) else { continue };
                    let mut work = configuration.parsers.iter().map(|parser| parser.stack.len()).sum();
                    let estimate = configuration.cost + self.remaining(&configuration, &mut work);
                    budget.spend(work / 16)?;
                    if estimate > bound {
                        self.nodes[index].configuration = Some(configuration);
                        self.queue.defer(estimate, index);
                        continue;
                    }
                    configuration
                }
            };
            if self.is_goal(&configuration) {
                return Some(self.trace(index, *configuration));
            }
            let before = self.nodes.len();
            self.expand(bound, index, &configuration);
            self.nodes[index].configuration = Some(configuration);
            budget.spend((self.nodes.len() - before) / 16)?;
        }
    }

    fn add(&mut self, bound: usize, parent: usize, by: Move) {
        self.queue.push(bound, self.nodes.len());
        self.nodes.push(Node { parent, by, configuration: None });
    }

    fn is_goal(&self, Configuration { parsers, lookahead, .. }: &Configuration) -> bool {
        let (first, last) = (&parsers[0], &parsers[parsers.len() - 1]);
        match (self.goal, first.intent, last.intent) {
            (_, Intent::Reduce(_), _) | (_, _, Intent::Reduce(_)) => false,
            (Goal::Merge, ..) => first.stack == last.stack,
            (Goal::Shift, Intent::Shift, Intent::Shift) => true,
            (Goal::Accept, Intent::Shift, _) => {
                lookahead.contains(TerminalId::END) && self.machine.table.is_accepting(first.top())
            }
            _ => false,
        }
    }

    /// Queues the moves from a configuration, the most wanted last.
    fn expand(&mut self, bound: usize, index: usize, Configuration { parsers, lookahead, .. }: &Configuration) {
        let moves = self.machine.moves.as_slice();
        let (first, last) = (&parsers[0], &parsers[parsers.len() - 1]);
        let progress = |parser: &Parser| (usize::MAX - parser.stack.len(), moves[parser.top().index()].rank);
        let who = match (first.intent, last.intent) {
            (Intent::Reduce(_), _) | (_, Intent::Reduce(_)) => {
                for &state in moves[first.stack[0].index()].predecessors.iter().rev() {
                    self.add(bound, index, Move::Extend(state));
                }
                return;
            }
            (Intent::Shift, Intent::Shift) => {
                let terminals: Vec<TerminalId> = lookahead.iter().collect();
                for &terminal in terminals.iter().rev() {
                    self.add(bound, index, Move::Shift(terminal));
                }
                return;
            }
            (Intent::Undecided, Intent::Shift) => 0,
            (Intent::Shift, Intent::Undecided) => 1,
            // The one that is behind goes first, so that neither runs past a stack they could share.
            (Intent::Undecided, Intent::Undecided) => usize::from(progress(last) < progress(first)),
        };
        self.add(bound, index, Move::Decide(who, Intent::Shift));
        for reduction in moves[parsers[who].top().index()].reductions.iter().rev() {
            self.add(bound, index, Move::Decide(who, Intent::Reduce(reduction.0)));
        }
    }

    /// The configuration of a node, if it is new.
    fn apply(&mut self, index: usize) -> Option<Box<Configuration>> {
        let Machine { grammar, table, moves, .. } = self.machine;
        let Node { parent, by, .. } = self.nodes[index];
        let before = self.nodes[parent].configuration.as_ref()?;
        let lookahead = match by {
            Move::Decide(who, intent) => {
                let moves = &moves[before.parsers[who].top().index()];
                let (mut on, mut both) = (&moves.shifts, grammar.no_terminals());
                for reduction in &moves.reductions {
                    if intent == Intent::Reduce(reduction.0) {
                        on = &reduction.1;
                    }
                }
                both.0.union_with_common(&before.lookahead.0, &on.0);
                if both.is_empty() {
                    return None;
                }
                both
            }
            // A yacc rule may shift end of input, which then comes again.
            Move::Shift(TerminalId::END) => self.machine.only(TerminalId::END),
            Move::Shift(_) => self.machine.anything.clone(),
            Move::Start | Move::Extend(_) => before.lookahead.clone(),
        };
        let mut next = Box::new(Configuration { parsers: before.parsers.clone(), lookahead, cost: before.cost });
        match by {
            Move::Start => {}
            Move::Decide(who, intent) => next.parsers[who].intent = intent,
            Move::Extend(state) => {
                next.cost += if self.goal == Goal::Merge { 1 } else { moves[next.parsers[0].stack[0].index()].weight };
                for parser in &mut next.parsers {
                    parser.stack.insert(0, state);
                }
            }
            Move::Shift(terminal) => {
                for parser in &mut next.parsers {
                    parser.stack.push(table.automaton[parser.top()].shift(terminal)?);
                    parser.intent = Intent::Undecided;
                }
                next.cost += moves[next.parsers[0].top().index()].weight;
            }
        }
        let mut hash = 0;
        for parser in &mut next.parsers {
            if let Intent::Reduce(production) = parser.intent
                && grammar[production].rhs.len() < parser.stack.len()
            {
                parser.stack.truncate(parser.stack.len() - grammar[production].rhs.len());
                parser.stack.push(table.goto(parser.top(), grammar[production].lhs)?);
                parser.intent = Intent::Undecided;
                // Nothing else would stop that search from piling up empty symbols.
                next.cost += usize::from(self.goal == Goal::Shift && grammar[production].rhs.is_empty());
            }
            hash = match parser.intent {
                // This one is done. Without its stack, which only grows, that search is finite.
                Intent::Shift if self.goal == Goal::Shift => mix(hash, 0),
                Intent::Shift => mix_stack(mix(hash, u64::MAX), &parser.stack),
                Intent::Undecided => mix_stack(mix(hash, u64::MAX - 1), &parser.stack),
                Intent::Reduce(production) => mix_stack(mix(hash, u64::from(production.0) << 32), &parser.stack),
            };
        }
        let seen = self.seen.entry(hash).or_insert_with(|| grammar.no_terminals());
        (seen.union_with(&next.lookahead) || self.is_goal(&next)).then_some(next)
    }

    /// An estimate of the cost from here to the goal.
    fn remaining(&mut self, Configuration { parsers, lookahead, .. }: &Configuration, work: &mut usize) -> usize {
        let (machine, first) = (self.machine, parsers[0].stack.as_slice());
        let distance = machine.moves[first[0].index()].distance;
        match self.goal {
            Goal::Shift => distance,
            Goal::Accept => distance + machine.to_finish(first, None, &mut self.scratch, work),
            Goal::Merge => {
                let (second, mut shared) = (parsers[1].stack.as_slice(), 1);
                while shared < first.len() && shared < second.len() && first[shared].0 == second[shared].0 {
                    shared += 1;
                }
                let mut most = 0;
                for Parser { stack, intent } in parsers {
                    let least = match *intent {
                        Intent::Reduce(production) => machine.grammar[production].rhs.len() + 1 - stack.len(),
                        Intent::Shift if first != second => {
                            let (mut next, mut stack) = (lookahead.iter(), stack.clone());
                            if let (Some(only), None) = (next.next(), next.next()) {
                                stack.extend(machine.table.automaton[stack[stack.len() - 1]].shift(only));
                            }
                            1 + machine.to_finish(&stack, Some(shared), &mut self.scratch, work)
                        }
                        _ => machine.to_finish(stack, Some(shared), &mut self.scratch, work),
                    };
                    most = most.max(least);
                }
                most
            }
        }
    }

    fn trace(&self, mut index: usize, Configuration { parsers, lookahead, .. }: Configuration) -> Found {
        let mut found = Found { beneath: Vec::new(), steps: [Vec::new(), Vec::new()], parsers, lookahead };
        while index != 0 {
            match self.nodes[index].by {
                Move::Extend(state) => found.beneath.push(state),
                Move::Shift(terminal) => found.steps.iter_mut().for_each(|steps| steps.push(Step::Shift(terminal))),
                Move::Decide(who, Intent::Reduce(production)) => found.steps[who].push(Step::Reduce(production)),
                Move::Decide(..) | Move::Start => {}
            }
            index = self.nodes[index].parent;
        }
        for (parser, steps) in self.nodes[0].configuration.iter().flat_map(|start| &start.parsers).zip(&mut found.steps)
        {
            if let Intent::Reduce(production) = parser.intent {
                steps.push(Step::Reduce(production));
            }
            steps.reverse();
        }
        found
    }
}

impl Parser {
    #[inline(always)]
    fn top(&self) -> StateId {
        self.stack.as_slice()[self.stack.len() - 1]
    }
}
