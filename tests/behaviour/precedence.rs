#[test]
fn the_calculator_of_the_manual() {
    grammar! {
        %parser pub Calc;
        %token int: i64;
        %nonassoc ==;
        %left + -;
        %left * / %;
        %precedence NEG;
        %right ^;

        Expr: i64
            -> a@Expr + b@Expr => { a + b }
             | a@Expr - b@Expr => { a - b }
             | a@Expr '*' b@Expr => { a * b }
             | a@Expr "/" b@Expr => { a / b }
             | a@Expr % b@Expr => { a % b }
             | a@Expr ^ b@Expr => { a.pow(b as u32) }
             | a@Expr == b@Expr => { i64::from(a == b) }
             | - a@Expr %prec NEG => { -a }
             | (Expr)
             | int;
    }
    use Token::*;
    assert_eq!(Calc::parse([Int(2), Plus, Int(3), Star, Int(4)]), Ok(14));
    assert_eq!(Calc::parse([LParen, Int(2), Plus, Int(3), RParen, Star, Int(4)]), Ok(20));
    assert_eq!(Calc::parse([Int(9), Minus, Int(3), Minus, Int(2)]), Ok(4));
    assert_eq!(Calc::parse([Int(40), Slash, Int(2), Percent, Int(7)]), Ok(6));
    assert_eq!(Calc::parse([Int(2), Caret, Int(3), Caret, Int(2)]), Ok(512));
    assert_eq!(Calc::parse([Minus, Int(2), Caret, Int(2)]), Ok(-4));
    assert_eq!(Calc::parse([Minus, Int(2), Plus, Int(2), EqEq, Int(0)]), Ok(1));

    let error = Calc::parse([Int(1), EqEq, Int(1), EqEq, Int(1)]).unwrap_err();
    assert_eq!(error.span(), 3..4);
    assert_eq!(crate::support::names(error.expected()), "+ - * / % ^ $");
}

macro_rules! dangling_else {
    ($name:ident, [$($declarations:tt)*], [$($annotation:tt)*], $tree:literal) => {
        #[test]
        fn $name() {
            grammar! { $($declarations)* S -> if S $($annotation)* | if S else S | go }
            use Token::*;
            assert_eq!(Parser::parse([If, If, Go, Else, Go]).unwrap().to_string(), $tree);
        }
    };
}

dangling_else!(else_by_precedence, [%precedence if; %precedence else;], [], "S[if S[if S[go] else S[go]]]");
dangling_else!(else_by_shift, [], [%shift else], "S[if S[if S[go] else S[go]]]");
dangling_else!(else_by_expect, [%expect 1;], [], "S[if S[if S[go] else S[go]]]");

#[test]
fn expect_rr_takes_the_earlier_production() {
    grammar! { %expect_rr 1; S -> A | B; A -> x; B -> x }
    assert_eq!(Parser::parse([Token::X]), Ok(S::A(A::X)));
}

#[test]
fn reduce_takes_the_later_production_when_asked() {
    grammar! { S -> A ! | B !; A -> x; B -> x %reduce ! }
    assert_eq!(Parser::parse([Token::X, Token::Bang]), Ok(S::BBang(B::X)));
}

macro_rules! algorithms {
    ($($algorithm:ident)*) => {$(
        #[test]
        fn $algorithm() {
            grammar! { %algorithm $algorithm; L -> [L] | id }
            use Token::*;
            assert_eq!(Parser::parse([LBracket, Id, RBracket]).unwrap().to_string(), "L[[ L[id] ]]");
            let error = Parser::parse([LBracket, Id, RBracket, RBracket]).unwrap_err();
            assert_eq!((error.span(), error.to_string().as_str()), (3..4, "expected end of input, found `]`"));
        }
    )*};
}

algorithms!(lr0 slr lalr ielr clr);

#[test]
fn the_default_algorithm_splits_what_lalr_would_merge() {
    grammar! { S -> a A d | b B d | a B e | b A e; A -> c; B -> c }
    assert_eq!(Parser::parse([Token::B, Token::C, Token::E]).unwrap().to_string(), "S[b A[c] e]");
    assert_eq!(Parser::parse([Token::A, Token::C, Token::E]).unwrap().to_string(), "S[a B[c] e]");
}
