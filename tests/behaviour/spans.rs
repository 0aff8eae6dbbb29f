use std::ops::Range;

use lrgen::{ErrorKind, Spanned};

use crate::support::spanned;

#[test]
fn a_span_ignores_empty_symbols_at_either_end() {
    grammar! {
        %extern char;
        S: [Range<usize>; 3] -> { D };
        D: [Range<usize>; 3] -> m@M a b n@M all@%span => { [all, m, n] };
        M: Range<usize> -> %span | m %span;
    }
    assert_eq!(Parser::parse_spanned(spanned("{   ab }")), Ok([4..6, 1..1, 6..6]));
    assert_eq!(Parser::parse_spanned(spanned("{ m ab m}")), Ok([2..8, 2..3, 7..8]));
    assert_eq!(Parser::parse("{ab}".chars()), Ok([1..3, 1..1, 3..3]));
}

#[test]
fn spanned_marks_one_symbol_and_changes_no_table() {
    type Marks = (Vec<Spanned<()>>, Spanned<Option<()>>, Spanned<u8>);
    grammar! {
        %extern char;
        S: Marks -> xs@$(%spanned<x>)+ y@%spanned<$(y)?> n@%spanned<N> => { (xs, y, n) } | s@%span z => { panic!("{s:?}") };
        N: u8 -> (N) | n => { 1 };
    }
    let (xs, y, n) = Parser::parse_spanned(spanned("x x  (( n ))")).unwrap();
    assert_eq!(xs.into_iter().map(|x| x.span).collect::<Vec<_>>(), [0..1, 2..3]);
    assert_eq!((y, n), (Spanned { value: None, span: 3..3 }, Spanned { value: 1, span: 5..12 }));
}

#[test]
fn a_span_in_an_inline_rule_is_that_rule_s() {
    grammar! { %extern char; S: Range<usize> -> a Inner d; %inline Inner: Range<usize> -> b c %span }
    assert_eq!(Parser::parse_spanned(spanned("a b c d")), Ok(2..5));
}

#[test]
fn trees_can_hold_spans() {
    grammar! { %extern char; E -> - %spanned<E> %span | x }
    let tree = Parser::parse_spanned(spanned(" - x")).unwrap();
    assert_eq!(tree.to_string(), "E[- E[x]]");
    assert_eq!(tree, E::Minus(Spanned { value: E::X.into(), span: 3..4 }, 1..4));
}

#[test]
fn every_form_of_spanned_token_fits() {
    grammar! { S: Range<usize> -> a b %span }
    use Token::*;
    assert_eq!(Parser::parse_spanned([(A, 1..2), (B, 4..6)]), Ok(1..6));
    assert_eq!(Parser::parse_spanned([(1, A, 2), (4, B, 6)]), Ok(1..6));
    assert_eq!(Parser::parse_spanned([Spanned { value: A, span: 1..2 }, Spanned { value: B, span: 4..6 }]), Ok(1..6));
    assert_eq!(Parser::parse_spanned([Ok::<_, ()>((A, 1..2)), Ok((B, 4..6))]), Ok(1..6));

    let error = Parser::parse_spanned([(Ok(A), 1..2), (Err(()), 3..5)]).unwrap_err();
    assert_eq!((error.span(), error.to_string().as_str(), error.is_incomplete()), (3..5, "invalid token", false));
    let error = Parser::parse_spanned([Ok((1, A, 2)), Ok((2, B, 3)), Err(7)]).unwrap_err();
    assert_eq!((error.span(), error.kind()), (3..3, &ErrorKind::Lexer(7)));
    assert_eq!(Parser::parse_spanned([(Err("stray"), 0..1)]).unwrap_err().to_string(), "invalid token: stray");
    assert_eq!(Parser::parse_spanned([(A, 1..2)]).unwrap_err().span(), 2..2);
}
