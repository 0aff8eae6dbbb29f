//! Sorts conflicts by the mistake that they come from.

use std::collections::{HashMap, HashSet};

use super::Kind;
use super::machine::unit_edges;
use crate::analysis::Analysis;
use crate::automaton::Algorithm;
use crate::diagnostic::Place;
use crate::grammar::Symbol;
use crate::graph::{Components, reachable};
use crate::ids::{NonterminalId, ProductionId, StateId, TerminalId};
use crate::sort;
use crate::spec::{NonterminalKind, Spec};
use crate::table::Table;

/// Two actions that compete for one cell of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Conflict {
    pub state: StateId,
    pub terminal: TerminalId,
    pub reduce: ProductionId,
    /// The other reduction, or `None` for a shift.
    pub rival: Option<ProductionId>,
}

impl Conflict {
    /// The conflicts of a table, as Bison counts them.
    pub fn all(table: &Table) -> Vec<Self> {
        let mut conflicts = Vec::new();
        for contest in table.conflicts() {
            let (state, terminal, reductions) = (contest.state, contest.terminal, &contest.resolution.reductions);
            let reduce = reductions[0];
            if contest.resolution.shift {
                conflicts.push(Self { state, terminal, reduce, rival: None });
            }
            for &rival in &reductions[1..] {
                conflicts.push(Self { state, terminal, reduce, rival: Some(rival) });
            }
        }
        conflicts
    }

    pub fn kind(self) -> Kind {
        if self.rival.is_some() { Kind::ReduceReduce } else { Kind::ShiftReduce }
    }

    /// The rival production, or the first that would shift. Accepting has none.
    pub fn competitor(self, analysis: &Analysis) -> Option<ProductionId> {
        let grammar = &analysis.spec.grammar;
        let automaton = &analysis.table.automaton;
        self.rival
            .or_else(|| Some(grammar[automaton[automaton[self.state].shift(self.terminal)?].kernel[0]].production))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// A stronger algorithm has no such conflict.
    WeakAlgorithm,
    /// Nothing says which of two operators takes the operand between them.
    Operators,
    Other,
}

pub struct Group {
    pub mistake: Mistake,
    /// All of one kind, in source order.
    pub conflicts: Vec<Conflict>,
    /// The alternatives that they would reduce.
    pub alternatives: Vec<Place>,
}

/// Conflicts with a trait in common are one mistake.
#[derive(PartialEq, Eq, Hash)]
enum Trait {
    Weak(Kind),
    Operand(NonterminalId),
    /// An alternative that could end, or go on.
    Ends(Place),
    /// Some alternative of a rule could end before a terminal.
    RunsInto(NonterminalId, TerminalId),
    /// An alternative could end before a terminal, whatever it competes with.
    EndsBefore(Kind, Place, TerminalId),
    /// Two alternatives could end at once.
    Overlap(Place, Place),
}

/// The groups in source order. Those of `weak` are the algorithm's fault.
pub fn groups(analysis: &Analysis, mut conflicts: Vec<Conflict>, weak: &HashSet<Conflict>) -> Vec<Group> {
    let (spec, grammar) = (&analysis.spec, &analysis.spec.grammar);
    let place = |production: ProductionId| spec.origin(production).place;
    sort::by_key(&mut conflicts, |conflict| (place(conflict.reduce), conflict.reduce, *conflict));
    let mut operands =
        Operands { analysis, units: unit_edges(grammar), derived: vec![None; grammar.nonterminals.len()] };
    let (mut first_with, mut edges) = (HashMap::new(), vec![Vec::new(); conflicts.len()]);
    let (mut mistakes, mut alternatives) = (Vec::new(), vec![None; grammar.productions.len()]);
    let mut alternative =
        |id: ProductionId| *alternatives[id.index()].get_or_insert_with(|| alternative_around(spec, id));
    for (index, &conflict) in conflicts.iter().enumerate() {
        let own = alternative(conflict.reduce);
        let before = Trait::EndsBefore(conflict.kind(), own, conflict.terminal);
        let (mistake, traits) = if weak.contains(&conflict) {
            (Mistake::WeakAlgorithm, vec![Trait::Weak(conflict.kind())])
        } else if let Some(other) = conflict.rival.map(&mut alternative) {
            (Mistake::Other, vec![Trait::Overlap(own.min(other), own.max(other)), before])
        } else if let Some(operand) = operands.contested_by(conflict) {
            (Mistake::Operators, vec![Trait::Operand(operand), before])
        } else {
            (
                Mistake::Other,
                vec![Trait::Ends(own), Trait::RunsInto(grammar[conflict.reduce].lhs, conflict.terminal), before],
            )
        };
        mistakes.push((mistake, own));
        for common in traits {
            let first = *first_with.entry(common).or_insert(index);
            edges[index].push(first as u32);
            edges[first].push(index as u32);
        }
    }
    // Every edge goes both ways, so the components are found in the order of their first members.
    let mut groups: Vec<Group> = Vec::new();
    for (index, &component) in Components::new(&edges).of_node.iter().enumerate() {
        let (mistake, alternative) = mistakes[index];
        if component as usize == groups.len() {
            groups.push(Group { mistake, conflicts: Vec::new(), alternatives: Vec::new() });
        }
        let group = &mut groups[component as usize];
        if mistake == Mistake::Operators {
            group.mistake = mistake;
        }
        group.conflicts.push(conflicts[index]);
        group.alternatives.push(alternative);
    }
    groups.iter_mut().for_each(|group| sort::unique(&mut group.alternatives));
    groups
}

/// The place of a production, or of the alternative that holds it if it is part of a repetition.
fn alternative_around(spec: &Spec, production: ProductionId) -> Place {
    let own = spec.origin(production).place;
    if spec.nonterminals[spec.grammar[production].lhs.index()].kind != NonterminalKind::Repetition {
        return own;
    }
    let mut widest = own;
    for origin in &spec.productions {
        if origin.place.start <= widest.start && widest.end <= origin.place.end {
            widest = origin.place;
        }
    }
    widest
}

struct Operands<'a> {
    analysis: &'a Analysis,
    units: Vec<Vec<u32>>,
    /// What each nonterminal derives by unit productions.
    derived: Vec<Option<Vec<bool>>>,
}

