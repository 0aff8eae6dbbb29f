//! Turns the conflicts of a table into errors that explain themselves.
//!
//! `group` sorts the conflicts by mistake. For one of each group, `evidence` finds sentences
//! with `search` and `prefix`, and `parse` replays them. `message` and `draw` show them,
//! and `fix` tries changes to the grammar. All work is limited by a count of steps.

mod distance;
mod draw;
mod evidence;
mod fix;
mod group;
mod machine;
mod message;
mod parse;
mod prefix;
mod queue;
mod search;

use self::evidence::Pair;
use self::fix::Fixer;
pub use self::group::Conflict;
use self::group::{Group, Mistake, Weakness};
use self::machine::Machine;
use self::parse::Parse;
use self::queue::Allowance;
use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::ids::{StateId, TerminalId};
use crate::sort;

/// The steps for sentences that need not be the same, and for proofs of ambiguity.
const EXAMPLE_STEPS: Allowance = Allowance { total: 150_000, each: 4_000..=30_000 };
const AMBIGUITY_STEPS: Allowance = Allowance { total: 200_000, each: 2_000..=30_000 };
/// How many conflicts of a group may be tried for its example.
const CANDIDATES: usize = 3;

/// The most causes that get an error of their own.
pub const MAX_ERRORS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    ShiftReduce,
    ReduceReduce,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        }
    }
}

/// A sentence of the grammar that leads the parser to a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// Which start symbol derives it.
    pub start: usize,
    pub sentence: Vec<TerminalId>,
    /// How many of its terminals come before the decision.
    pub dot: usize,
}

/// The conflicts that come from one mistake.
#[derive(Clone, Debug)]
pub struct Cause {
    pub kind: Kind,
    /// In display order.
    pub lookahead: Vec<TerminalId>,
    /// Whether `example` has two derivations. False proves nothing.
    pub ambiguous: bool,
    /// None if no search was asked for, or if no sentence of a reasonable length leads here.
    pub example: Option<Example>,
    /// Sorted.
    pub states: Vec<StateId>,
    pub diagnostic: Diagnostic,
}

/// An error for each of the first [`MAX_ERRORS`] causes, and one that counts the rest.
pub fn diagnostics(analysis: &Analysis) -> Vec<Diagnostic> {
    summarize(&explain(analysis, MAX_ERRORS))
}

/// Every cause, in source order.
///
/// Without examples nothing is searched for or rebuilt, so the conflicts that a stronger algorithm
/// would remove are not known to be one cause.
pub fn causes(analysis: &Analysis, with_examples: bool) -> Vec<Cause> {
    explain(analysis, if with_examples { usize::MAX } else { 0 })
}

/// What [`diagnostics`] gives, from causes that are already at hand.
pub fn summarize(causes: &[Cause]) -> Vec<Diagnostic> {
    let mut errors: Vec<Diagnostic> = causes.iter().take(MAX_ERRORS).map(|cause| cause.diagnostic.clone()).collect();
    if let Some(next) = causes.get(MAX_ERRORS) {
        let message = match causes.len() - MAX_ERRORS {
            1 => "1 more cause of conflicts is not shown; it is here".into(),
            rest => format!("{rest} more causes of conflicts are not shown; the next is here"),
        };
        errors.push(Diagnostic::error(next.diagnostic.place, message));
    }
    errors
}

/// What the searches find for one conflict.
#[derive(Clone, Debug)]
pub struct Finding {
    pub conflict: Conflict,
    pub ambiguous: bool,
    /// A sentence in which to reduce, and one in which to take the rival action.
    pub examples: [Option<Example>; 2],
}

/// Searches at every conflict, where [`causes`] stops at one for each cause.
pub fn findings(analysis: &Analysis) -> Vec<Finding> {
    let mut examiner = Examiner::new(analysis);
    let mut findings = Vec::new();
    for conflict in Conflict::all(&analysis.table) {
        (examiner.examples, examiner.proofs) = (EXAMPLE_STEPS, AMBIGUITY_STEPS);
        let evidence = examiner.examine(conflict);
        let examples = evidence.parses().map(|parse| parse.map(Parse::example));
        findings.push(Finding { conflict, ambiguous: evidence.readings().is_some(), examples });
    }
    findings
}

/// Each holds a parse that reduces, then one that takes the rival action.
enum Evidence {
    /// Two readings of one sentence, and the shortest sentences that share a prefix.
    Ambiguous(Pair, Pair),
    SharedPrefix(Pair),
    Apart([Option<Parse>; 2]),
}

impl Evidence {
    fn parses(&self) -> [Option<&Parse>; 2] {
        match self {
            Self::Ambiguous([first, second], _) | Self::SharedPrefix([first, second]) => [Some(first), Some(second)],
            Self::Apart([first, second]) => [first.as_ref(), second.as_ref()],
        }
    }

    fn readings(&self) -> Option<&Pair> {
        if let Self::Ambiguous(readings, _) = self { Some(readings) } else { None }
    }

    fn shared_prefix(&self) -> Option<&Pair> {
        if let Self::Ambiguous(_, pair) | Self::SharedPrefix(pair) = self { Some(pair) } else { None }
    }

