//! A grammar that `macro_rules!` puts together from fragments.

/// A token.
#[derive(Debug)]
pub enum Tok<'s> {
    /// A word.
    Word(&'s str),
    /// A number.
    Int(i64),
}

macro_rules! calculator {
    (
        $dollar:tt #[$meta:meta] $vis:vis $parser:ident<$lifetime:lifetime>: $number:ty, $derive:path,
        [$($operator:tt = $word:literal)*], $pattern:pat if $guard:expr, $x:ident => $block:block,
        $statement:stmt, $item:item
    ) => {
        lrgen::grammar! {
            %crate $crate::reexported;
            #[$meta]
            %parser $vis $parser;
            %extern Tok<$lifetime>;
            %derive $derive;
            %token int: $number = $pattern if $guard => $block;
            $(%token $operator = Tok::Word($word);)*
            %left $($operator)*;
            All -> $dollar(Value)+;
            Value: $number -> Sum | max => { $item $statement $x * $crate::ONE * two() };
            %token max = Tok::Word("max");
            Sum: $number -> int $(| a@Sum $operator b@Sum => { a $operator b })*;
        }
    };
}

calculator! {
    $ #[doc = "Sums."] pub Sums<'s>: i64, core::fmt::Debug,
    [+ = "plus" << = "shl"], Tok::Int(n) if n > 0 || n == -1, x => { n },
    let x = 4, const fn two() -> i64 { 2 }
}

/// The caller's bindings stay apart from the macro's, and an empty visibility is private.
#[must_use]
pub fn hygiene() -> Option<u8> {
    macro_rules! pair {
        ($vis:vis $name:ident, $terminal:literal, $value:expr, $function:ty) => {
            lrgen::grammar! {
                %parser $vis Pair;
                %token n: u8;
                S: u8 -> f@F $name@n $terminal a@n => { f($value) - a };
                F: $function -> %empty => { |n| n * 10 };
            }
        };
    }
    pair!(a, ",", a + 1, fn(u8) -> u8);
    Pair::parse([Token::N(2), Token::Comma, Token::N(1)]).ok()
}

#[test]
fn parses() {
    let All::ValueList(values) = Sums::parse([Tok::Int(1), Tok::Word("shl"), Tok::Int(2), Tok::Word("max")]).unwrap();
    assert_eq!((values, hygiene()), (alloc::vec![4, 8], Some(29)));
    assert!(Sums::parse([Tok::Int(0)]).is_err());
}
