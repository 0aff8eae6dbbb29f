use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use lrgen::ErrorKind;

use crate::support::Counted;

#[test]
fn bindings_are_mutable_and_aliases_pass_on() {
    type Numbers = Vec<i64>;
    grammar! {
        %token int: i64;
        Top: Numbers -> [List];
        List: Vec<i64> -> => { Vec::new() } | list@List n@int _@Ignored => { list.push(n); list };
        Ignored: () -> , | : int;
    }
    use Token::*;
    assert_eq!(Parser::parse([LBracket, Int(1), Comma, Int(2), Colon, Int(9), RBracket]), Ok(vec![1, 2]));
}

#[test]
fn values_drop_exactly_once_however_the_parse_ends() {
    grammar! {
        %token item: Counted;
        %error &'static str;
        List: Vec<Counted>
            -> a@item => { vec![a] }
             | a@item + rest@List => { rest.push(a); rest }
             | item (List) item => { Vec::new() }
             | item ! => { panic!("in an action") }
             | item ? =>? { Err("refused") };
    }
    let alive = Rc::new(Cell::new(0));
    let tokens = |text: &str| -> Vec<Token> {
        let token = |letter| match letter {
            'i' => Token::Item(Counted::new(&alive)),
            '+' => Token::Plus,
            '(' => Token::LParen,
            ')' => Token::RParen,
            '!' => Token::Bang,
            _ => Token::Question,
        };
        text.chars().map(token).collect()
    };
    let list = Parser::parse(tokens("i+i+i")).ok().unwrap();
    assert_eq!((list.len(), alive.get()), (3, 3));
    drop(list);
    let deep = "i(".repeat(50);
    for text in ["i(i+i)i", "i+i+ii", "i+i(i+", "i+i(i?)i", "i+i(i!)i+i", &deep, &format!("{deep}i!"), &format!("{deep}i?")] {
        let outcome = catch_unwind(AssertUnwindSafe(|| drop(Parser::parse(tokens(text)))));
        assert_eq!((outcome.is_err(), alive.get()), (text.contains('!'), 0), "{text}");
        let _ = catch_unwind(AssertUnwindSafe(|| drop(Parser::recover(tokens(text)))));
        assert_eq!(alive.get(), 0, "recovering {text}");
    }
}

#[test]
fn a_failed_action_has_the_span_of_its_production() {
    grammar! {
        %token int: i64;
        %error String;
        E: i64 -> a@E / b@int =>? { a.checked_div(b).ok_or("division by zero".to_owned()) } | int | (E);
    }
    use Token::*;
    let error = Parser::parse([LParen, Int(8), Slash, Int(0), RParen]).unwrap_err();
    assert_eq!((error.span(), error.to_string().as_str()), (1..4, "division by zero"));
    assert_eq!(error.into_kind(), ErrorKind::Action("division by zero".to_owned()));
}

#[test]
fn a_bad_token_outranks_the_action_that_it_set_off() {
    grammar! {
        %error &'static str;
        S: () -> A . | (A);
        A: () -> x =>? { Err("action") } | x y;
    }
    use Token::*;
    assert_eq!(Parser::parse([X, Dot]).unwrap_err().to_string(), "action");
    assert_eq!(Parser::parse([X, RParen]).unwrap_err().to_string(), "expected `.` or `y`, found `)`");
}

#[test]
fn a_context_can_be_mutable_shared_or_owned() {
    grammar! { %parser Logger; %tokens A; %context log: &mut Vec<String>; S: () -> S x => { log.push("x".into()) } | ; }
    let mut log = Vec::new();
    Logger::parse([A::X, A::X], &mut log).unwrap();
    assert_eq!(Logger::recover([A::X], &mut log).0, Some(()));
    assert_eq!(log.len(), 3);

    grammar! { %parser Lookup; %tokens B; %token at: usize; %context table: &'t [String]; S: &'t str -> i@at => { &table[i] } }
    assert_eq!(Lookup::parse([B::At(1)], &log), Ok("x"));

    grammar! { %parser Counter; %tokens C; %context next: u32; S: u32 -> S x => { *next += 1; *next } | => { *next } }
    assert_eq!(Counter::parse([C::X, C::X], 10), Ok(12));

    grammar! { %parser Writer; %tokens D; %context out: &mut dyn std::fmt::Write; S: () -> x => { out.write_str("seen").unwrap() } }
    let mut text = String::new();
    Writer::parse([D::X], &mut text).unwrap();
    assert_eq!(text, "seen");
}

#[test]
fn generics_take_bounds_consts_and_where() {
    pub trait Build {
        type Key;
        type Out;
        fn build(key: Self::Key) -> Self::Out;
    }
    struct Doubler;
    impl Build for Doubler {
        type Key = u8;
        type Out = u32;
        fn build(key: u8) -> u32 {
            2 * u32::from(key)
        }
    }
    grammar! {
        %generics <'a, B: Build<Key = u8>, const N: usize> where B::Out: 'a;
        %token n: u8;
        %start S, Tree;
        Tree -> S | - Tree;
        S: B::Out -> key@n => { B::build(key) };
    }
    assert_eq!(Parser::<Doubler, 3>::parse([Token::N(4)]), Ok(8));
    let tree: Tree<Doubler> = TreeParser::<Doubler, 0>::parse([Token::Minus, Token::N(4)]).unwrap();
    assert_eq!(format!("{tree:?}"), "Minus(S(8))");
}

#[test]
fn entry_points_share_one_grammar() {
    grammar! {
        %token int: i64;
        %start Program, Expr as ExprParser, Flag, Nothing;
        Expr: i64 -> a@Expr + b@int => { a + b } | int;
        Program: Vec<i64> -> $(Expr ";")*;
        Flag: bool -> yes => { true } | no => { false };
        Nothing: () -> Expr Flag;
    }
    use Token::*;
    assert_eq!(Parser::parse([Int(1), Semi, Int(2), Plus, Int(3), Semi]), Ok(vec![1, 5]));
    assert_eq!(ExprParser::parse([Int(2), Plus, Int(3)]), Ok(5));
    assert_eq!(FlagParser::parse([No]), Ok(false));
    assert_eq!(NothingParser::parse([Int(1), Yes]), Ok(()));
    assert_eq!(ExprParser::parse([Int(2), Semi]).unwrap_err().to_string(), "expected `+` or end of input, found `;`");
    assert_eq!(ExprParser::recover([Int(2), Semi]).0, Some(2));
}

#[test]
fn an_action_that_needs_no_lookahead_runs_before_the_next_token_is_read() {
    grammar! {
        %context is_raw: &Cell<bool>;
        S: () -> quote Raw raw;
        Raw: () -> => { is_raw.set(true) };
    }
    let is_raw = Cell::new(false);
    let tokens = (0..2).map(|_| if is_raw.get() { Token::Raw } else { Token::Quote });
    assert_eq!(Parser::parse(tokens, &is_raw), Ok(()));
}

#[test]
fn a_rule_may_have_a_function_type() {
    grammar! { Op: fn(i64, i64) -> i64 -> + => { |a, b| a + b } | * => { |a, b| a * b } }
    assert_eq!(Parser::parse([Token::Star]).unwrap()(6, 7), 42);
}
