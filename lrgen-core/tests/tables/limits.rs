//! Grammars that are very large, or whose automata are.

use lrgen_core::automaton::Algorithm::{self, Clr, Ielr, Lalr};
use lrgen_core::diagnostic::{Diagnostic, Place};
use lrgen_core::grammar::MAX_PRODUCTIONS;

use crate::support::{analyse, conflicts, messages, read, try_analyse};

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn refusal(text: &str, algorithm: Algorithm, max_states: usize) -> Option<Diagnostic> {
    let (mut spec, mut diagnostics) = (read(text), Vec::new());
    spec.settings.max_states = Some((max_states, Place::default()));
    try_analyse(spec, algorithm, &mut diagnostics).is_none().then(|| diagnostics.remove(0))
}

#[test]
fn each_construction_allows_exactly_the_limit_on_states() {
    let text = "%% S: 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e' | 'f' S 'g'; A: 'c'; B: 'c'";
    for algorithm in Algorithm::ALL {
        let states = analyse(text, algorithm).table.automaton.states.len();
        assert_eq!(refusal(text, algorithm, states), None);
        let error = refusal(text, algorithm, states - 1).unwrap();
        assert_eq!(error.message, format!("the {algorithm} automaton has more than {} states, the limit", states - 1));
        assert_eq!(error.helps.concat().contains("use IELR"), algorithm == Clr);
        assert_eq!(error.helps.concat().contains("(`lalr`) fits"), algorithm == Ielr);
    }
}

/// Rule `i` loops on any letter but the `i`th, so a state must remember the set of letters seen.
#[test]
fn an_exponential_automaton_stops_at_the_limit() {
    let others =
        |own| joined(24, "", |letter| if letter == own { String::new() } else { format!("\"{letter}\" r{own} | ") });
    let rules = joined(24, " ", |own| format!("r{own}: {} \"end{own}\";", others(own)));
    let text = format!("%% s: {}; {rules}", joined(24, " | ", |own| format!("r{own}")));
    for algorithm in Algorithm::ALL {
        assert!(!refusal(&text, algorithm, 2000).unwrap().helps.concat().contains("fits"));
    }
}

/// Each `(` adds its own terminal to the lookahead, and each of those settles a cell another way.
fn with_exponential_splitting(levels: usize) -> String {
    let terminals = joined(levels, " ", |level| format!("t{level}"));
    let nested = joined(levels, "", |level| format!("\"({level}\" s o{level} | "));
    let optional = joined(levels, " ", |level| format!("o{level}: %empty | t{level};"));
    let leaves = joined(levels, " | ", |level| format!("'x' t{level} 'y'"));
    format!("%left {terminals} 'x' %% s: {nested} 'x' | {leaves}; {optional}")
}

#[test]
fn ielr_splits_exponentially_when_it_must_and_stops_at_the_limit() {
    let small = with_exponential_splitting(6);
    let [lalr, ielr, clr] = [Lalr, Ielr, Clr].map(|algorithm| analyse(&small, algorithm));
    assert!(ielr.table.automaton.states.len() > lalr.table.automaton.states.len() + (1 << 6));
    assert_eq!(crate::ielr::difference(&ielr.spec.grammar, &ielr.table, &clr.table), None);
    assert!(refusal(&with_exponential_splitting(24), Ielr, 2000).is_some());
}

#[test]
fn long_chains_and_long_rules_do_not_overflow_the_stack() {
    let last = MAX_PRODUCTIONS - 1;
    let chain = format!("%% {} r{last}: 'x'", joined(last, " ", |rule| format!("r{rule}: r{};", rule + 1)));
    let long = format!("%% s: {}", "'x' ".repeat(MAX_PRODUCTIONS));
    for (text, algorithm) in [(&chain, Ielr), (&chain, Clr), (&long, Ielr)] {
        let table = analyse(text, algorithm).table;
        assert_eq!((table.automaton.states.len(), conflicts(&table)), (MAX_PRODUCTIONS + 2, (0, 0)));
    }
}

#[test]
fn too_many_productions_or_tokens_are_refused() {
    let productions = format!("%% s: {} 'y' {{}} 'z'", "'x' | ".repeat(MAX_PRODUCTIONS - 1));
    assert_eq!(
        messages(&productions),
        ["error at `'y' {} 'z'`: the grammar has more than 20000 productions, the limit"]
    );
    let tokens = format!("%token {} %% s: t0", joined(30_001, " ", |token| format!("t{token}")));
    assert_eq!(messages(&tokens), ["error at `t30000`: the grammar has more than 30000 tokens, the limit"]);
}