    /// Greater for more proof, then for a shorter sentence.
    fn merit(&self) -> (usize, isize) {
        let (parses, pairs) = (self.parses(), [self.shared_prefix(), self.readings()]);
        let length = parses[0].map_or(0, |parse| parse.example().sentence.len());
        (parses.iter().flatten().count() + pairs.iter().flatten().count(), -(length as isize))
    }
}

struct Examiner<'a> {
    machine: Machine<'a>,
    examples: Allowance,
    proofs: Allowance,
}

impl<'a> Examiner<'a> {
    fn new(analysis: &'a Analysis) -> Self {
        let machine = Machine::new(&analysis.spec.grammar, &analysis.table);
        Self { machine, examples: EXAMPLE_STEPS, proofs: AMBIGUITY_STEPS }
    }

    fn apart(&mut self, conflict: Conflict) -> Evidence {
        Evidence::Apart(self.examples.grant(|budget| evidence::apart(&self.machine, conflict, budget)))
    }

    fn examine(&mut self, conflict: Conflict) -> Evidence {
        let Some(pair) = self.examples.grant(|budget| evidence::shared_prefix(&self.machine, conflict, budget)) else {
            return self.apart(conflict);
        };
        match self.proofs.grant(|budget| evidence::ambiguity(&self.machine, conflict, budget)) {
            Some(readings) => Evidence::Ambiguous(readings, pair),
            None if pair[0].example() == pair[1].example() => Evidence::Ambiguous(pair.clone(), pair),
            None => Evidence::SharedPrefix(pair),
        }
    }

    /// The conflict of `group` that shows its mistake best.
    fn choose(&mut self, group: &Group) -> (Conflict, Evidence) {
        let (grammar, conflicts) = (self.machine.grammar, &group.conflicts);
        // Two different operators say more than one operator twice.
        let mixed = |it: &Conflict| grammar[it.reduce].precedence_terminal().is_some_and(|own| own != it.terminal);
        let mixed = conflicts.iter().position(|it| group.mistake == Mistake::Operators && mixed(it));
        let mut best: Option<(Conflict, Evidence)> = None;
        let tries = CANDIDATES.min(conflicts.len());
        for attempt in 0..tries {
            let conflict = conflicts[(mixed.unwrap_or(0) + attempt * conflicts.len() / tries) % conflicts.len()];
            let evidence = match group.mistake {
                Mistake::WeakAlgorithm => self.apart(conflict),
                Mistake::Operators | Mistake::Other => self.examine(conflict),
            };
            if mixed.is_some() && evidence.readings().is_some() {
                return (conflict, evidence);
            }
            best = best.filter(|best| best.1.merit() >= evidence.merit()).or(Some((conflict, evidence)));
            // A second try must not starve the causes that are still to come.
            if self.examples.total < EXAMPLE_STEPS.total / 2 || self.proofs.total < AMBIGUITY_STEPS.total / 2 {
                break;
            }
        }
        best.expect("a group has a conflict")
    }
}

/// Every cause, with examples and fixes for the first `in_full`.
fn explain(analysis: &Analysis, in_full: usize) -> Vec<Cause> {
    let (spec, conflicts) = (&analysis.spec, Conflict::all(&analysis.table));
    let (mut weakness, mut tools) = (Weakness::default(), None);
    if in_full > 0 && !conflicts.is_empty() {
        weakness = Weakness::new(analysis, &conflicts);
        tools = Some((Examiner::new(analysis), Fixer::new(analysis, &conflicts)));
    }
    let mut causes = Vec::new();
    for group in group::groups(analysis, conflicts, &weakness.conflicts) {
        let (mut conflict, mut evidence, mut helps) = (group.conflicts[0], None, Vec::new());
        if let (Some((examiner, fixer)), true) = (&mut tools, causes.len() < in_full) {
            let (chosen, found) = examiner.choose(&group);
            helps = match group.mistake {
                Mistake::WeakAlgorithm => vec![fix::algorithm(spec, weakness.cure)],
                Mistake::Operators | Mistake::Other => fixer.helps(&group, found.readings(), found.shared_prefix()),
            };
            (conflict, evidence) = (chosen, Some(found));
        }
        let (mut lookahead, mut states) = (spec.grammar.no_terminals(), Vec::new());
        for conflict in &group.conflicts {
            lookahead.insert(conflict.terminal);
            states.push(conflict.state);
        }
        sort::unique(&mut states);
        let (lookahead, evidence) = (spec.grammar.in_display_order(&lookahead), evidence.as_ref());
        let diagnostic = Diagnostic { helps, ..message::error(analysis, &group, &lookahead, conflict, evidence) };
        // Where a weak algorithm's reduction is never right, only the shift's sentence leads here.
        let [reduce, rival] = evidence.map_or([None, None], Evidence::parses);
        let example = if group.mistake == Mistake::WeakAlgorithm { rival.or(reduce) } else { reduce.or(rival) };
        let (example, ambiguous) = (example.map(Parse::example), evidence.and_then(Evidence::readings).is_some());
        causes.push(Cause { kind: conflict.kind(), lookahead, ambiguous, example, states, diagnostic });
    }
    causes
}
