//! `check`, and what all verbs share.

use std::process::Stdio;

use serde_json::json;

use crate::{Scratch, command, lrgen, words};

const DANGLING: &str = "S -> if e then S | if e then S else S | other";

#[test]
fn a_good_grammar_gets_one_line() {
    let output = lrgen("check expr.lrg");
    assert_eq!(output.stderr, "");
    assert_eq!(output.expect(0), "expr.lrg: IELR(1), 6 productions, 12 states, no conflicts\n");
}

#[test]
fn a_conflict_is_an_error_at_its_place() {
    let output = lrgen("check dangling.y");
    output.assert_fails(1, "error: shift/reduce conflict");
    output.assert_fails(1, "--> dangling.y:4:7");
    assert!(!output.stderr.contains('\u{1b}'));
}

#[test]
fn json_is_printed_despite_conflicts() {
    let output = Scratch::new("lrg", DANGLING).run("check --json --algorithm lalr --no-examples");
    let conflict = json!({"kind": "shift/reduce", "lookahead": ["else"], "ambiguous": false, "example": null});
    let expected = json!({"algorithm": "lalr", "productions": 3, "states": 9, "shift_reduce": 1, "reduce_reduce": 0,
                          "conflicts": [conflict]});
    assert_eq!((output.json(), output.status), (expected, 1));
}

#[test]
fn an_example_is_a_whole_sentence() {
    let example = words("if e then if e then other else other");
    let conflict = json!({"kind": "shift/reduce", "lookahead": ["else"], "ambiguous": true, "example": example});
    assert_eq!(Scratch::new("lrg", DANGLING).run("check --json").json()["conflicts"], json!([conflict]));
}

#[test]
fn a_converted_file_has_the_same_table() {
    let converted = Scratch::new("rs", lrgen("convert dangling.y --algorithm clr").expect(0));
    assert!(converted.run("check").expect(0).ends_with("16 states, 1 shift/reduce conflict, as expected\n"));
    let rows = |table: String| table.lines().skip(1).map(String::from).collect::<Vec<_>>();
    let original = lrgen("table dangling.y --algorithm clr --format csv");
    assert_eq!(rows(converted.run("table --format csv").expect(0)), rows(original.expect(0)));
    lrgen("convert expr.lrg").assert_fails(2, "takes a yacc file");
}

#[test]
fn expect_must_be_exact() {
    let check = |count: usize| Scratch::new("lrg", format!("%expect {count}; {DANGLING}")).run("check");
    check(0).assert_fails(1, "expected 0 shift/reduce conflicts, found 1");
    assert!(check(1).expect(0).ends_with("1 shift/reduce conflict, as expected\n"));
    check(2).assert_fails(1, "expected 2 shift/reduce conflicts, found 1");
}

#[test]
fn the_state_limit_names_the_option() {
    for file in ["expr.lrg", "dangling.y"] {
        let output = lrgen(&format!("check {file} --algorithm clr --max-states 10"));
        output.assert_fails(2, "more than 10 states");
        output.assert_fails(2, "`--max-states` changes the limit");
        assert!(!output.stderr.contains("%max_states"));
    }
    Scratch::new("lrg", "%max_states 2; S -> a b").run("check --max-states 4").expect(0);
    lrgen("states expr.lrg --merged --max-states 12").assert_fails(2, "more than 12 states");
}

#[test]
fn a_table_that_reduces_for_ever_is_shown_but_never_run() {
    for line in
        ["check endless.y", "convert endless.y", "parse endless.y b", "parse endless.y --trace b", "graph endless.y b"]
    {
        lrgen(line).assert_fails(2, "for ever");
    }
    assert!(lrgen("table endless.y").expect(0).contains("r3"));
}

#[test]
fn every_verb_takes_every_algorithm_despite_conflicts() {
    for algorithm in ["lr0", "slr", "lalr", "ielr", "clr"] {
        for verb in ["sets", "states", "table", "graph", "classify", "report"] {
            assert!(lrgen(&format!("{verb} dangling.y --algorithm {algorithm}")).expect(0).contains("stmt"));
        }
        assert_eq!(lrgen(&format!("check dangling.y --json --algorithm {algorithm}")).json()["algorithm"], algorithm);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let good = ["check", "sets", "states", "table", "graph", "classify", "operators", "report"];
    let good = good.map(|verb| (format!("{verb} expr.lrg"), 0));
    let others = [
        ("table expr.lrg --format csv", 0),
        ("parse expr.lrg id", 0),
        ("completions bash", 0),
        ("--help", 0),
        ("check ambiguous.lrg --json", 1),
        ("operators ambiguous.lrg", 1),
        ("parse expr.lrg --json id id", 1),
    ];
    for (line, status) in good.into_iter().chain(others.map(|(line, status)| (line.to_owned(), status))) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(&words(&line)).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &[][..]), "{line}");
    }
}

#[test]
fn every_verb_has_help_with_examples_and_completions() {
    let help = lrgen("--help").expect(0);
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let verbs: Vec<&str> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|&verb| verb != "help").collect();
    assert!(verbs.contains(&"check") && verbs.contains(&"report"), "{help}");
    let script = lrgen("completions fish").expect(0);
    for verb in verbs {
        assert!(lrgen(&format!("{verb} --help")).expect(0).contains(&format!("Examples:\n  lrgen {verb} ")));
        assert!(script.contains(&format!("-a \"{verb}\"")));
    }
}

#[test]
fn the_lexer_s_patterns_are_checked_as_the_macro_checks_them() {
    let body = |hex: &str| format!(r#"%regex dec = "[0-9]+"; %regex hex = "{hex}"; S -> dec | hex"#);
    Scratch::new("lrg", body("[0-9a-f]+")).run("check").assert_fails(2, "two patterns match `0`");
    Scratch::new("lrg", body("x[0-9a-f]+")).run("check").expect(0);
}
