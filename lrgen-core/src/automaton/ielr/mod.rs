//! IELR(1) (Denny and Malloy, 2010): the LALR automaton, split only where merging matters.
//!
//! 1. [`annotate`] takes each LALR cell in which actions compete, and traces back through the
//!    automaton which kernel items could bring its terminal to each of its reductions.
//! 2. [`split`] builds the states again as canonical LR(1) would, but joins two of one core
//!    whenever every annotation of that core says that they agree.
//! 3. The relations of LALR give the new automaton its lookaheads.
//!
//! The paper joins states that take the same action. Here their union must also have no conflict
//! that neither had, because every conflict is an error for the user to mend.

mod annotate;
mod split;

use super::flow::Flows;
use super::{State, TooManyStates, clr, lalr};
use crate::grammar::Grammar;
use crate::sets::Sets;

/// Splits the LR(0) states `cores`.
pub fn states(
    grammar: &Grammar,
    sets: &Sets,
    cores: Vec<State>,
    max_states: usize,
) -> Result<Vec<State>, TooManyStates> {
    states_within(grammar, sets, cores, max_states, Budget(Budget::STEPS))
}

fn states_within(
    grammar: &Grammar,
    sets: &Sets,
    mut cores: Vec<State>,
    max_states: usize,
    mut budget: Budget,
) -> Result<Vec<State>, TooManyStates> {
    let follows = lalr::assign_lookaheads(grammar, sets, &mut cores);
    let flows = Flows::new(grammar, sets, &cores);
    let result = annotate::annotate(&flows, &follows, &mut budget)
        .and_then(|annotations| split::split(&flows, &annotations, max_states, &mut budget));
    match result {
        Ok(None) => Ok(cores),
        Ok(Some(mut states)) => {
            lalr::assign_lookaheads(grammar, sets, &mut states);
            Ok(states)
        }
        Err(GaveUp) => clr::states(grammar, sets, &cores, max_states),
    }
}

/// Both phases can take far longer than the automaton is large. Canonical LR(1) then stands in:
/// it parses alike, and reaches the limit on states in linear time.
struct GaveUp;

/// The steps left.
struct Budget(usize);

impl Budget {
    const STEPS: usize = 30_000_000;
    /// This bounds their memory.
    const PER_ANNOTATION: usize = 50;

    fn spend(&mut self, steps: usize) -> Result<(), GaveUp> {
        self.0 = self.0.checked_sub(steps).ok_or(GaveUp)?;
        Ok(())
    }
}

#[cfg(all(test, feature = "yacc"))]
#[test]
fn canonical_states_stand_in_wherever_the_budget_runs_out() {
    let text = "%% S: 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e' | 'f' S 'g'; A: 'c'; B: 'c'";
    let grammar = crate::yacc::read(text, &mut Vec::new()).unwrap().grammar;
    let (sets, cores) = (Sets::new(&grammar), super::lr0::states(&grammar, 100).unwrap());
    let build = |steps| states_within(&grammar, &sets, cores.clone(), 100, Budget(steps)).unwrap();
    let mut results: Vec<String> = (0..200).map(|steps| format!("{:?}", build(steps))).collect();
    results.dedup();
    let expected = [clr::states(&grammar, &sets, &cores, 100).unwrap(), build(Budget::STEPS)];
    assert_eq!(results, expected.map(|states| format!("{states:?}")));
}
