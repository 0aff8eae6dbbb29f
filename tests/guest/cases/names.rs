//! Generated code depends on no name in the caller's scope.

/// Items that hide the prelude's, or that a generated local would turn into a pattern.
#[allow(dead_code, missing_docs, missing_debug_implementations, nonstandard_style, unused_macros)]
pub mod crowded {
    macro_rules! unit_structs {
        ($($name:ident)*) => { $(pub struct $name;)* };
    }
    unit_structs!(Result Option Vec Box String Ok Err Some None Default Clone Copy Debug PartialEq Sized Drop);
    unit_structs!(Iterator IntoIterator From Into Fn FnMut usize u16 u32 bool str char core std alloc logos drop);
    unit_structs!(input token span context value error values stack start end rule lex offset state action byte);
    unit_structs!(f other formatter result index item text lexer marker grammar);

    macro_rules! hidden_macros {
        ($($name:ident)*) => { $(macro_rules! $name { () => {}; })* };
    }
    hidden_macros!(vec matches write format unreachable);

    lrgen::grammar! {
        %context cx: &mut u8;
        %error u8;
        %token n: u8;
        %fill n => { 0 };
        S -> $(T),* $(%spanned<n> ! Plain)? | (S) | error ?;
        T: u8 -> [a@n] =>? { ::core::result::Result::Ok(a + *cx) };
        Plain -> x | x Plain;
    }

    #[cfg(feature = "lexer")]
    lrgen::grammar! {
        %parser pub Text;
        %tokens Word;
        %skip r"\s+";
        %regex n: u8 = "[0-9]+";
        %regex id: &'s ::core::primitive::str = "[a-zé]+";
        Line -> let id = n;
    }
}

/// No prelude at all.
#[no_implicit_prelude]
pub mod bare {
    ::lrgen::grammar! { %token n: u8; S -> $(T),* | (S); T: u8 -> - n@n => { n } | n }

    #[cfg(feature = "lexer")]
    ::lrgen::grammar! { %parser pub Text; %tokens Word; %skip " "; %regex n: u8 = "[0-9]+"; Line -> $(n)+ }
}

/// Tokens, trees and bindings named like things that generated code uses.
pub mod familiar {
    lrgen::grammar! {
        %token Error None Some Ok Err Token Output;
        %token Item: u8;
        Result -> Error | None | Some Option | Ok Vec | Err Box | Token | Output | self | Item;
        Option -> $(Item)?;
        Vec -> $(Item)*;
        Box: u8 -> input@Item token@Item r#type@Item => { input + token + r#type };
    }
}

#[test]
fn parses() {
    use alloc::string::ToString;

    let tokens = [crowded::Token::LBracket, crowded::Token::N(1), crowded::Token::RBracket];
    assert_eq!(crowded::Parser::parse(tokens, &mut 1), Ok(crowded::S::TList(alloc::vec![2], None)));
    assert_eq!(bare::Parser::parse([bare::Token::N(1)]).unwrap().to_string(), "S[T]");
    assert_eq!(familiar::Parser::parse([familiar::Token::Error]), Ok(familiar::Result::Error));
    assert_eq!(familiar::Parser::parse([familiar::Token::None]), Ok(familiar::Result::None));
    #[cfg(feature = "lexer")]
    assert_eq!(crowded::Text::parse_str("let é = 1"), Ok(crowded::Line::Let("é", 1)));
}
