use std::cell::Cell;

use lrgen::ErrorKind;

use crate::support::{repairs, spanned};

mod statements {
    grammar! {
        %extern &'s str;
        %error std::num::ParseIntError;
        %token n: &'s str = text if text.starts_with(|first: char| first.is_ascii_digit());
        P: Vec<Option<u8>> -> $(St)*;
        St: Option<u8> -> v@V ";" => { Some(v) } | [v@V] => { Some(v) } | error ";" => { None };
        V: u8 -> text@n =>? { text.parse() };
    }

    /// The value, and where the errors start. `@` is a lexer's error.
    pub fn recover(text: &str) -> (Option<Vec<Option<u8>>>, Vec<usize>) {
        let tokens = text.split(' ').enumerate().map(|(at, word)| (if word == "@" { Err(()) } else { Ok(word) }, at..at + 1));
        let (value, errors) = Parser::recover_spanned(tokens);
        (value, errors.iter().map(|error| error.span().start).collect())
    }
}

#[test]
fn an_error_production_takes_the_bad_statement() {
    assert_eq!(statements::recover("1 ] ; 2 ;"), (Some(vec![None, Some(2)]), vec![1]));
    assert_eq!(statements::recover("1 ; ] ] ] ; ] ; 2 ;"), (Some(vec![Some(1), None, None, Some(2)]), vec![2, 6]));
}

#[test]
fn lexer_errors_unknown_tokens_and_failed_actions_join_the_list() {
    assert_eq!(statements::recover("1 ; @ ; 300 ; 4 ;"), (Some(vec![Some(1), None, None, Some(4)]), vec![2, 4]));
    assert_eq!(statements::recover("what @ @ ; 4 ;"), (Some(vec![None, Some(4)]), vec![0, 1, 2]));
}

#[test]
fn at_the_end_an_unfinished_error_production_gives_way() {
    assert_eq!(statements::recover("[ 1"), (Some(vec![Some(1)]), vec![2]));
    assert_eq!(statements::recover("1 ; 2 3"), (Some(vec![Some(1)]), vec![3]));
    assert_eq!(statements::recover(&["]"; 100_000].join(" ")), (Some(vec![]), vec![0]));
}

#[test]
fn errors_soon_after_a_bare_error_production_stay_quiet() {
    grammar! { %extern char; P: Vec<bool> -> $(St)*; St: bool -> a b c d => { true } | error => { false } }
    let (value, errors) = Parser::recover("bacacabcdb".chars());
    assert_eq!(errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [0, 9]);
    assert_eq!(value, Some(vec![false, false, false, true, false]));
}

#[test]
fn an_error_symbol_spans_what_it_replaces() {
    grammar! { %extern char; S: std::ops::Range<usize> -> (e@%spanned<error>) => { e.span } | (a b c) %span }
    assert_eq!(Parser::recover_spanned(spanned("( a b a a )")).0, Some(2..9));
}

#[test]
fn an_action_that_fails_on_error_does_not_loop() {
    grammar! { %extern char; %error &'static str; P: () -> $(St)*; St: () -> a b | error =>? { Err("again") } }
    let (value, errors) = Parser::recover("bab".chars());
    assert_eq!((value, errors.len()), (None, 2));
}

mod calls {
    use super::*;

    grammar! {
        %extern char;
        %context runs: &Cell<usize>;
        %token n: u32 = c @ '0'..='9' => { c as u32 - '0' as u32 };
        E: u32 -> a@E + b@T => { runs.set(runs.get() + 1); a + b } | T;
        T: u32 -> n | (E) | f [all@$(E),+] => { all.iter().sum() };
    }

    pub fn recover(text: &str) -> (Option<u32>, Vec<String>, usize) {
        let runs = Cell::new(0);
        let (value, errors) = Parser::recover(text.chars(), &runs);
        (value, errors.iter().map(repairs).collect(), runs.get())
    }
}

#[test]
fn the_cheapest_repair_is_applied_and_actions_run_once() {
    assert_eq!(calls::recover("(1+2"), (Some(3), vec!["insert `)`".into()], 1));
    assert_eq!(calls::recover("f[1,,2]"), (Some(3), vec!["delete `,`".into()], 0));
    assert_eq!(calls::recover("f[(1]+1+1+1++2"), (Some(6), vec!["insert `)`".into(), "delete `+`".into()], 4));
    assert_eq!(calls::recover("1+~~~~~~~~~~~~~~~~~~~~2").0, Some(3));
}

#[test]
fn of_equal_repairs_the_one_that_parses_furthest_wins() {
    assert_eq!(calls::recover("f1+1+1+1+1]").1, ["insert `[`"]);
    assert_eq!(calls::recover("f1+1+1+1+1").1.len(), 2);
}

#[test]
fn a_separator_is_inserted_before_an_operator() {
    assert_eq!(calls::recover("f[12]").1, ["insert `,`"]);
}

#[test]
fn more_open_brackets_than_the_search_can_afford_are_still_closed() {
    let (value, repairs, _) = calls::recover(&format!("{}1", "(f[".repeat(30)));
    assert_eq!((value, repairs), (Some(1), vec![["insert `]`, insert `)`"; 30].join(", ")]));
}

#[test]
fn a_payload_is_inserted_only_from_a_filler() {
    assert_eq!(calls::recover(""), (None, vec![String::new()], 0));
    grammar! { %token n: i64; %fill n => { -1 }; S: i64 -> (n) }
    let (value, errors) = Parser::recover([Token::LParen, Token::RParen]);
    assert_eq!((value, repairs(&errors[0]).as_str()), (Some(-1), "insert `n`"));
}

#[test]
fn with_no_error_production_a_failed_action_costs_the_value_but_no_later_error() {
    grammar! {
        %extern char;
        %error char;
        %token n: char = '0'..='9';
        S: Vec<char> -> [$(N),*];
        N: char -> c@n =>? { if c < '5' { Ok(c) } else { Err(c) } };
    }
    let (value, errors) = Parser::recover("[1,7,2,8,3,4".chars());
    let kinds: Vec<_> = errors.into_iter().map(lrgen::ParseError::into_kind).collect();
    assert_eq!((value, kinds), (None, vec![ErrorKind::Action('7'), ErrorKind::Action('8'), ErrorKind::Syntax]));
}

#[test]
fn garbage_ends() {
    let mut random = lrgen_testkit::Rng::new(7);
    let garbage: String = (0..100_000).map(|_| b"1+()f[],~"[random.below(9)] as char).collect();
    assert!(calls::recover(&garbage).1.len() > 100);
    assert_eq!(calls::recover(&"(".repeat(100_000)).1.len(), 1);
}

#[test]
fn many_errors_on_a_deep_right_recursive_stack_end() {
    grammar! { %extern char; L: () -> a L | a | (error) }
    assert_eq!(Parser::recover("aaaa)".repeat(20_000).chars()).1.len(), 20_000);
}
