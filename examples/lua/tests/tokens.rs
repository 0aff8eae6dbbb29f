use crate::ast::Number::{Float, Integer};
use crate::grammar::Token;
use crate::lexer::Lexer;

fn tokens(source: &[u8]) -> Vec<Result<Token<'_>, &'static str>> {
    Lexer::new(source).map(|(token, _)| token).collect()
}

#[test]
fn numerals_have_their_values() {
    for (text, value) in [
        ("345", Integer(345)),
        ("0xBEBADA", Integer(0xBE_BADA)),
        ("9223372036854775807", Integer(i64::MAX)),
        ("9223372036854775808", Float(2f64.powi(63))),
        ("0x1ffffffffffffffff", Integer(-1)),
        ("3.", Float(3.0)),
        (".5", Float(0.5)),
        ("250.0e-2", Float(2.5)),
        ("34E+1", Float(340.0)),
        ("0x0.1E", Float(30.0 / 256.0)),
        ("0xA23p-4", Float(162.1875)),
        ("0x.8", Float(0.5)),
        ("0X1.921FB54442D18P+1", Float(std::f64::consts::PI)),
        ("0x1.00000000000008000001", Float(1.0 + f64::EPSILON)),
        ("0x1p-1074", Float(5e-324)),
        ("0x1p99999999999999999999", Float(f64::INFINITY)),
        ("0x0p99999", Float(0.0)),
    ] {
        assert_eq!(tokens(text.as_bytes()), [Ok(Token::Number(value))], "{text}");
    }
    assert_eq!(tokens(b"0xe+1").len(), 3);
    for text in ["3x", "1..2", "1e", "1e+", "0x", "0x.", "0xp1", "0x1p", "0x1p1.5", "0x1pinf", "0x1.2.3", "1_0"] {
        assert_eq!(tokens(text.as_bytes()), [Err("malformed number")], "{text}");
    }
}

#[test]
fn strings_have_their_bytes() {
    let cases: [(&[u8], &[u8]); 8] = [
        (br#"'\a\b\f\n\r\t\v\\\"\'"'"#, b"\x07\x08\x0c\n\r\t\x0b\\\"'\""),
        (br#""\x41\0\65\0655\255""#, b"A\0AA5\xff"),
        (br"'\u{41}\u{7ff}\u{800}\u{00001F600}'", "A\u{7ff}\u{800}😀".as_bytes()),
        (br"'\u{D800}\u{7FFFFFFF}'", b"\xed\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf"),
        (b"'a\\\r\nb\\z \n\t c'", b"a\nbc"),
        (b"'caf\xe9\0'", b"caf\xe9\0"),
        (b"[[\r\na\\n\n\rb\r\r]]", b"a\\n\nb\n\n"),
        (b"[==[]]]=]]===]]==]", b"]]]=]]===]"),
    ];
    for (source, bytes) in cases {
        assert_eq!(tokens(source), [Ok(Token::String(bytes.to_vec()))], "{}", source.escape_ascii());
    }
}

#[test]
fn a_bad_token_is_one_error() {
    let escapes = [r"'\q'", r"'\x4'", r"'\256'", r"'\u41'", r"'\u{}'", r"'\u{41'", r"'\u{80000000}'"];
    for text in escapes.into_iter().chain(["'a", "'a\\", "[[a]=]", "[==", "--[=[ ]]", "λ", "!"]) {
        assert!(matches!(tokens(text.as_bytes())[..], [Err(_)]), "{text}");
    }
    assert_eq!(tokens(b"'a\nb"), [Err("unfinished string"), Ok(Token::Name("b"))]);
}

#[test]
fn comments_and_a_first_line_with_a_hash_are_skipped() {
    let source = b"\xef\xbb\xbf#!/bin/lua\n--[==[ ]] \n ]==] a --[= \xff\r# --[[]]\x0b\x0c b --";
    assert_eq!(tokens(source), [Token::Name("a"), Token::Hash, Token::Name("b")].map(Ok));
}
