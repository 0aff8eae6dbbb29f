//! The built-in lexer, in a crate that does not depend on logos.

lrgen::grammar! {
    %error core::num::ParseIntError;
    %skip r"\s+" "#[^\n]*";
    /// Documents a pattern.
    %regex name: &'s str = "[a-z]+";
    %regex int: u8 = "[0-9]+";
    %regex hex: u8 = "0x[0-9a-f]+" =>? |text| { u8::from_str_radix(&text[2..], 16) };
    %regex quoted: &'s str = "'[^']*'" => |text| { text.trim_matches('\'') };
    %regex yes: bool = "Y" => |_| { true };
    %regex arrow = "-+>";
    S -> $(let name = Value),*;
    Value -> int | hex | quoted | yes | arrow;
}

/// Patterns to skip that overlap, and would not survive being joined as text.
pub mod skips {
    lrgen::grammar! { %skip r"(?x) (?P<it>\x20) # a blank" "(?P<it>[ -])"; S -> a - b }
}

/// A lexer with no token.
pub mod only_skips {
    lrgen::grammar! { %skip " "; S -> %empty }
}

/// Inside a function, and put together by a macro.
#[must_use]
pub fn number(text: &str) -> Option<u8> {
    macro_rules! one {
        ($regex:literal, $payload:ty) => {
            lrgen::grammar! { %regex it: $payload = $regex; One: $payload -> it }
        };
    }
    one!("[0-9]+", u8);
    Parser::parse_str(text).ok()
}

#[test]
fn parses() {
    assert_eq!(Parser::parse_str("let a = 0x10 # c"), Ok(S::LetNameEqValueList(alloc::vec![("a", Value::Hex(16))])));
    assert_eq!(skips::Parser::parse_str("a - b"), Ok(skips::S::A));
    assert_eq!(only_skips::Parser::parse_str(" "), Ok(only_skips::S::Empty));
    assert_eq!(number("12"), Some(12));
}
