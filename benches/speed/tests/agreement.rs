//! No contestant wins by checking less: all accept the same inputs, with the same values.

use clap::Parser;
use speed::{Options, SHORT, WORKLOADS, grammar_of, input};

#[test]
fn contestants_agree_on_damaged_inputs() {
    let options = Options::parse_from(["speed"]);
    for workload in WORKLOADS.into_iter().filter(|&workload| workload != SHORT) {
        let (grammar, entries) = (grammar_of(workload), options.entries(workload));
        let mut accepted = 0;
        for seed in 0..2000 {
            let mut lexemes = grammar.sample(20, seed);
            grammar.damage(&mut lexemes, &mut fastrand::Rng::with_seed(!seed));
            let input = input(workload, lexemes);
            let expected = (entries[0].prepare)(&input)();
            for entry in &entries[1..] {
                assert_eq!((entry.prepare)(&input)(), expected, "{} on {workload}, seed {seed}", entry.contestant);
            }
            accepted += usize::from(expected.is_some());
        }
        assert!((1..1000).contains(&accepted), "{workload}: {accepted} accepted");
    }
}
