use lrgen::{ErrorKind, Position};

use crate::support::names;

#[test]
fn expected_is_judged_before_the_bad_token_reduces_anything() {
    grammar! { %extern char; E: () -> E + T | T; T: () -> T * F | F; F: () -> (E) | x | x ! }
    let expected = |text: &str| names(Parser::parse(text.chars()).unwrap_err().expected());
    assert_eq!(expected("x)"), "+ * ! $");
    assert_eq!(expected("(x+x*x"), "+ * ) !");
    assert_eq!(expected("((x))("), "+ * $");
    assert_eq!(expected("x+"), "( x");
}

#[test]
fn expected_survives_empty_rules_that_overwrite_the_stack() {
    grammar! { %extern char; S: () -> [A B C] | (A B C); A: () -> a a a | a a a a; B: () -> | b; C: () -> | c }
    assert_eq!(names(Parser::parse("[aaa)".chars()).unwrap_err().expected()), "] a b c");
}

#[test]
fn expected_never_has_error_and_messages_use_descriptions() {
    grammar! {
        %describe n "a number";
        P: () -> $(St)*;
        St: () -> set id n | error ";";
    }
    use Token::*;
    let error = Parser::parse([Set, Id, Semi]).unwrap_err();
    assert_eq!((names(error.expected()).as_str(), error.to_string().as_str()), ("n", "expected a number, found `;`"));
    assert_eq!(Parser::recover([Set, Id, Semi]).1, [error]);
    assert_eq!(Parser::parse([N]).unwrap_err().to_string(), "expected `set` or end of input, found a number");
}

#[test]
fn terminals_with_one_description_are_listed_once() {
    grammar! { %describe + - "*" "an operator"; S: () -> x | S + x | S - x | S * x }
    assert_eq!(Parser::parse([Token::X, Token::X]).unwrap_err().to_string(), "expected an operator or end of input, found `x`");
}

#[test]
fn a_long_list_is_cut_short() {
    grammar! { %extern char; S: () -> a | b | c | d | e | f | g | h | i | j z }
    let error = Parser::parse(['z']).unwrap_err();
    assert_eq!(error.to_string(), "expected `a`, `b`, `c`, `d`, `e`, `f` or one of 4 others, found `z`");
    assert_eq!(error.expected().len(), 10);
}

#[test]
fn what_closes_and_keywords_survive_the_cut() {
    grammar! { S: () -> x After; After: () -> + | - | * | / | < | > | ! | ^ | & | then | "}" | , }
    let error = Parser::parse([Token::X, Token::X]).unwrap_err();
    assert_eq!(error.to_string(), "expected `!`, `&`, `*`, `,`, `then`, `}` or one of 6 others, found `x`");
}

#[test]
fn an_error_is_a_plain_error_even_from_borrowed_tokens() {
    grammar! { %token id: &'s str; S: &'s str -> id }
    fn first(text: &str) -> Result<&str, Box<dyn std::error::Error + Send + Sync>> {
        Ok(Parser::parse(text.split(' ').map(Token::Id))?)
    }
    assert_eq!(first("a b").unwrap_err().to_string(), "expected end of input, found `id`");
}

#[test]
fn max_depth_is_exact_and_the_same_for_every_way_to_parse() {
    grammar! { %extern char; %max_depth 5; S: () -> (S) | x }
    assert_eq!(Parser::parse("(((x)))".chars()), Ok(()));
    let error = Parser::parse("((((x))))".chars()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::TooDeep(5), 5..6));
    assert_eq!(error.to_string(), "the input nests too deeply: the limit is 5 symbols");
    assert_eq!(Parser::recover("((((x))))".chars()), (None, vec![error.clone()]));
    let mut parser = Parser::new();
    assert_eq!("((((x))))".chars().try_for_each(|token| parser.push(token)), Err(error));
}

#[test]
fn positions_count_characters_and_both_line_ends() {
    let at = |text, offset| Position::of(text, offset).to_string();
    assert_eq!(at("a\r\nb", 3), "2:1");
    assert_eq!([at("a\r\nb", 1), at("a\r\nb", 2)], ["1:2", "1:2"]);
    assert_eq!(at("\t\té😀x", 8), "1:5");
    assert_eq!(at("é", 1), "1:1");
    assert_eq!(at("\u{feff}ab", 4), "1:2");
    assert_eq!(at("a\n", 99), "2:1");

    let text = b"\xef\xbb\xbfa\r\n\xff\xc3\xa9\n\nb";
    let mut locator = lrgen::Locator::new(text);
    for offset in (0..200).map(|step| step * step % 17) {
        assert_eq!(locator.position(offset), Position::of(text, offset), "{offset}");
    }
    assert_eq!(Position::of(text, 9).to_string(), "2:3");
}