impl Operands<'_> {
    /// `E`, if the conflict is between `E -> … E •` and `E -> E • …`. Either `E` on the left may
    /// be a rule that `E` consists of.
    fn contested_by(&mut self, conflict: Conflict) -> Option<NonterminalId> {
        let Analysis { spec, sets, table } = self.analysis;
        let (grammar, reduce) = (&spec.grammar, &spec.grammar[conflict.reduce]);
        let [_, .., Symbol::Nonterminal(operand)] = *reduce.rhs else { return None };
        let derived = self.derived[operand.index()].get_or_insert_with(|| reachable(&self.units, [operand.0]));
        if !derived[reduce.lhs.index()] {
            return None;
        }
        let automaton = &table.automaton;
        let shifted = &automaton[automaton[conflict.state].shift(conflict.terminal)?].kernel;
        for &item in shifted {
            if grammar[item].dot == 2 && derived[grammar[grammar[item].production].lhs.index()] {
                return Some(operand);
            }
        }
        let continues = automaton[conflict.state].kernel.iter().any(|&item| {
            matches!(grammar[item].next, Some(Symbol::Nonterminal(next)) if grammar[item].dot == 1
                && sets.first[next.index()].contains(conflict.terminal)
                && derived[grammar[grammar[item].production].lhs.index()])
        });
        continues.then_some(operand)
    }
}

/// The conflicts that stronger algorithms do not have.
#[derive(Default)]
pub struct Weakness {
    pub conflicts: HashSet<Conflict>,
    /// The weakest algorithm that has none of them.
    pub cure: Algorithm,
}

impl Weakness {
    /// Builds each stronger table, short of the canonical one, which settles no more than IELR's.
    pub fn new(Analysis { spec, sets, table }: &Analysis, conflicts: &[Conflict]) -> Self {
        let mut weakness = Self::default();
        for algorithm in Algorithm::ALL {
            // Merging states never causes a conflict with a shift.
            let hopeless = algorithm > Algorithm::Lalr && conflicts.iter().all(|conflict| conflict.rival.is_none());
            if algorithm <= table.automaton.algorithm || algorithm == Algorithm::Clr || hopeless {
                continue;
            }
            let Ok(stronger) = Table::build(&spec.grammar, sets, algorithm, spec.settings.max_states()) else { break };
            let mut left = HashMap::new();
            for contest in stronger.conflicts() {
                let kernel = &stronger.automaton[contest.state].kernel;
                left.entry((kernel, contest.terminal)).or_insert_with(Vec::new).push(&contest.resolution);
            }
            for &conflict in conflicts {
                let cells = left.get(&(&table.automaton[conflict.state].kernel, conflict.terminal));
                let remains = cells.into_iter().flatten().any(|cell| {
                    let offers = |production| cell.reductions.contains(&production);
                    offers(conflict.reduce) && conflict.rival.map_or(cell.shift, offers)
                });
                if !remains && weakness.conflicts.insert(conflict) {
                    weakness.cure = algorithm;
                }
            }
            if left.is_empty() {
                break;
            }
        }
        weakness
    }
}
