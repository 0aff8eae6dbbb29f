//! Least-cost repair: CPCT+ (Diekmann and Tratt, 2020).
//!
//! A breadth-first search over insertions and deletions, each of cost 1, for the cheapest edits
//! after which three tokens parse or the input is accepted. Configurations that must behave alike
//! are merged. Of the cheapest repairs, the one that parses furthest wins.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::stacks::{Fed, NONE, Stacks};
use crate::tables::{END, ERROR, Tables};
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
    // Widening stops in time to try what it has made. Part of a level still gives a cheapest repair.
    let for_trying = *steps / 4;
    while !level.is_empty() {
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
        if !successes.is_empty() || search.stacks.steps <= for_trying {
            break;
        }
        for index in core::mem::take(&mut level) {
            let Configuration { stack, position, after_delete, .. } = search.configurations[index as usize];
            let (Some(&terminal), true) = (terminals.get(usize::from(position)), search.stacks.steps > for_trying)
            else {
                continue;
            };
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
