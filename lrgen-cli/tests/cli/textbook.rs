//! The worked examples of chapter 4 of the Dragon Book, and snapshots of the text output.

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::{Scratch, lrgen, transcript};

#[test]
fn the_slr_table_is_numbered_as_in_the_book() {
    let table = "\
state,+,*,(,),id,$,E,T,F
0,,,s4,,s5,,1,2,3
1,s6,,,,,acc,,,
2,r2,s7,,r2,,r2,,,
3,r4,r4,,r4,,r4,,,
4,,,s4,,s5,,8,2,3
5,r6,r6,,r6,,r6,,,
6,,,s4,,s5,,,9,3
7,,,s4,,s5,,,,10
8,s6,,,s11,,,,,
9,r1,s7,,r1,,r1,,,
10,r3,r3,,r3,,r3,,,
11,r5,r5,,r5,,r5,,,
";
    assert_eq!(lrgen("table expr.lrg --algorithm slr --format csv").expect(0), table);
}

#[test]
fn the_canonical_table_and_its_merged_states_are_the_books() {
    let table = "state,c,d,$,S,C\n0,s3,s4,,1,2\n1,,,acc,,\n2,s6,s7,,,5\n3,s3,s4,,,8\n4,r3,r3,,,\n5,,,r1,,\n\
                 6,s6,s7,,,9\n7,,,r3,,\n8,r2,r2,,,\n9,,,r2,,\n";
    assert_eq!(lrgen("table pairs.lrg --algorithm clr --format csv").expect(0), table);
    assert!(lrgen("states pairs.lrg --algorithm clr --state 3").expect(0).contains("C -> c • C, c/d\n"));
    let states = lrgen("states pairs.lrg --algorithm lalr --merged --json").json_lines();
    let merged: Value = states.iter().map(|state| state["merged"].clone()).collect();
    assert_eq!(merged, json!([[0], [1], [2], [3, 6], [4, 7], [5], [8, 9]]));
}

#[test]
fn each_class_has_a_grammar_that_the_one_below_lacks() {
    // LL(1), operator-precedence, LR(0), SLR(1), LALR(1), LR(1)
    let cases = [
        ("S -> ( S ) | x", "yyyyyy"),
        ("S -> S + x | x", "nyyyyy"),
        ("S -> x + S | x", "nynyyy"),
        ("S -> L = R | R; L -> * R | id; R -> L", "nynnyy"),
        ("S -> A a A b | B b B a; A -> ε; B -> ε", "ynnnyy"),
        ("S -> a A d | b B d | a B e | b A e; A -> c; B -> c", "nynnny"),
        ("%left +; S -> S + S | x", "nnnnnn"),
    ];
    for (grammar, expected) in cases {
        let answer = Scratch::new("lrg", grammar).run("classify --json").json();
        let classes = answer["classes"].as_array().unwrap();
        let members: String = classes.iter().map(|class| if class["member"] == true { 'y' } else { 'n' }).collect();
        assert_eq!(members, expected, "{grammar}");
        assert!(classes.iter().all(|class| class["reason"].is_string() != class["member"]), "{answer}");
    }
}

#[test]
fn lr1_is_decided_even_if_its_automaton_is_too_large() {
    let last = |line: &str| lrgen(line).json()["classes"][5].clone();
    let verdict = last("classify expr.lrg --json --max-states 12");
    assert_eq!((&verdict["member"], &verdict["states"]), (&json!(true), &Value::Null));
    let verdict = last("classify ranked.lrg --json --max-states 15");
    assert_eq!(
        (&verdict["member"], &verdict["settled"], &verdict["states"]),
        (&json!(false), &json!(true), &Value::Null)
    );
}

#[test]
fn the_manual_shows_what_the_command_prints() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/cli.md")).unwrap();
    let blocks = manual.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("\n$ lrgen ").skip(1)).collect();
    assert!(examples.len() > 10);
    for (line, shown) in examples.into_iter().map(|example| example.split_once('\n').unwrap()) {
        assert_eq!(lrgen(line).stdout, format!("{shown}\n"), "{line}");
    }
}

#[test]
fn sets() {
    assert_snapshot!(transcript(&["sets predictive.lrg", "sets pairs.lrg --json"]));
}

#[test]
fn states() {
    assert_snapshot!(transcript(&[
        "states pairs.lrg --algorithm lalr --merged",
        "states expr.lrg --algorithm slr --state 2 --state 4",
        "states ranked.lrg --state 8 --state 9 --state 10",
        "states ranked.lrg --state 8 --json",
        "states dangling.y --state 6",
        "states expr.lrg --state 12",
    ]));
}

#[test]
fn tables() {
    assert_snapshot!(transcript(&[
        "table expr.lrg --algorithm lr0",
        "table ambiguous.lrg --format markdown",
        "table dangling.y --json",
        "table expr.lrg --algorithm operator",
    ]));
}

#[test]
fn parses() {
    assert_snapshot!(transcript(&[
        "parse expr.lrg id * id + id",
        "parse expr.lrg --algorithm slr --trace --derivation id * id + id",
        "parse predictive.lrg id",
        "parse predictive.lrg --trace id",
        "parse expr.lrg --trace ( id id",
    ]));
}

#[test]
fn graphs() {
    assert_snapshot!(transcript(&["graph pairs.lrg", "graph dangling.y --state 6", "graph predictive.lrg id"]));
}

#[test]
fn classes() {
    assert_snapshot!(transcript(&[
        "classify expr.lrg",
        "classify predictive.lrg",
        "classify ranked.lrg",
        "classify dangling.y",
    ]));
}

#[test]
fn operators() {
    assert_snapshot!(transcript(&[
        "operators expr.lrg",
        "operators ambiguous.lrg",
        "operators ambiguous.lrg --json",
        "operators ranked.lrg",
        "operators pairs.lrg",
        "parse ambiguous.lrg --algorithm operator id",
        "parse ranked.lrg --algorithm operator --trace id + id * id",
        "parse ranked.lrg --algorithm operator --trace id id",
        "parse ranked.lrg --algorithm operator id +",
        "parse ranked.lrg --algorithm operator id < id < id",
    ]));
}
