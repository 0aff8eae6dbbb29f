//! `parse`: how sentences are given, and what comes back.

use serde_json::json;

use crate::{Scratch, command, feed, lrgen, pipe_through};

#[test]
fn each_line_of_input_gets_a_line_of_json() {
    let output = Scratch::new("lrg", "E -> E + (E) | int").feed("parse --json", "int + ( int )\nint int\n\n");
    let expected = [
        json!({"accepted": true, "reductions": [2, 2, 1]}),
        json!({"accepted": false, "error_at": 1, "expected": ["+", "$"]}),
        json!({"accepted": false, "error_at": 0, "expected": ["int"]}),
    ];
    assert_eq!((output.json_lines(), output.status), (expected.into(), 1));
}

#[test]
fn input_is_decoded_like_a_file() {
    let text = "\u{feff}id\r\nid + id $\r\n";
    for bytes in [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        assert_eq!(feed("parse expr.lrg --json", bytes).expect(0).lines().count(), 2);
    }
}

#[test]
fn an_unknown_word_is_unusable_input() {
    let output = feed("parse expr.lrg --json", "id + idd\nid\n");
    output.assert_fails(2, "line 1: `idd` is not a terminal");
    output.assert_fails(2, "did you mean `id`?");
    let lines = output.json_lines();
    assert_eq!(lines[0], json!({"accepted": false, "error_at": 2, "unknown": "idd"}));
    assert_eq!(lines[1]["accepted"], true);
}

#[test]
fn terminals_that_begin_with_a_dash_are_no_options() {
    let grammar = Scratch::new("lrg", r#"S -> - x "->" -= x"#);
    assert_eq!(grammar.run("parse - x -> -= x --json").json()["accepted"], true);
    pipe_through(command(&["parse", grammar.0.path().to_str().unwrap(), "- x -> -= x"]), b"").expect(0);
}

#[test]
fn leftover_conflicts_take_the_defaults_with_a_warning() {
    let output = lrgen("parse dangling.y --json IF E THEN IF E THEN OTHER ELSE OTHER");
    output.assert_fails(0, "warning: 1 shift/reduce conflict");
    assert_eq!(output.json()["reductions"], json!([3, 3, 2, 1]));
}

#[test]
fn start_chooses_among_the_start_symbols() {
    lrgen("parse two.rs --parser Lists id").assert_fails(1, "expected `[`");
    assert_eq!(lrgen("parse two.rs --parser Lists --start Item id").expect(0), "Item\n└── id\n");
    lrgen("parse two.rs --parser Lists --start Items id").assert_fails(2, "`List` or `Item`");
}

#[test]
fn a_rule_that_shifts_end_of_input_for_ever_is_rejected() {
    let grammar = Scratch::new("y", "%token END 0\n%%\ns: 'a' t; t: END t | 'b';");
    assert!(grammar.run("parse --trace a").expect(1).ends_with("error\n"));
    grammar.run("parse --algorithm operator a").assert_fails(2, "contains the end of input");
}

#[test]
fn deep_trees_do_not_overflow_the_stack() {
    const DEPTH: usize = 50_000;
    let grammar = Scratch::new("lrg", "S -> ( S ) | x");
    let sentence = format!("{}x{}", "( ".repeat(DEPTH), " )".repeat(DEPTH));
    for algorithm in ["lalr", "operator"] {
        let tree = grammar.feed(&format!("parse --algorithm {algorithm}"), &sentence).expect(0);
        assert_eq!(tree.matches('S').count(), DEPTH + 1);
        assert!(tree.contains("S[( S[( S[x] )] )]") && tree.len() < 20 * DEPTH);
    }
}

#[test]
fn a_unary_and_a_binary_minus_cannot_have_two_precedences_by_operator_relations() {
    let grammar = Scratch::new("lrg", "%left -; %left *; %precedence NEG; E -> E - E | E * E | - E %prec NEG | id");
    let answer = grammar.run("operators --json").json();
    assert_eq!(answer["relations"]["-"]["*"], json!(["<", ">"]));
    assert_eq!(answer["relations"]["-"]["-"], json!([">"]));
}
