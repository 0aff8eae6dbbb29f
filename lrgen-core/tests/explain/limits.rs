//! Large and hard grammars get few errors, and the same ones each time.

use lrgen_core::explain::{self, MAX_ERRORS};

use crate::{analyse, errors, only_error};

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

/// Sixteen levels of operators over `n`, with `inner` in brackets.
fn ladder(name: &str, inner: &str) -> String {
    let rung = |i: usize| format!("{name}{i}: () -> {name}{i} o{i} {name}{next} | {name}{next};", next = i + 1);
    format!("{} {name}16: () -> n | ({inner});", joined(16, " ", rung))
}

#[test]
fn thirty_operators_are_one_short_error() {
    let error = only_error(&format!("E -> {} | n", joined(30, " | ", |i| format!("E o{i} E"))));
    assert_eq!(
        error.message,
        "shift/reduce conflict on `o0`, `o1`, `o2`, `o3`, `o4` and 25 more: the grammar is ambiguous"
    );
    assert_eq!(error.notes[3], "this error stands for 900 conflicts with one cause, in this alternative and 29 others");
    assert_eq!(error.related.len(), 1);
}

#[test]
fn ten_causes_are_shown_and_the_rest_counted() {
    let rules = joined(13, " ", |i| format!("T{i} -> if{i} T{i} | if{i} T{i} else T{i} | x{i};"));
    let analysis = analyse(&format!("S -> {}; {rules}", joined(13, " | ", |i| format!("T{i}"))));
    let (errors, causes) = (explain::diagnostics(&analysis), explain::causes(&analysis, true));
    assert_eq!((errors.len(), causes.len()), (MAX_ERRORS + 1, 13));
    assert_eq!(errors[MAX_ERRORS].message, "3 more causes of conflicts are not shown; the next is here");
    assert!(errors.is_sorted_by_key(|error| error.place) && causes.iter().all(|cause| cause.ambiguous));
    assert_eq!(errors, explain::summarize(&causes));

    let bare = explain::causes(&analysis, false);
    assert_eq!(bare.len(), 13);
    assert!(bare.iter().all(|cause| cause.example.is_none() && !cause.ambiguous && cause.diagnostic.helps.is_empty()));
    assert!(bare[0].diagnostic.notes[0].contains("read `else` as part of `T0 -> if0 T0 else T0`"));
}

#[test]
fn two_ladders_over_the_same_operators_are_ambiguous() {
    let error = only_error(&format!("S -> L0 | M0; {} {}", ladder("L", "L0"), ladder("M", "M0")));
    assert_eq!(error.notes[0], "this input can be read in two ways:\n  n •");
    assert!(error.notes[1].lines().count() <= 5, "{}", error.notes[1]);
}

#[test]
fn when_the_search_gives_up_two_sentences_still_appear() {
    let source = format!("S -> L0 x | M0 y; {} {}", ladder("L", "L0"), ladder("M", "M0"));
    let error = only_error(&source);
    assert!(error.message.ends_with("one token of lookahead cannot decide"), "{error:#?}");
    assert!(error.notes[0].ends_with("\n  n • o0 n x\n  n • o0 n y"), "{error:#?}");
    assert_eq!(errors(&source), [error]);
}

#[test]
fn a_sentence_too_long_to_find_leaves_a_plain_error() {
    for bottom in ["x", "ε"] {
        let doubling = joined(70, " ", |i| format!("D{i}: () -> D{next} D{next};", next = i + 1));
        let error = only_error(&format!("S -> D0 E; E -> E + E | n; {doubling} D70 -> {bottom}"));
        assert_eq!(error.message, "shift/reduce conflict on `+`");
        assert!(error.helps[0].contains("%left +;"), "{error:#?}");
    }
}

#[test]
fn long_sentences_and_deep_trees_are_cut_short() {
    let nest = joined(300, " ", |i| format!("N{i}: () -> a N{};", i + 1));
    let error = only_error(&format!("S -> N0 x | N0 x x; {nest} N300: () -> b | b x"));
    assert!(error.notes[0].contains("\n  … a a"), "{error:#?}");
    assert!(error.notes.iter().all(|note| note.len() < 20_000 && note.lines().count() < 30), "{error:#?}");
}
