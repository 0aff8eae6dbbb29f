//! Every part of the grammar language, so that all generated code meets the lints.

/// Trees of every shape.
pub mod trees {
    lrgen::grammar! {
        /// Documents the parser.
        %parser pub Trees;
        /// Documents the token enum.
        %tokens Lexeme;
        /// Documents a token.
        %token int: i64;
        %token name: &'s str;
        %token text: alloc::string::String;
        /// Documents an entry point.
        %start value as Values;
        %left +;

        /// Documents a rule.
        File -> $(Item)* %span;
        Item ->
            /// Documents an alternative.
            let name $(: %spanned<name>)? = value ";"
            | Parens<$(name = value),*>
            | error ";"
            | a b c d e f g h i j %as Ten;
        value -> value + value | int | text | [$(value),+ $(,)?] | Unit;
        Unit -> ! | < Nothing >;
        Nothing -> ε;
        Parens<X> -> (X);
    }

    #[test]
    fn parses() {
        assert_eq!(Values::parse([Lexeme::Int(1)]), Ok(value::Int(1)));
    }
}

/// Actions of every shape.
pub mod actions {
    use alloc::boxed::Box;
    use alloc::string::String;
    use alloc::vec::Vec;
    use core::num::TryFromIntError;

    fn byte<T>(number: T) -> Result<u8, TryFromIntError>
    where
        u8: core::convert::TryFrom<T, Error = TryFromIntError>,
    {
        core::convert::TryFrom::try_from(number)
    }

    lrgen::grammar! {
        %context log: &mut Vec<u8>;
        %error TryFromIntError;
        %token int: i64;
        %token text: String;
        %fill int => { 0 };
        %describe int "a number";
        %left + -;

        Sum: u8
            -> a@Sum op@Op b@Sum => { op(a, b) }
             | n@int =>? { byte(n) }
             | t@text =>? { byte(t.len()) }
             | [all@List<Sum>] =>? { byte(all.len()) }
             | * boxed@Boxed => { *boxed }
             | ? choice@$($(int)? !)? ? => { u8::from(choice.is_some()) }
             | # a@Byte b@Byte c@Byte d@Byte e@Byte f@Byte g@Byte h@Byte i@Byte j@Byte => { a + b + c + d + e + f + g + h + i + j }
             | & _@Unit _unused@Byte => { 0 }
             | ~ done@Unit => { let () = done; 1 }
             | (Sum)
             | . Alias;
        %inline Op: fn(u8, u8) -> u8 -> + => { u8::wrapping_add } | - => { u8::wrapping_sub };
        List<X>: Vec<X> -> x@X => { alloc::vec![x] } | all@List<X> , x@X => { all.push(x); all };
        Boxed: Box<u8> -> n@Byte => { Box::new(n) };
        Byte: u8 -> byte =>? { Ok(1) };
        Alias: core::primitive::u8 -> Byte;
        Unit: () -> unit => { log.push(0); } | nothing => {} | empty;
    }

    #[test]
    fn parses() {
        assert_eq!(Parser::parse([Token::Int(1), Token::Plus, Token::Int(2)], &mut Vec::new()), Ok(3));
    }
}

/// The caller's tokens, and generics.
pub mod patterns {
    /// A token.
    #[derive(Debug)]
    pub enum Tok<'s, T> {
        /// A word.
        Word(&'s str),
        /// A value.
        Value(T),
        /// A position.
        At {
            /// Its line.
            line: u8,
        },
        /// A comma.
        Comma,
    }

    lrgen::grammar! {
        %generics <'s, T, const N: usize> where T: Copy + Default;
        %extern Tok<'s, T>;
        %derive Debug, Clone, PartialEq, Eq, Hash;
        %token if = Tok::Word("if" | "when");
        %token long: &'s str = Tok::Word(word) if word.len() > N => { word };
        %token line: u8 = Tok::At { line } => { line };
        %token value: T;
        S -> if long , $(line)? Values;
        Values: [T; N] -> v@value => { [v; N] } | %empty => { [T::default(); N] };
    }

    #[test]
    fn parses() {
        let tree = Parser::<u8, 2>::parse([Tok::Word("if"), Tok::Word("long"), Tok::Comma]);
        assert_eq!(tree, Ok(S::If("long", None, [0, 0])));
    }
}

/// Characters as tokens.
pub mod characters {
    lrgen::grammar! {
        %extern char;
        %context base: u32;
        %token digit: char = '0'..='9';
        %token other = _;
        Number: u32 -> n@Number d@digit => { n * *base + u32::from(d) - 48 } | Number _ | # other => { 0 };
    }

    #[test]
    fn parses() {
        assert_eq!(Parser::parse("#x1_7".chars(), 8), Ok(15));
    }
}

/// Types and names to which clippy objects in a signature or an enum that is written by hand.
pub mod signatures {
    use alloc::boxed::Box;
    use alloc::string::String;

    /// A large value.
    #[derive(Clone, Copy, Debug)]
    pub struct Large(pub [u8; 1000]);

    lrgen::grammar! {
        %parser Private;
        %context step: &u8;
        %error Large;
        %token large: Large;
        %token flag: bool;
        %token text: String;
        %fill text => { String::new() };
        S: u8 -> a@flag b@flag c@flag d@flag => { u8::from(a && b && c && d) + step }
            | l@large =>? { if l.0[0] == 0 { Err(l) } else { Ok(1) } }
            | t@text => { u8::from(t.is_empty()) }
            | + all@$(Boxed $(text $(flag large)*)? !)* + => { u8::from(all.is_empty()) }
            | - all@$(Boxed)+ - => { u8::from(all.is_empty()) }
            | < _tree@URL > => { 0 };
        Boxed: Box<u8> -> * => { Box::new(1) };
        URL -> get_a large | get_b | get_c | get_d $($(Boxed)+ $(text $(flag large)*)? !)* "/";
    }

    lrgen::grammar! {
        %parser pub Unit;
        %tokens Keyword;
        %error ();
        %context count: &mut u8;
        Statement -> if_statement | for_statement | statement_list Checked;
        Checked: () -> checked =>? { if *count == 0 { Err(()) } else { Ok(()) } };
    }

    /// Whether an empty input parses.
    #[must_use]
    pub fn is_nullable() -> bool {
        Private::parse([], &0).is_ok()
    }
}

/// A tree whose field has none of the default traits, from a template that uses its parameter.
#[allow(missing_debug_implementations)]
pub mod closures {
    use alloc::boxed::Box;

    lrgen::grammar! {
        %token n: u8;
        S -> Test<n>;
        Test<X>: Box<dyn Fn(X) -> bool + Send> -> low@X => { Box::new(move |it| (low..X::MAX).contains(&it)) };
    }

    #[test]
    fn parses() {
        let S::TestN(test) = Parser::parse([Token::N(7)]).unwrap();
        assert!(test(7) && !test(6));
    }
}

/// No value at all.
pub mod recogniser {
    lrgen::grammar! { %start S, T; S: () -> $(T)*; T: () -> (S) | x }
}

/// No token at all.
pub mod empty {
    lrgen::grammar! { S -> %empty }

    #[test]
    fn parses() {
        assert_eq!(Parser::parse([]), Ok(S::Empty));
    }
}
