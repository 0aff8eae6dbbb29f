//! Conflicts as `cargo check` shows them, their fixes at work, and the manual that quotes both.
//!
//! `TRYBUILD=overwrite cargo test --test conflicts` writes the `.stderr` files afresh.
#![deny(warnings)]

use std::fs;

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/conflicts/*.rs");
}

/// Each grammar in the manual is a UI test followed by the start of its errors, or is compiled below.
#[test]
fn the_manual_quotes_real_output() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let mut cases = Vec::new();
    for entry in fs::read_dir("tests/ui/conflicts").unwrap() {
        let path = entry.unwrap().path();
        cases.push(["rs", "stderr"].map(|extension| fs::read_to_string(path.with_extension(extension)).unwrap()));
    }
    let manual = fs::read_to_string("docs/conflicts.md").unwrap();
    let mut blocks = manual.split("```").skip(1).step_by(2).peekable();
    assert!(blocks.peek().is_some());
    while let Some(block) = blocks.next() {
        let grammar = block.strip_prefix("rust").expect("a grammar comes before its errors").trim();
        if let Some(errors) = blocks.next_if(|block| block.starts_with("text")) {
            let errors = errors["text".len()..].trim();
            let is_real = cases.iter().any(|[source, output]| source.contains(grammar) && output.starts_with(errors));
            assert!(is_real, "no test gives this for\n{grammar}\n{errors}");
        } else {
            assert!(squeezed(include_str!("conflicts.rs")).contains(&squeezed(grammar)), "no test compiles\n{grammar}");
        }
    }
}

#[test]
fn the_readme_quotes_real_output() {
    let quoted = include_str!("../README.md").split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(quoted.contains("ambiguous") && include_str!("ui/conflicts/dangling_else.stderr").starts_with(quoted));
}

#[test]
fn shift_gives_an_else_to_the_nearer_if() {
    lrgen::grammar! {
        Stmt -> if cond Stmt %shift else
              | if cond Stmt else Stmt
              | go;
    }
    use Token::*;
    let tree = Parser::parse([If, Cond, If, Cond, Go, Else, Go]).unwrap();
    assert_eq!(tree.to_string(), "Stmt[if cond Stmt[if cond Stmt[go] else Stmt[go]]]");
}

#[test]
fn the_proposed_precedence_is_the_usual_one() {
    lrgen::grammar! {
        %left + -;
        %left *;
        %precedence UNARY;
        Expr -> Expr + Expr
              | Expr - Expr
              | Expr * Expr
              | - Expr %prec UNARY
              | int;
    }
    use Token::*;
    let tree = Parser::parse([Int, Plus, Minus, Int, Star, Int]).unwrap();
    assert_eq!(tree.to_string(), "Expr[Expr[int] + Expr[Expr[- Expr[int]] * Expr[int]]]");
}

#[test]
fn inlining_keeps_both_sentences_and_their_trees() {
    lrgen::grammar! {
        S -> A , x | B , y;
        %inline A -> n;
        %inline B -> n;
    }
    use Token::{Comma, N, X, Y};
    assert_eq!(Parser::parse([N, Comma, X]).unwrap().to_string(), "S[A[n] , x]");
    assert_eq!(Parser::parse([N, Comma, Y]).unwrap().to_string(), "S[B[n] , y]");
}

#[test]
fn precedence_on_an_empty_alternative_settles_its_conflict() {
    lrgen::grammar! {
        %nonassoc LOW;
        %nonassoc x;
        S -> Maybe x;
        Maybe -> %prec LOW | x;
    }
    assert!(Parser::parse([Token::X, Token::X]).is_ok() && Parser::parse([Token::X]).is_err());
}
