//! After an error in a grammar, code that uses its items gets no further error.

macro_rules! use_every_item {
    () => {
        pub fn run() -> Result<String, lrgen::ParseError> {
            let tokens = [Token::Int(1), Token::Plus, Token::LParen, Token::RParen];
            let (_, _): (Option<E>, Vec<_>) = Parser::recover(tokens.clone());
            let mut parser = Parser::new();
            parser.push(Token::Plus)?;
            assert!(parser.expected().count() > 0 && parser.finish()? == E::Int(1));
            Ok(match Parser::parse(tokens)? {
                E::Int(number) => number.to_string(),
                E::Plus(left, right) => format!("{left} {right:?}"),
            })
        }
    };
}

mod bad_directive {
    lrgen::grammar! { %algorithm best; %token int: i64; E -> E + (E) | int }
    use_every_item!();
}

mod misspelt_directive {
    lrgen::grammar! { %tokn int: i64; E -> E + (E) | int }
    use_every_item!();
}

mod bad_payload {
    lrgen::grammar! { %token int: Vec<; E -> E + (E) | int }
    use_every_item!();
}

mod bad_alternative {
    lrgen::grammar! { %token int: i64; E -> E + (E) @ | int }
    use_every_item!();
}

mod bad_head {
    lrgen::grammar! { %token int: i64; E ::= E + (E) | int }
    use_every_item!();
}

mod undefined_name {
    lrgen::grammar! { %token int: i64; E -> E + (F) | int }
    use_every_item!();
}

mod no_tables {
    lrgen::grammar! { %max_states 1; %token int: i64; E -> E + (E) | int }
    use_every_item!();
}

fn main() {}
