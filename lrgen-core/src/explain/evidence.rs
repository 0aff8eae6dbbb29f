//! Puts searches together into whole sentences that show a conflict.

use super::group::Conflict;
use super::machine::{Machine, Step};
use super::parse::Parse;
use super::prefix::steps_to;
use super::queue::Budget;
use super::search::{Found, Goal, Intent, Parser, Search};
use crate::bitset::TerminalSet;
use crate::ids::{StateId, TerminalId};

/// For the start or the end of one sentence, so that a dead end leaves steps for another try.
const PART_STEPS: usize = 10_000;

/// Two parses with the same steps up to a conflict, where the first reduces and the second takes
/// the rival action.
pub type Pair = [Parse; 2];

/// Two sentences that share their prefix and the lookahead.
pub fn shared_prefix(machine: &Machine, conflict: Conflict, budget: &mut Budget) -> Option<Pair> {
    let mut search = start(machine, Goal::Shift, conflict);
    loop {
        let Found { mut beneath, steps, parsers, lookahead } = search.next(budget)?;
        beneath.push(conflict.state);
        let stack = machine.grounded(&beneath);
        let Some(prefix) = prefix(machine, &stack, conflict.terminal, budget) else { continue };
        let mut parse = |side: usize| {
            let parser = Parser { stack: machine.grounded(&parsers[side].stack), intent: Intent::Shift };
            let end = finish(machine, parser, lookahead.clone(), budget)?;
            join(machine, stack[0], [&prefix, &steps[side], &end.steps[0]])
        };
        if let (Some(first), Some(second)) = (parse(0), parse(1)) {
            return Some([first, second]);
        }
    }
}

/// One sentence with two derivations.
pub fn ambiguity(machine: &Machine, conflict: Conflict, budget: &mut Budget) -> Option<Pair> {
    let mut search = start(machine, Goal::Merge, conflict);
    loop {
        let Found { beneath, steps, mut parsers, lookahead } = search.next(budget)?;
        let parser = Parser { stack: parsers.pop()?.stack, intent: Intent::Undecided };
        let Some(end) = finish(machine, parser, lookahead, budget) else { continue };
        let stack = machine.grounded(&[&end.beneath[..], &beneath, &[conflict.state]].concat());
        let Some(prefix) = prefix(machine, &stack, conflict.terminal, budget) else { continue };
        let parse = |side: usize| join(machine, stack[0], [&prefix, &steps[side], &end.steps[0]]);
        if let (Some(first), Some(second)) = (parse(0), parse(1)) {
            return Some([first, second]);
        }
    }
}

/// For each side, a sentence in which it is right, with no prefix in common.
///
/// A weak algorithm reduces where that is never right. Then the sentence shows the reduction in
/// another state, which is where the lookahead came from; or else before another terminal.
pub fn apart(machine: &Machine, conflict: Conflict, budget: &mut Budget) -> [Option<Parse>; 2] {
    let half = budget.0 / 2;
    intents(conflict).map(|intent| budget.at_most(half, |budget| one_side(machine, conflict, intent, budget)))
}

fn one_side(machine: &Machine, conflict: Conflict, intent: Intent, budget: &mut Budget) -> Option<Parse> {
    let (lookahead, kept) = (machine.only(conflict.terminal), budget.0 / 4);
    let here = sentence(machine, conflict.state, intent, &lookahead, budget);
    let (None, Intent::Reduce(production)) = (&here, intent) else { return here };
    let mut any = None;
    for (index, moves) in machine.moves.iter().enumerate() {
        let Some((_, on)) = moves.reductions.iter().find(|reduction| reduction.0 == production) else { continue };
        if index == conflict.state.index() {
            any = Some(on);
        } else if on.contains(conflict.terminal)
            && budget.0 > kept
            && let Some(parse) = sentence(machine, StateId::new(index), intent, &lookahead, budget)
        {
            return Some(parse);
        }
    }
    sentence(machine, conflict.state, intent, any?, budget)
}

fn sentence(machine: &Machine, state: StateId, intent: Intent, on: &TerminalSet, budget: &mut Budget) -> Option<Parse> {
    let mut end = finish(machine, Parser { stack: vec![state], intent }, on.clone(), budget)?;
    end.beneath.push(state);
    let stack = machine.grounded(&end.beneath);
    let next = end.steps[0].iter().find_map(|step| if let Step::Shift(next) = *step { Some(next) } else { None });
    let prefix = prefix(machine, &stack, next.unwrap_or(TerminalId::END), budget)?;
    join(machine, stack[0], [&prefix, &[], &end.steps[0]])
}

fn intents(conflict: Conflict) -> [Intent; 2] {
    [Intent::Reduce(conflict.reduce), conflict.rival.map_or(Intent::Shift, Intent::Reduce)]
}

fn start<'a>(machine: &'a Machine, goal: Goal, conflict: Conflict) -> Search<'a> {
    let parsers = intents(conflict).map(|intent| Parser { stack: vec![conflict.state], intent });
    Search::new(machine, goal, parsers.into(), machine.only(conflict.terminal))
}

fn prefix(machine: &Machine, stack: &[StateId], lookahead: TerminalId, budget: &mut Budget) -> Option<Vec<Step>> {
    // A state that precedence has cut off has no path from an initial state.
    if machine.moves[stack[0].index()].distance != 0 {
        return None;
    }
    budget.at_most(PART_STEPS, |budget| steps_to(machine, stack, lookahead, budget))
}

fn finish(machine: &Machine, parser: Parser, lookahead: TerminalSet, budget: &mut Budget) -> Option<Found> {
    budget.at_most(PART_STEPS, |budget| Search::new(machine, Goal::Accept, vec![parser], lookahead).next(budget))
}

/// The decision is the first step after `parts[0]`.
fn join(machine: &Machine, initial: StateId, parts: [&[Step]; 3]) -> Option<Parse> {
    Parse::replay(machine.grammar, machine.table, initial.index(), parts.concat(), parts[0].len())
}
