use lrgen::ErrorKind;

use crate::support::on_small_stack;

#[test]
fn the_empty_language_has_one_sentence() {
    grammar! { S -> ε }
    assert_eq!(Parser::parse([]), Ok(S::Empty));
}

#[test]
fn ten_million_brackets_nest_on_a_small_thread() {
    grammar! { S: () -> (S) | x }
    use std::iter::repeat_n;
    let nested = |depth| repeat_n(Token::LParen, depth).chain([Token::X]).chain(repeat_n(Token::RParen, depth));
    on_small_stack(move || assert_eq!(Parser::parse(nested(10_000_000)), Ok(())));
}

#[test]
fn endless_nesting_stops_at_the_default_limit() {
    grammar! { S: () -> (S) | x }
    let error = Parser::parse(std::iter::repeat(Token::LParen)).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooDeep(1 << 24));
    assert!((1 << 24..=(1 << 24) + 4096).contains(&error.span().start), "{:?}", error.span());
}
