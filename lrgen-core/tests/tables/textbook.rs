//! The results that the textbooks give.

use lrgen_core::automaton::Algorithm::{self, Clr, Ielr, Lalr, Lr0, Slr};
use lrgen_core::automaton::ItemLookaheads;
use lrgen_core::bitset::TerminalSet;
use lrgen_core::ids::StateId;
use lrgen_core::table::Action;
use lrgen_testkit::show_sentence;

use crate::support::{analyse, conflicts, parse, terminal};

const EXPRESSIONS: &str = "%token id %% E: E '+' T | T; T: T '*' F | F; F: '(' E ')' | id";
const TWO_LISTS: &str = "%% S: C C; C: 'c' C | 'd'";
const DANGLING_ELSE: &str = "%token if e then else other %% S: if e then S | if e then S else S | other";
const AMBIGUOUS: &str = "%token int %% E: E '+' E | E '*' E | int";

fn states(text: &str, algorithm: Algorithm) -> usize {
    analyse(text, algorithm).table.automaton.states.len()
}

/// The weakest construction with no conflict. Every stronger one must have none either.
fn class(text: &str) -> Option<Algorithm> {
    let passes = Algorithm::ALL.map(|algorithm| conflicts(&analyse(text, algorithm).table) == (0, 0));
    assert!(passes.is_sorted(), "{text}: {passes:?}");
    Algorithm::ALL.into_iter().zip(passes).find_map(|(algorithm, passes)| passes.then_some(algorithm))
}

#[test]
fn expressions_have_the_dragon_books_slr_table() {
    assert_eq!(class(EXPRESSIONS), Some(Slr));
    let analysis = analyse(EXPRESSIONS, Slr);
    let row = |state: StateId| {
        let cell = |name| match analysis.table.action(state, terminal(&analysis.spec.grammar, name)) {
            Action::Shift(target) => format!("s{}", target.0),
            Action::Reduce(production) => format!("r{}", production.0),
            Action::Accept => "acc".into(),
            Action::Error => ".".into(),
        };
        ["id", "+", "*", "(", ")", "$"].map(cell).join(" ")
    };
    // `id` is declared, so it comes before `(`: the book's states 4 and 5 change places.
    let expected = [
        "s4 . . s5 . .",
        ". s6 . . . acc",
        ". r2 s7 . r2 r2",
        ". r4 r4 . r4 r4",
        ". r6 r6 . r6 r6",
        "s4 . . s5 . .",
        "s4 . . s5 . .",
        "s4 . . s5 . .",
        ". s6 . . s11 .",
        ". r1 s7 . r1 r1",
        ". r3 r3 . r3 r3",
        ". r5 r5 . r5 r5",
    ];
    assert_eq!(analysis.table.automaton.state_ids().map(row).collect::<Vec<_>>(), expected);
    assert_eq!(parse(&analysis, "id * id + id"), "6 4 6 3 2 6 4 1");
}

#[test]
fn two_lists_have_ten_canonical_and_seven_lalr_states() {
    assert_eq!([Clr, Lalr, Ielr].map(|algorithm| states(TWO_LISTS, algorithm)), [10, 7, 7]);
    assert_eq!(class(TWO_LISTS), Some(Lr0));
}

#[test]
fn items_have_the_dragon_books_lookaheads() {
    let analysis = analyse(TWO_LISTS, Clr);
    let (grammar, automaton) = (&analysis.spec.grammar, &analysis.table.automaton);
    let lookaheads = ItemLookaheads::new(grammar, &analysis.sets, automaton);
    let shown = |state: StateId| -> Vec<String> {
        let names = |set: &TerminalSet| show_sentence(grammar, &grammar.in_display_order(set));
        let items = automaton[state].items(grammar).into_iter().zip(lookaheads.of(state));
        items.map(|(item, set)| format!("{}, {}", grammar.show_item(item), names(set))).collect()
    };
    assert_eq!(shown(StateId(0)), ["S' -> • S, $", "S -> • C C, $", "C -> • c C, c d", "C -> • d, c d"]);
    assert_eq!(shown(StateId(6)), ["C -> c • C, $", "C -> • c C, $", "C -> • d, $"]);
}

