//! Useless and cyclic rules, and `%expect`.

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::Algorithm::Ielr;
use lrgen_core::spec::Dialect;

use crate::support::{analyse, conflicts, messages, parse, productions, read, try_analyse};

#[test]
fn useless_rules_are_dropped_with_a_warning_and_keep_their_numbers() {
    let text = "%% s: barren | 'x' | 'x' barren hidden; barren: 'x' barren; hidden: 'y'; lost: 'x' | 'x'; s: 'z'";
    let expected = [
        "warning at `barren`: `barren` derives nothing",
        "warning at `hidden`: `hidden` cannot be reached from `s`",
        "warning at `lost`: `lost` cannot be reached from `s`",
    ];
    assert_eq!(messages(text), expected);
    let analysis = Analysis::new(read(text), &mut Vec::new()).unwrap();
    assert_eq!(productions(&analysis.spec.grammar), "s -> x; s -> z");
    assert_eq!((analysis.table.automaton.states.len(), conflicts(&analysis.table)), (4, (0, 0)));
    assert_eq!(parse(&analysis, "z"), "8");
}

#[test]
fn a_start_symbol_that_derives_nothing_is_an_error() {
    assert_eq!(messages("%% s: 'w' s"), ["error at `s`: `s` derives nothing"]);
}

#[test]
fn the_macro_is_told_only_of_the_rule_that_never_ends() {
    let mut spec = read("%% s: a; a: b 'x'; b: 'y' b");
    spec.dialect = Dialect::Macro;
    let mut diagnostics = Vec::new();
    assert!(try_analyse(spec, Ielr, &mut diagnostics).is_none());
    assert_eq!(diagnostics.iter().map(|error| &error.message).collect::<Vec<_>>(), ["`b` derives nothing"]);
}

#[test]
fn a_cycle_is_an_error_even_where_conflicts_are_expected() {
    let cycle = |place: &str| [format!("error at `{place}`: cycle: `s` can derive itself without reading a token")];
    assert_eq!(messages("%expect 1 %% s: t; t: s | 'w'"), cycle("t"));
    assert_eq!(messages("%% s: %empty | s i; i: %empty | 'w'"), cycle("s i"));
}

#[test]
fn expect_allows_exactly_its_number() {
    let verdict = |directives: &str| {
        let analysis = analyse(&format!("{directives} %% e: e '+' e | a | 'n'; a: 'n' | 'm'"), Ielr);
        let wrong: Vec<String> = analysis.wrong_expectations().into_iter().map(|error| error.message).collect();
        (analysis.has_unexpected_conflicts(), wrong.join("; "))
    };
    assert_eq!(verdict("%expect 1 %expect-rr 2"), (false, String::new()));
    assert_eq!(verdict("%expect 1"), (true, String::new()));
    assert_eq!(verdict("%expect 2 %expect-rr 2"), (false, "expected 2 shift/reduce conflicts, found 1".into()));
    assert_eq!(verdict("%expect 1 %expect-rr 1"), (true, "expected 1 reduce/reduce conflict, found 2".into()));
}
