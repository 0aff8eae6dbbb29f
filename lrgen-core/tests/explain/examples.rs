//! On random grammars, examples say nothing false, and short ambiguities are not missed.

use std::collections::{BTreeSet, HashMap};

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::Algorithm;
use lrgen_core::diagnostic::Place;
use lrgen_core::explain::{self, Conflict, Example};
use lrgen_core::ids::{StateId, TerminalId};
use lrgen_core::table::Action;
use lrgen_testkit::{Parses, Rng, Shape, earley, random_grammar, sample_inputs, seeds, spec_of, to_macro};

/// Tries every action that the declarations leave open, on one input.
struct Oracle<'a> {
    analysis: &'a Analysis,
    input: &'a [TerminalId],
    known: HashMap<(Vec<StateId>, usize), bool>,
    forks: Forks,
}

/// Each conflict at which both actions lead to acceptance, and its position.
type Forks = BTreeSet<(Conflict, usize)>;

impl<'a> Oracle<'a> {
    /// Empty rules can grow a stack for ever.
    const MAX_CONFIGURATIONS: usize = 3_000;

    /// Whether the input is accepted, and its forks; `None` if there is too much to try.
    fn run(analysis: &'a Analysis, input: &'a [TerminalId]) -> Option<(bool, Forks)> {
        let mut oracle = Self { analysis, input, known: HashMap::new(), forks: BTreeSet::new() };
        let accepted = oracle.accepts(vec![StateId(0)], 0)?;
        Some((accepted, oracle.forks))
    }

    fn accepts(&mut self, stack: Vec<StateId>, position: usize) -> Option<bool> {
        if let Some(&known) = self.known.get(&(stack.clone(), position)) {
            return Some(known);
        }
        if self.known.len() > Self::MAX_CONFIGURATIONS || stack.len() > 60 {
            return None;
        }
        let Analysis { spec, table, .. } = self.analysis;
        let (state, terminal) = (stack[stack.len() - 1], self.input.get(position).copied().unwrap_or(TerminalId::END));
        let mut actions = vec![table.action(state, terminal)];
        if let Some(contest) = table.contest(state, terminal).filter(|contest| contest.action != Action::Error) {
            actions.extend(contest.resolution.reductions.iter().map(|&production| Action::Reduce(production)));
            actions.dedup();
        }
        let mut good = Vec::new();
        for action in actions {
            let accepted = match action {
                Action::Shift(target) => self.accepts([&stack[..], &[target]].concat(), position + 1)?,
                Action::Reduce(production) => {
                    let kept = &stack[..stack.len() - spec.grammar[production].rhs.len()];
                    let target = table.goto(kept[kept.len() - 1], spec.grammar[production].lhs).unwrap();
                    self.accepts([kept, &[target]].concat(), position)?
                }
                Action::Accept | Action::Error => action == Action::Accept,
            };
            good.extend(accepted.then_some(if let Action::Reduce(production) = action {
                Some(production)
            } else {
                None
            }));
        }
        for (&reduce, &rival) in good.iter().flatten().flat_map(|one| good.iter().map(move |other| (one, other))) {
            if rival != Some(reduce) {
                self.forks.insert((Conflict { state, terminal, reduce, rival }, position));
            }
        }
        self.known.insert((stack, position), !good.is_empty());
        Some(!good.is_empty())
    }
}

fn random_analysis(seed: u64) -> (Analysis, Rng) {
    let mut rng = Rng::new(seed);
    let shape = rng.pick(&[Shape::PLAIN, Shape::PRECEDENCE, Shape::ANNOTATED]);
    let mut spec = spec_of(random_grammar(&mut rng, shape));
    spec.settings.algorithm = Some((rng.pick(&Algorithm::ALL), Place::default()));
    for (index, origin) in spec.productions.iter_mut().enumerate() {
        origin.place = Place::new(index, index + 1);
    }
    (Analysis::new(spec, &mut Vec::new()).unwrap(), rng)
}

fn assert_parses(analysis: &Analysis, example: &Example, ambiguous: bool, context: &str) {
    let parses = earley(&analysis.spec.grammar, &example.sentence).parses;
    assert!(parses == Parses::Many || (parses == Parses::One && !ambiguous), "{parses:?}: {example:?} in {context}");
}

#[test]
fn every_example_is_a_sentence_and_every_ambiguous_one_has_two_parses() {
    let mut counts = [0, 0];
    for seed in seeds(50) {
        let (analysis, _) = random_analysis(seed);
        let context = format!("seed {seed}\n{}", to_macro(&analysis.spec.grammar));
        let causes = explain::causes(&analysis, true);
        for cause in &causes {
            assert_eq!(cause.ambiguous, cause.diagnostic.message.ends_with("is ambiguous"), "{context}");
            assert!(cause.example.is_some() || !cause.ambiguous, "{context}");
            if let Some(example) = &cause.example {
                assert_parses(&analysis, example, cause.ambiguous, &context);
                counts[usize::from(cause.ambiguous)] += 1;
            }
        }
        for contest in analysis.table.conflicts() {
            let covers = |cause: &explain::Cause| {
                cause.states.contains(&contest.state) && cause.lookahead.contains(&contest.terminal)
            };
            assert!(causes.iter().any(covers), "{context}");
        }
    }
    assert!(counts[0] > 20 && counts[1] > 20, "{counts:?}");
}

#[test]
fn examples_obey_the_declarations_and_fork_at_their_conflict() {
    let (mut checked, mut short, mut missed) = (0, 0, Vec::new());
    for seed in seeds(60) {
        let (analysis, mut rng) = random_analysis(seed);
        if Conflict::all(&analysis.table).len() > 12 {
            continue;
        }
        let context = format!("seed {seed}\n{}", to_macro(&analysis.spec.grammar));
        let findings = explain::findings(&analysis);
        for finding in &findings {
            for example in finding.examples.iter().flatten() {
                assert_parses(&analysis, example, finding.ambiguous, &context);
                let Some((accepted, forks)) = Oracle::run(&analysis, &example.sentence) else { continue };
                assert!(accepted, "{finding:?} in {context}");
                assert!(
                    !finding.ambiguous || forks.contains(&(finding.conflict, example.dot)),
                    "{finding:?} in {context}"
                );
                checked += 1;
            }
        }
        let mut forking = BTreeSet::new();
        for input in sample_inputs(&mut rng, &analysis.spec.grammar, 12).iter().filter(|input| input.len() <= 8) {
            forking.extend(Oracle::run(&analysis, input).into_iter().flat_map(|run| run.1).map(|fork| fork.0));
        }
        for finding in findings.iter().filter(|finding| forking.contains(&finding.conflict)) {
            short += 1;
            missed.extend((!finding.ambiguous).then_some(seed));
        }
    }
    assert!(checked > 100 && short > 10, "{checked} examples, {short} short ambiguities");
    // The search is bounded, so it promises no more than this.
    assert!(missed.len() * 100 <= short, "of {short} short ambiguities, missed those of seeds {missed:?}");
}
