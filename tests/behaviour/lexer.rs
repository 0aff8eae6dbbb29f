use lrgen::{ErrorKind, Position};

#[test]
fn payloads_are_the_text_its_from_str_or_a_block_s() {
    grammar! {
        %error std::num::ParseIntError;
        %skip r"[ \t\r\n]+" "#[^\n]*";
        %regex id: &'s str = "[a-z]+";
        %regex int: u8 = "[0-9]+";
        %regex text: &'s str = r#""[^"]*""# => |quoted| { &quoted[1..quoted.len() - 1] };
        %regex hex: u8 = "0x[0-9a-f]+" =>? |digits| { u8::from_str_radix(&digits[2..], 16) };
        S: (&'s str, u8, &'s str, u8) -> a@id = b@int c@text d@hex => { (a, b, c, d) };
    }
    assert_eq!(Parser::parse_str("ab = 12 # note\r\n \"é\" 0xff"), Ok(("ab", 12, "é", 255)));

    let error = Parser::parse_str("ab =\r\n\t300").unwrap_err();
    assert_eq!(error.to_string(), "invalid value `300`: number too large to fit in target type at line 2, column 2");
    assert_eq!((error.span(), error.position()), (7..10, Some(Position { line: 2, column: 2 })));
    assert!(matches!(Parser::parse_str("a = 1 \"\" 0xfff").unwrap_err().kind(), ErrorKind::Action(_)));

    let error = Parser::parse_str("ab λ").unwrap_err();
    assert_eq!((error.kind(), error.span(), error.message().as_str()), (&ErrorKind::UnknownText, 3..5, "unrecognized text `λ`"));
    assert_eq!(Parser::parse_str("ab 42").unwrap_err().message(), "expected `=`, found `42`");
    assert!(Parser::parse_str("ab = ").unwrap_err().is_incomplete());
}

#[test]
fn the_longest_match_wins_and_then_a_keyword() {
    grammar! { %skip " "; %regex id: String = "[a-z]+"; %describe id "a name"; S: String -> get id }
    assert_eq!(Parser::parse_str("get getter").unwrap(), "getter");
    assert_eq!(Parser::parse_str("get get").unwrap_err().message(), "expected a name, found the keyword `get`");
}

#[test]
fn a_longer_token_that_fails_falls_back() {
    grammar! {
        %regex int = "[0-9]+";
        %regex float = r"[0-9]+\.[0-9]+";
        S -> $(T)*;
        T -> . | ... | int | float;
    }
    assert_eq!(Parser::parse_str("..").unwrap().to_string(), "S[T[.] T[.]]");
    assert_eq!(Parser::parse_str("7.").unwrap().to_string(), "S[T[int] T[.]]");
    assert_eq!(Parser::parse_str("7.5...").unwrap().to_string(), "S[T[float] T[...]]");
}

#[test]
fn only_what_is_declared_is_skipped() {
    grammar! { %skip " " "#[^\n]*"; %regex id: char = "[a-z]"; S: Vec<char> -> $(id "\n")* }
    assert_eq!(Parser::parse_str("a #c\nb\n"), Ok(vec!['a', 'b']));
    assert_eq!(Parser::parse_str("\n").unwrap_err().message(), "expected `id` or end of input, found `\\n`");
}

#[test]
fn a_megabyte_of_comment_needs_no_stack() {
    grammar! { %skip r"/\*([^*]|\*+[^*/])*\*+/"; S: () -> x }
    let text = format!("/*{}***/x", "a* /".repeat(250_000));
    crate::support::on_small_stack(move || assert_eq!(Parser::parse_str(&text), Ok(())));
}

#[test]
fn recovery_places_every_error() {
    grammar! { %skip r"\s+"; %regex n: u8 = "[0-9]+"; S: Vec<u8> -> $(n ";")* }
    let (value, errors) = Parser::recover_str("1;\n2 ~;\n3; 4; 5\n6; 7; 8;");
    let places: Vec<String> = errors.iter().map(|error| error.position().unwrap().to_string()).collect();
    assert_eq!((value, places), (Some((1..=8).collect()), vec!["2:3".to_owned(), "4:1".to_owned()]));
}

#[test]
fn a_from_str_error_needs_no_trait() {
    #[derive(Debug, PartialEq)]
    struct Even;
    struct Odd;
    impl std::str::FromStr for Even {
        type Err = Odd;
        fn from_str(text: &str) -> Result<Self, Odd> {
            if text.len().is_multiple_of(2) { Ok(Self) } else { Err(Odd) }
        }
    }
    grammar! { %regex run: Even = "a+"; S: Even -> run }
    assert_eq!(Parser::parse_str("aa"), Ok(Even));
    assert_eq!(Parser::parse_str("aaa").unwrap_err().message(), "invalid value `aaa`");
}
