//! The table as a nondeterministic parser, with the lengths of its symbols.
//!
//! It may take either side of a conflict, but no action that a declaration has ruled out.

use super::queue::{Queue, TOO_LONG};
use crate::bitset::TerminalSet;
use crate::grammar::{Grammar, Symbol};
use crate::graph::Components;
use crate::ids::{NonterminalId, ProductionId, StateId, TerminalId};
use crate::table::{Action, Table};

/// `error` is no real input, so examples go some way round to avoid it.
const ERROR_LENGTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// On end of input, this may be the step that accepts.
    Shift(TerminalId),
    Reduce(ProductionId),
}

/// Whether the declarations leave `step` open in `state`.
pub fn allows(table: &Table, state: StateId, lookahead: TerminalId, step: Step) -> bool {
    match (table.contest(state, lookahead), table.action(state, lookahead), step) {
        (_, Action::Error, _) => false,
        (Some(contest), _, Step::Reduce(production)) => contest.resolution.reductions.contains(&production),
        (None, action, Step::Reduce(production)) => action == Action::Reduce(production),
        (_, action, Step::Shift(_)) => !matches!(action, Action::Reduce(_)),
    }
}

/// A way to finish a kernel item: read `length` terminals, pop `depth` states, and go to `lhs`.
#[derive(Clone, Copy)]
pub struct Exit {
    pub depth: usize,
    pub lhs: NonterminalId,
    pub length: usize,
}

pub struct Moves {
    /// With end of input, if the state accepts.
    pub shifts: TerminalSet,
    pub reductions: Vec<(ProductionId, TerminalSet)>,
    /// The first is the state's *parent*: it leads back along the shortest sentence found.
    pub predecessors: Vec<StateId>,
    /// The length of the accessing symbol, but at least one.
    pub weight: usize,
    /// The weight of the path through parents from an initial state.
    pub distance: usize,
    /// For each goto, the fewest terminals from there to the end, on top of that path.
    pub after: Vec<usize>,
    /// Reducing a unit production raises it.
    pub rank: u32,
    pub exits: Vec<Exit>,
}

pub struct Machine<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    /// Indexed by state.
    pub moves: Vec<Moves>,
    /// Every terminal.
    pub anything: TerminalSet,
    /// The length of each nonterminal's shortest string.
    shortest: Vec<usize>,
    /// The length of the shortest string after the dot of each item.
    pub rest: Vec<usize>,
}

impl<'a> Machine<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let (shortest, rest) = (shortest_strings(grammar), vec![0; grammar.items.len()]);
        let mut anything = grammar.no_terminals();
        (0..grammar.terminals.len()).for_each(|terminal| anything.0.insert(terminal));
        let mut machine = Self { grammar, table, moves: Vec::new(), anything, shortest, rest };
        for (index, item) in grammar.items.iter().enumerate().rev() {
            if let Some(next) = item.next {
                machine.rest[index] = TOO_LONG.min(machine.length(next) + machine.rest[index + 1]);
            }
        }
        let ranks = Components::new(&unit_edges(grammar)).of_node;
        for state in table.automaton.state_ids() {
            machine.moves.push(machine.moves_of(state, &ranks));
        }
        machine.find_paths();
        machine
    }

    pub fn only(&self, terminal: TerminalId) -> TerminalSet {
        let mut set = self.grammar.no_terminals();
        set.insert(terminal);
        set
    }

    /// The length of the shortest string that `symbol` derives.
    pub fn length(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal_length(terminal),
            Symbol::Nonterminal(nonterminal) => self.shortest[nonterminal.index()],
        }
    }

    pub fn production_length(&self, production: ProductionId) -> usize {
        self.rest[self.grammar.first_item(production).index()]
    }

    fn moves_of(&self, id: StateId, ranks: &[u32]) -> Moves {
        let (grammar, state) = (self.grammar, &self.table.automaton[id]);
        let (mut shifts, mut reductions) = (grammar.no_terminals(), Vec::new());
        for shift in &state.shifts {
            shifts.insert(shift.0);
        }
        for reduction in &state.reductions {
            if grammar.is_start_production(reduction.production) {
                shifts.insert(TerminalId::END);
            } else {
                reductions.push((reduction.production, reduction.lookahead.clone()));
            }
        }
        for contest in self.table.contests_in(id) {
            if !contest.resolution.shift {
                shifts.0.remove(contest.terminal.index());
            }
            for (production, lookahead) in &mut reductions {
                if contest.action == Action::Error || !contest.resolution.reductions.contains(production) {
                    lookahead.0.remove(contest.terminal.index());
                }
            }
        }
        let mut exits: Vec<Exit> = Vec::new();
        for &item in &state.kernel {
            let (depth, lhs) = (grammar[item].dot as usize, grammar[grammar[item].production].lhs);
            let length = self.rest[item.index()];
            match exits.last_mut() {
                Some(exit) if exit.depth == depth && exit.lhs == lhs => exit.length = exit.length.min(length),
                _ => exits.push(Exit { depth, lhs, length }),
            }
        }
        let symbol = state.accessing_symbol(grammar);
        let rank = if let Some(Symbol::Nonterminal(symbol)) = symbol { ranks[symbol.index()] + 1 } else { 0 };
        let weight = symbol.map_or(0, |symbol| self.length(symbol).max(1));
        Moves {
            shifts,
            reductions,
            predecessors: Vec::new(),
            weight,
            distance: TOO_LONG,
            after: Vec::new(),
            rank,
            exits,
        }
    }
}

fn terminal_length(terminal: TerminalId) -> usize {
    if terminal == TerminalId::ERROR { ERROR_LENGTH } else { 1 }
}

/// An edge from `A` to `B` for each `A -> B`.
pub fn unit_edges(grammar: &Grammar) -> Vec<Vec<u32>> {
    let mut edges = vec![Vec::new(); grammar.nonterminals.len()];
    for production in grammar.user_productions() {
        if let [Symbol::Nonterminal(only)] = *grammar[production].rhs {
            edges[grammar[production].lhs.index()].push(only.0);
        }
    }
    edges
}

/// Knuth's generalisation of Dijkstra's algorithm (1977).
fn shortest_strings(grammar: &Grammar) -> Vec<usize> {
    let mut uses = vec![Vec::new(); grammar.nonterminals.len()];
    let (mut waiting, mut sum) = (vec![0; grammar.productions.len()], vec![0; grammar.productions.len()]);
    let mut queue = Queue::default();
    for production in grammar.user_productions() {
        let index = production.index();
        for &symbol in &grammar[production].rhs {
            match symbol {
                Symbol::Terminal(terminal) => sum[index] += terminal_length(terminal),
                Symbol::Nonterminal(inner) => {
                    waiting[index] += 1;
                    uses[inner.index()].push(index);
                }
            }
        }
        if waiting[index] == 0 {
            queue.push(sum[index], index);
        }
    }
    let mut shortest = vec![TOO_LONG; uses.len()];
    while let Some((length, production)) = queue.pop() {
        let lhs = grammar.productions[production].lhs.index();
        if shortest[lhs] == TOO_LONG {
            shortest[lhs] = length;
            for &user in &uses[lhs] {
                sum[user] += length;
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    queue.push(sum[user], user);
                }
            }
        }
    }
    shortest
}
