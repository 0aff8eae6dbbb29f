//! What an error says, and where it points. `tests/ui/conflicts` has whole messages.

use lrgen_core::explain::{self, Kind};
use lrgen_testkit::show_sentence;

use crate::{analyse, errors, only_error};

/// The example of each cause, with its dot.
fn examples(source: &str) -> Vec<String> {
    let analysis = analyse(source);
    let show = |cause: explain::Cause| {
        let example = cause.example.expect("it has an example");
        let (before, after) = example.sentence.split_at(example.dot);
        [before, after].map(|half| show_sentence(&analysis.spec.grammar, half)).join(" • ").trim().to_owned()
    };
    explain::causes(&analysis, true).into_iter().map(show).collect()
}

#[test]
fn both_readings_are_drawn_in_the_same_columns() {
    let notes = only_error("%left +; S -> print E; E -> E + E | E * E | int").notes;
    assert_eq!(notes[0], "this input can be read in two ways:\n  print int + int • * int");
    assert!(notes[1].ends_with("(reduce)\n  E + E • * E\n  └ E ┘\n  └─── E ───┘"), "{}", notes[1]);
    assert!(notes[2].ends_with("(shift)\n  E + E • * E\n      └─ E ─┘\n  └─── E ───┘"), "{}", notes[2]);
}

#[test]
fn the_two_examples_share_their_prefix() {
    assert_eq!(examples(r#"S -> A ";" | B ";"; A -> "@" n; B -> ! V | "@" V; V -> n"#), ["@ n • ;"]);
    let error = only_error("S -> A , x | B , y; A -> n; B -> n");
    assert!(error.notes[0].ends_with("\n  n • , x\n  n • , y") && !error.message.contains("ambiguous"), "{error:#?}");
}

#[test]
fn examples_go_round_what_precedence_forbids() {
    // The shortest `P` before `x` would be empty, but `x` is shifted there.
    let source = "S -> P x E | x; P -> ε %shift x | y y; E -> E + E | n";
    assert_eq!(examples(source), ["y y x n + n • + n"]);
    // Without `%nonassoc`, `n < n < n` would be an ambiguity too.
    assert_eq!(examples("%nonassoc <; E -> E < E | E + E | n"), ["n < n • + n"]);
}

#[test]
fn examples_avoid_the_error_token() {
    assert_eq!(examples("E -> E + E | error | a b c"), ["a b c + a b c • + a b c"]);
}

#[test]
fn a_conflict_that_precedence_cuts_off_has_no_example() {
    let analysis = analyse("S -> P x | x E; P -> ε %reduce x; E -> E + E | n");
    let [cause] = &explain::causes(&analysis, true)[..] else { panic!("one cause") };
    assert!(cause.example.is_none() && !cause.ambiguous, "{cause:#?}");
    assert!(cause.diagnostic.notes.iter().any(|note| note.contains("declarations may rule one out")), "{cause:#?}");
}

#[test]
fn an_example_names_its_start_symbol() {
    let analysis = analyse("%start S, E as Other; S -> x; E -> E + E | n");
    assert_eq!(explain::causes(&analysis, true)[0].example.as_ref().unwrap().start, 1);
}

#[test]
fn a_weak_algorithm_does_not_hide_a_real_conflict() {
    let analysis = analyse("%algorithm slr; S -> L = R | R | E; L -> * R | id; R -> L; E -> E + E | n");
    let causes = explain::causes(&analysis, true);
    let verdicts: Vec<_> = causes.iter().map(|cause| (cause.kind, cause.diagnostic.message.as_str())).collect();
    let expected = [
        (Kind::ShiftReduce, "shift/reduce conflict on `=`: SLR(1) is too weak for this grammar"),
        (Kind::ShiftReduce, "shift/reduce conflict on `+`: the grammar is ambiguous"),
    ];
    assert_eq!(verdicts, expected);
    assert!(causes[0].diagnostic.notes[0].ends_with("\n  * id • = id\n    id • = id"), "{causes:#?}");
}

#[test]
fn accepting_is_an_action_with_no_rule() {
    let error = only_error("%algorithm lr0; S -> T x | y; T -> S");
    assert!(error.notes[2].starts_with("for the second, it must accept the input\n"), "{error:#?}");
    assert!(error.related.is_empty() && !format!("{error:?}").contains("S'"), "{error:#?}");
}

#[test]
fn a_shared_repetition_is_reported_where_it_conflicts() {
    let spec = analyse("S -> a $(x)+ | b $(x)+ $(x)+").spec;
    let second = spec.grammar[spec.grammar.start_symbols().next().unwrap()].productions[1];
    assert_eq!(only_error("S -> a $(x)+ | b $(x)+ $(x)+").place, spec.origin(second).place);
    assert_eq!(errors("S -> $(a)* $(a)*").len(), 1);
}

#[test]
fn a_mid_rule_action_has_no_name() {
    let error = only_error("%%\ns : 'a' { f(); } 'b' 'c' | 'a' 'b' 'b';");
    assert!(error.notes[1].contains("run the mid-rule action") && !format!("{error:?}").contains('@'), "{error:#?}");
    assert_eq!(error.helps, ["to put off the decision, move the mid-rule action to the end of its alternative"]);
}

#[test]
fn a_yacc_rule_may_read_the_end_of_input() {
    assert_eq!(examples("%token END 0\n%%\ns : a END | b END; a : 'n'; b : 'n';"), ["n •"]);
}

#[test]
fn blank_terminals_stay_visible() {
    let error = only_error(r"%extern char; E -> E '\n' E | ' '");
    assert!(error.message.starts_with(r#"shift/reduce conflict on `"\n"`"#), "{error:#?}");
    assert!(error.notes[0].ends_with(r#"" " "\n" " " • "\n" " ""#), "{error:#?}");
}

#[test]
fn an_empty_alternative_may_take_a_precedence_in_yacc() {
    let (source, mut warnings) = ("%nonassoc LOW\n%nonassoc 'x'\n%%\ns : o 'x' ; o : %prec LOW | 'x' ;", Vec::new());
    let spec = lrgen_core::yacc::read(source, &mut warnings).unwrap();
    let analysis = lrgen_core::analysis::Analysis::new(spec, &mut warnings).unwrap();
    assert_eq!((warnings, explain::diagnostics(&analysis)), (vec![], vec![]));
}
