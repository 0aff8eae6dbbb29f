//! Skips unit rules that only pass a value on (after Pager, 1977).
//!
//! After a goto, each terminal may climb a different way up a chain such as `Atom`, `Product`,
//! `Sum`. All states of the chain take the same place on the stack, so one new row can hold, for
//! each terminal, the step at which its climb ends.

use std::collections::HashMap;

use super::{Machine, Row, Step, Target};
use crate::graph::Components;
use crate::ids::{NonterminalId, TerminalId};
use crate::sort;

/// The most cells to work through, and the most steps that new rows may add to the table.
const MAX_WORK: usize = 1_000_000;
const MAX_ADDED_STEPS: usize = 50_000;

/// A row in the making: a step for each terminal and for the unknown token, and the old rows
/// whose gotos it has.
#[derive(Clone, PartialEq, Eq)]
struct Merged {
    steps: Vec<Step>,
    owners: Vec<u32>,
}

impl Machine {
    /// Adds rows, and keeps the numbers of the old ones. A large table stays as it is.
    #[must_use]
    pub fn skipping_unit_rules(&self) -> Self {
        let gotos: usize = self.rows.iter().map(|row| row.gotos.len()).sum();
        let is_worthwhile = self.is_optimised && (0..self.rules.len() as u32).any(|rule| self.unit(rule).is_some());
        let skipped = (is_worthwhile && gotos * self.terminals <= MAX_WORK).then(|| Skipper::new(self).finish());
        skipped.flatten().unwrap_or_else(|| self.clone())
    }

    /// The left side of a rule that may be skipped.
    fn unit(&self, rule: u32) -> Option<NonterminalId> {
        let rule = &self.rules[rule as usize];
        (rule.length == 1 && rule.routine.is_none()).then_some(rule.lhs)
    }

    /// The left sides of the unit rules that entering `target` can reduce.
    fn units_after(&self, target: Target) -> Vec<NonterminalId> {
        let mut units = Vec::new();
        match target {
            Target::Reduce(rule) => units.extend(self.unit(rule)),
            Target::State(state) => {
                let row = &self.rows[state as usize];
                for step in row.steps.iter().map(|cell| cell.1).chain([row.default]) {
                    if let Step::Reduce(rule) = step {
                        units.extend(self.unit(rule).filter(|lhs| !units.contains(lhs)));
                    }
                }
            }
        }
        units
    }
}

struct Skipper<'a> {
    old: &'a Machine,
    /// The old rows, with their gotos redirected.
    rows: Vec<Row>,
    added: Vec<Merged>,
    by_hash: HashMap<u64, Vec<usize>>,
}

impl<'a> Skipper<'a> {
    fn new(old: &'a Machine) -> Self {
        let mut skipper = Self { old, rows: old.rows.clone(), added: Vec::new(), by_hash: HashMap::new() };
        (0..old.rows.len()).for_each(|row| skipper.redirect_gotos(row));
        skipper
    }

    /// Works down each chain from its top, so that the rest of a climb is always known.
    fn redirect_gotos(&mut self, row: usize) {
        let gotos = &self.old.rows[row].gotos;
        let position = |lhs: NonterminalId| gotos.binary_search_by_key(&lhs, |goto| goto.0).ok();
        let above: Vec<Vec<u32>> = (gotos.iter())
            .map(|goto| {
                self.old.units_after(goto.1).into_iter().filter_map(position).map(|index| index as u32).collect()
            })
            .collect();
        for component in Components::new(&above).iter() {
            let index = component[0] as usize;
            let next: Vec<(NonterminalId, Target)> =
                above[index].iter().map(|&up| self.rows[row].gotos[up as usize]).collect();
            self.rows[row].gotos[index].1 = match (gotos[index].1, &next[..]) {
                (target, []) => target,
                (Target::Reduce(_), [only, ..]) => only.1,
                (Target::State(state), _) => self.merge(state, &next),
            };
        }
    }

    /// A row for `state` in which its unit rules lead on to the steps of `next`.
    fn merge(&mut self, state: u32, next: &[(NonterminalId, Target)]) -> Target {
        let mut merged = self.expand(Target::State(state));
        let own = merged.steps.clone();
        for &(lhs, target) in next {
            let upper = self.expand(target);
            let clashes = |left: &u32, right: &u32| {
                let [left_row, right_row] = [left, right].map(|&owner| &self.old.rows[owner as usize]);
                left != right && left_row.gotos.iter().any(|goto| right_row.goto(goto.0).is_some())
            };
            if upper.owners.iter().any(|left| merged.owners.iter().any(|right| clashes(left, right))) {
                continue;
            }
            merged.owners.extend(upper.owners);
            for (index, &step) in own.iter().enumerate() {
                if matches!(step, Step::Reduce(rule) if self.old.unit(rule) == Some(lhs)) {
                    merged.steps[index] = upper.steps[index];
                }
            }
        }
        let hash = merged
            .steps
            .iter()
            .fold(0_u64, |hash, &step| hash.wrapping_mul(0x100_0000_01b3) ^ self.old.code(step) as u64);
        let alike = self.by_hash.entry(hash).or_default();
        let index = alike.iter().copied().find(|&index| self.added[index] == merged).unwrap_or_else(|| {
            alike.push(self.added.len());
            self.added.push(merged);
            self.added.len() - 1
        });
        Target::State((self.old.rows.len() + index) as u32)
    }

    fn expand(&self, target: Target) -> Merged {
        let columns = self.old.terminals + 1;
        match target {
            Target::Reduce(rule) => Merged { steps: vec![Step::Reduce(rule); columns], owners: Vec::new() },
            Target::State(state) => {
                let Some(row) = self.old.rows.get(state as usize) else {
                    return self.added[state as usize - self.old.rows.len()].clone();
                };
                let mut steps = vec![row.default; columns];
                row.steps.iter().for_each(|cell| steps[cell.0.index()] = cell.1);
                Merged { steps, owners: if row.gotos.is_empty() { Vec::new() } else { vec![state] } }
            }
        }
    }

    fn finish(self) -> Option<Machine> {
        let Self { old, mut rows, added, .. } = self;
        let mut added_steps = 0;
        for Merged { steps, owners } in added {
            let default = steps[old.terminals];
            let cells = steps.into_iter().enumerate().filter(|cell| cell.1 != default);
            let steps: Vec<(TerminalId, Step)> = cells.map(|(index, step)| (TerminalId::new(index), step)).collect();
            let mut gotos: Vec<_> = owners.iter().flat_map(|&owner| rows[owner as usize].gotos.clone()).collect();
            sort::by_key(&mut gotos, |goto| goto.0);
            gotos.dedup();
            added_steps += steps.len();
            rows.push(Row { origin: rows[0].origin, default, steps, gotos });
        }
        // A terminal that is a whole unit rule goes straight to that rule's goto.
        for row in &mut rows {
            for index in 0..row.steps.len() {
                if let Step::Shift(Target::Reduce(rule)) = row.steps[index].1
                    && let Some(target) = old.unit(rule).and_then(|lhs| row.goto(lhs))
                {
                    row.steps[index].1 = Step::Shift(target);
                }
            }
        }
        (added_steps <= MAX_ADDED_STEPS).then(|| Machine {
            rows,
            rules: old.rules.clone(),
            starts: old.starts.clone(),
            ..*old
        })
    }
}
