//! How far a stack is from the start of a sentence and from its end, if precedence allows.

use super::machine::{Exit, Machine};
use super::queue::{Queue, TOO_LONG};
use crate::grammar::Symbol;
use crate::ids::{NonterminalId, StateId};

impl Machine<'_> {
    /// Gives each state its predecessors, by Dijkstra's algorithm on the length of whole sentences.
    pub(super) fn find_paths(&mut self) {
        let (mut queue, mut edges) = (Queue::default(), Vec::new());
        let mut scratch = vec![TOO_LONG; self.grammar.nonterminals.len()];
        let mut offered = vec![TOO_LONG; self.moves.len()];
        for initial in (0..self.grammar.start_productions.len()).rev() {
            queue.push(0, edges.len());
            edges.push((None, StateId::new(initial)));
        }
        while let Some((_, edge)) = queue.pop() {
            let (parent, state) = edges[edge];
            if self.moves[state.index()].distance != TOO_LONG {
                continue;
            }
            let weight = self.moves[state.index()].weight;
            let distance = parent.map_or(0, |parent: StateId| self.moves[parent.index()].distance + weight);
            let moves = &mut self.moves[state.index()];
            moves.distance = distance;
            if let Some(at) = moves.predecessors.iter().position(|&predecessor| Some(predecessor) == parent) {
                moves.predecessors[..=at].rotate_right(1);
            }
            self.moves[state.index()].after = self.after_gotos(state, &mut scratch);
            for (symbol, target) in self.table.automaton[state].transitions() {
                if matches!(symbol, Symbol::Terminal(terminal) if !self.moves[state.index()].shifts.contains(terminal))
                {
                    continue;
                }
                self.moves[target.index()].predecessors.push(state);
                let moves = &self.moves[target.index()];
                if moves.distance == TOO_LONG {
                    let rest = moves.exits.iter().map(|exit| exit.length + self.after(state, exit.depth - 1, exit.lhs));
                    let length = distance + moves.weight + rest.min().unwrap_or(0);
                    if length < offered[target.index()] {
                        offered[target.index()] = length;
                        queue.push(length, edges.len());
                        edges.push((Some(state), target));
                    }
                }
            }
        }
    }

    fn after_gotos(&self, state: StateId, best: &mut [usize]) -> Vec<usize> {
        let (grammar, mut queue) = (self.grammar, Queue::default());
        for &item in &self.table.automaton[state].kernel {
            if let Some(Symbol::Nonterminal(next)) = grammar[item].next {
                let outside = self.after(state, grammar[item].dot as usize, grammar[grammar[item].production].lhs);
                queue.push(self.rest[item.index() + 1] + outside, next.index());
            }
        }
        while let Some((length, nonterminal)) = queue.pop() {
            if best[nonterminal] == TOO_LONG {
                best[nonterminal] = length;
                for &production in &grammar.nonterminals[nonterminal].productions {
                    let item = grammar.first_item(production);
                    if let Some(Symbol::Nonterminal(next)) = grammar[item].next {
                        queue.push(length + self.rest[item.index() + 1], next.index());
                    }
                }
            }
        }
        let gotos = &self.table.automaton[state].gotos;
        gotos.iter().map(|goto| std::mem::replace(&mut best[goto.0.index()], TOO_LONG)).collect()
    }

    /// The fewest terminals after a goto on `lhs` from the `depth`th ancestor of `state`.
    fn after(&self, mut state: StateId, depth: usize, lhs: NonterminalId) -> usize {
        for _ in 0..depth {
            let [parent, ..] = *self.moves[state.index()].predecessors else { return TOO_LONG };
            state = parent;
        }
        // An augmented start symbol has no goto, and nothing after it.
        let index = self.table.automaton[state].gotos.binary_search_by_key(&lhs, |goto| goto.0);
        index.map_or(0, |index| self.moves[state.index()].after.get(index).copied().unwrap_or(TOO_LONG))
    }

    /// `stack`, on top of the ancestors of its bottom state.
    pub fn grounded(&self, stack: &[StateId]) -> Vec<StateId> {
        let (mut whole, mut bottom) = (Vec::new(), stack[0]);
        while let [parent, ..] = *self.moves[bottom.index()].predecessors {
            whole.push(parent);
            bottom = parent;
        }
        whole.reverse();
        whole.extend_from_slice(stack);
        whole
    }

    /// The fewest terminals after which `stack` is reduced to one state above its `shared` lowest,
    /// where each state needed from beneath it counts as a terminal. With nothing `shared`, the
    /// fewest after which it accepts, when grounded.
    ///
    /// `best` is scratch space: [`TOO_LONG`] for each nonterminal. `work` counts the items tried.
    pub fn to_finish(&self, stack: &[StateId], shared: Option<usize>, best: &mut [usize], work: &mut usize) -> usize {
        let (mut level, floor) = (stack.len() - 1, shared.unwrap_or(1));
        if level <= floor && shared.is_some() {
            return 0;
        }
        let (moves, states) = (self.moves.as_slice(), self.table.automaton.states.as_slice());
        let mut least = TOO_LONG;
        // Ways to have a nonterminal on top, as level, nonterminal and cost; the highest is last.
        let mut pending: Vec<(usize, usize, usize)> = Vec::new();
        let mut touched = Vec::new();
        let (mut top, mut cost) = (stack[level], 0);
        loop {
            let (exits, mut index) = (moves[top.index()].exits.as_slice(), 0);
            *work += exits.len();
            while index < exits.len() {
                let Exit { depth, lhs, length } = exits[index];
                index += 1;
                if cost + length >= least {
                } else if depth + floor > level {
                    let beneath = depth.saturating_sub(level);
                    let outside = if shared.is_some() { beneath } else { self.after(stack[0], beneath, lhs) };
                    least = least.min(cost + length + outside);
                } else {
                    let mut at = pending.len();
                    while at > 0 && pending[at - 1].0 > level + 1 - depth {
                        at -= 1;
                    }
                    pending.insert(at, (level + 1 - depth, lhs.index(), cost + length));
                }
            }
            loop {
                let next = pending.pop();
                if !matches!(next, Some((same, ..)) if same == level) {
                    while let Some(lhs) = touched.pop() {
                        best[lhs] = TOO_LONG;
                    }
                }
                let Some((next_level, lhs, next_cost)) = next else { return least };
                level = next_level;
                if next_cost < best[lhs] && next_cost < least {
                    (best[lhs], cost) = (next_cost, next_cost);
                    touched.push(lhs);
                    top = states[stack[level - 1].index()].goto(NonterminalId::new(lhs)).expect("an item has a goto");
                    break;
                }
            }
        }
    }
}
