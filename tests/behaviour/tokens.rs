use crate::support::names;

#[test]
fn terminals_are_written_as_they_look() {
    grammar! {
        %token "=>" as Arrow;
        %token Name;
        S: () -> if "if" + '+' "+" == <<= ..= :: || "|" ";" "@" "$" "->" "=>" "(" ":=" % ELSE_IF Name "error" self 0 "\n" é;
    }
    use Token::*;
    let tokens = [
        If, If, Plus, Plus, Plus, EqEq, LtLtEq, DotDotEq, ColonColon, PipePipe, Pipe, Semi, At, Dollar, ThinArrow, Arrow,
        LParen, ColonEq, Percent, ElseIf, Name, Error, SelfValue, Num0, Newline, É,
    ];
    assert_eq!(Parser::parse(tokens.clone()), Ok(()));
    let error = Parser::parse(tokens[..13].to_vec()).unwrap_err();
    assert_eq!(names(error.expected()), "\"$\"");
    assert_eq!(error.to_string(), "expected `$`, found end of input");
}

#[test]
fn extern_tokens_match_by_their_default_names_and_may_borrow() {
    enum Tok<'text> {
        Id(&'text str),
        Comma,
        Comment,
    }
    grammar! { %extern Tok<'any>; %token id: &'any str; S: Vec<&'any str> -> $(id),* }
    let text = String::from("ab");
    let tokens = vec![Tok::Id(&text[..1]), Tok::Comma, Tok::Id(&text[1..])];
    assert_eq!(Parser::parse(tokens), Ok(vec!["a", "b"]));

    let error = Parser::parse([Tok::Id("a"), Tok::Comment]).unwrap_err();
    assert_eq!((error.span(), error.found()), (1..2, None));
    assert_eq!(error.to_string(), "expected `,` or end of input, found a token that the grammar does not use");
}

#[test]
fn extern_tokens_match_by_patterns_in_order() {
    enum Tok {
        Word(String),
        Number { value: i64 },
        Op(char),
    }
    grammar! {
        %extern Tok;
        %token let = Tok::Word(word) if word == "let";
        %token id: String = Tok::Word(word) => { word };
        %token small: u8 = Tok::Number { value } if value < 10 || value == 99 => { value as u8 };
        %token big: Tok = Tok::Number { .. };
        %token "=" = Tok::Op('=' | ':');
        S: String -> let name@id = n@small => { format!("{name}{n}") } | let id = t@big => { matches!(t, Tok::Number { .. }).to_string() };
    }
    let input = |value| [Tok::Word("let".into()), Tok::Word("x".into()), Tok::Op(':'), Tok::Number { value }];
    assert_eq!(Parser::parse(input(7)).unwrap(), "x7");
    assert_eq!(Parser::parse(input(70)).unwrap(), "true");
}

#[test]
fn a_pattern_comes_before_a_whole_variant() {
    enum Tok {
        Int(i64),
    }
    grammar! { %extern Tok; %token int: i64; %token zero = Tok::Int(0); S: i64 -> int zero }
    assert_eq!(Parser::parse([Tok::Int(5), Tok::Int(0)]), Ok(5));
}

#[test]
fn references_to_tokens_are_tokens() {
    enum Tok {
        Id(String),
        Dot,
    }
    grammar! { %extern &'t Tok; %token id: &'t str; S: Vec<&'t str> -> $(id).+ }
    let tokens = [Tok::Id("a".into()), Tok::Dot, Tok::Id("b".into())];
    assert_eq!(Parser::parse(&tokens), Ok(vec!["a", "b"]));
}

#[test]
fn characters_bytes_and_words_are_tokens() {
    grammar! {
        %parser Chars;
        %extern char;
        %token digit: u32 = c @ '0'..='9' => { c as u32 - '0' as u32 };
        N: u32 -> digit | n@N d@digit => { n * 10 + d } | n@N k => { n * 1000 } | N 'K' => { 0 };
    }
    assert_eq!(Chars::parse("42k".chars()), Ok(42_000));

    grammar! { %parser Bytes; %extern u8; %token letter: u8 = b'a'..=b'z'; W: Vec<u8> -> ($(letter)*) }
    assert_eq!(Bytes::parse("(ab)".bytes()), Ok(b"ab".to_vec()));

    grammar! { %parser Words; %extern &'s str; %token other: &'s str = _; W: &'s str -> say "," other }
    assert_eq!(Words::parse("say , hello".split(' ')), Ok("hello"));
}

#[test]
fn generated_types_have_the_traits_that_their_payloads_allow() {
    struct Opaque;
    grammar! { %parser Plain; %tokens Bare; %token thing: Opaque; Holder -> thing | - Holder }
    assert_eq!(format!("{:#}", Plain::parse([Bare::Thing(Opaque)]).unwrap()), "Holder\n└── thing");

    grammar! { %token word: &'s str; %token fixed: &'static str; %token n: f64; Line -> word fixed n }
    let token = Token::Word("a");
    assert_eq!((token.clone(), format!("{token:?}")), (token, "Word(\"a\")".to_owned()));
    assert_ne!(Token::N(1.0), Token::N(2.0));
    assert_eq!(Parser::parse([Token::Word("a"), Token::Fixed("b"), Token::N(0.5)]), Ok(Line::Word("a", "b", 0.5)));
}