#[test]
fn assignments_fail_slr_and_pass_lalr() {
    let text = "%token id %% S: L '=' R | R; L: '*' R | id; R: L";
    assert_eq!(class(text), Some(Lalr));
    assert_eq!(conflicts(&analyse(text, Slr).table), (1, 0));
}

#[test]
fn merging_states_makes_mysterious_conflicts() {
    let crossed = "%% S: 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e'; A: 'c'; B: 'c'";
    let parameters = "%token id %% S: P R ','; NL: N | N ',' NL; P: T | NL ':' T; R: T | N ':' T; N: id; T: id";
    for (text, mysterious) in [(crossed, 2), (parameters, 1)] {
        assert_eq!(class(text), Some(Ielr));
        assert_eq!(conflicts(&analyse(text, Lalr).table), (0, mysterious));
        assert_eq!(states(text, Ielr), states(text, Lalr) + 1);
    }
    assert_eq!(parse(&analyse(crossed, Ielr), "b c d"), "6 2");
    assert_eq!(parse(&analyse(crossed, Lalr), "b c d"), "error at 2, expected e");
}

#[test]
fn two_ways_to_end_a_list_are_a_reduce_reduce_conflict() {
    for algorithm in [Slr, Lalr, Ielr, Clr] {
        assert_eq!(conflicts(&analyse("%token id %% S: %empty | id | id S", algorithm).table), (0, 1));
    }
}

#[test]
fn the_dangling_else_conflicts_until_it_is_declared() {
    let sentence = "if e then if e then other else other";
    for algorithm in [Slr, Lalr, Ielr, Clr] {
        assert_eq!(conflicts(&analyse(DANGLING_ELSE, algorithm).table), (1, 0));
        let inner = analyse(&format!("%precedence then %precedence else {DANGLING_ELSE}"), algorithm);
        assert_eq!(conflicts(&inner.table), (0, 0));
        assert_eq!(parse(&inner, sentence), "3 3 2 1");
    }
}

#[test]
fn ambiguous_operators_conflict_until_they_are_declared() {
    for algorithm in Algorithm::ALL {
        assert_eq!(conflicts(&analyse(AMBIGUOUS, algorithm).table), (4, 0));
        let declared = analyse(&format!("%left '+' %right '*' {AMBIGUOUS}"), algorithm);
        assert_eq!(conflicts(&declared.table), (0, 0));
        assert_eq!(parse(&declared, "int + int * int"), "3 3 3 2 1");
        assert_eq!(parse(&declared, "int * int + int"), "3 3 2 3 1");
        assert_eq!(parse(&declared, "int + int + int"), "3 3 1 3 1");
        assert_eq!(parse(&declared, "int * int * int"), "3 3 3 2 2");
    }
}

#[test]
fn balanced_parentheses_parse() {
    let text = "%% S: '(' S ')' S | %empty";
    assert_eq!(class(text), Some(Slr));
    let analysis = analyse(text, Ielr);
    assert_eq!(parse(&analysis, ""), "2");
    assert_eq!(parse(&analysis, "( ( ) ) ( )"), "2 2 1 2 2 1 1");
    assert_eq!(parse(&analysis, "( ( )"), "error at 3, expected ( )");
}

#[test]
fn an_slr_grammar_passes_every_stronger_construction() {
    let text = "%token id n %% S: K ':' n | V; K: id; V: id";
    assert_eq!(class(text), Some(Slr));
    for analysis in [Slr, Lalr, Ielr, Clr].map(|algorithm| analyse(text, algorithm)) {
        assert_eq!([parse(&analysis, "id"), parse(&analysis, "id : n")], ["4 2", "3 1"]);
    }
}

#[test]
fn trailing_input_is_an_error() {
    for algorithm in Algorithm::ALL {
        let analysis = analyse("%token id %% L: '[' L ']' | id", algorithm);
        assert_eq!(parse(&analysis, "[ id ] ]"), "error at 3, expected $");
    }
}
