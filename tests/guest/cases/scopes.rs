//! Where a grammar may stand, and what it may keep private.

/// A grammar in a function sees that function's items.
#[must_use]
pub fn in_a_function() -> Option<u8> {
    struct Count(u8);
    const STEP: u8 = 2;
    lrgen::grammar! { S: Count -> n@S x => { Count(n.0 + STEP) } | T => { Count(0) }; T -> y | (T) }
    Parser::parse([Token::Y, Token::X]).ok().map(|count| count.0)
}

/// A public parser with private values.
pub mod private_types {
    struct Secret(u8);
    struct Failure;
    struct Log;

    lrgen::grammar! {
        %error Failure;
        %context _log: &Log;
        %token secret: Secret;
        S -> T | (S);
        T: Secret -> s@secret =>? { s.0.checked_add(1).map(Secret).ok_or(Failure) };
    }

    #[test]
    fn parses() {
        assert!(matches!(Parser::parse([Token::Secret(Secret(1))], &Log), Ok(S::T(Secret(2)))));
    }
}

/// Two grammars in one module, of which one is private and little used.
pub mod two {
    lrgen::grammar! { %parser pub First; %tokens Letter; Word -> $(a)+ }
    lrgen::grammar! { %parser Second; %tokens Digit; %token n: u8; Number -> n | - Number }

    /// Whether both parse.
    #[must_use]
    pub fn both() -> bool {
        First::parse([Letter::A]).is_ok() && Second::parse([Digit::Minus, Digit::N(1)]).is_ok()
    }
}

#[test]
fn parses() {
    assert_eq!((in_a_function(), two::both()), (Some(2), true));
}
