//! Token streams for generated parsers. All ways to parse must agree, and `recover` must end.
#![no_main]

use std::fmt::Debug;
use std::ops::Range;

use lrgen::{ErrorKind, ParseError};

/// No grammar has `z`, and the lexer fails on `?`.
const ALPHABET: &[u8; 16] = b"0129+*<-()[];,z?";

type Item = (Result<u8, ()>, Range<usize>);

/// The tokens that `bytes` stand for. `takes` feeds a parser one, or asks if the input could end.
///
/// Most inputs are a sentence with a few mistakes: those reach deep states, and are quick to repair.
fn stream(bytes: &[u8], mut takes: impl FnMut(Option<u8>) -> bool) -> Vec<Item> {
    let token = |byte: u8| ALPHABET[usize::from(byte) % ALPHABET.len()];
    let mut tokens = Vec::new();
    if let [0, garbage @ ..] = bytes {
        tokens.extend(garbage.iter().copied().map(token));
    } else {
        let mut mistakes = 0..3;
        for &byte in bytes {
            // A stray token, or one that is left out.
            if byte >= 0xf0 && mistakes.next().is_some() {
                tokens.push(token(byte));
            } else {
                let fitting = (0..16).map(|step| token(byte.wrapping_add(step))).find(|&it| takes(Some(it)));
                tokens.extend(fitting.filter(|_| byte < 0xe0 || mistakes.next().is_none()));
            }
        }
        while !takes(None)
            && let Some(&closer) = b")];1".iter().find(|&&it| takes(Some(it)))
        {
            tokens.push(closer);
        }
    }
    let item = |(at, token)| (if token == b'?' { Err(()) } else { Ok(token) }, 2 * at + 1..2 * at + 2);
    tokens.into_iter().enumerate().map(item).collect()
}

/// What a caller sees of an error, whatever the type of the lexer's.
fn describe<E: Debug, L: Debug>(error: &ParseError<E, L>) -> String {
    format!("{:?} {:?} {:?} {:?}", error.kind(), error.span(), error.found(), Vec::from_iter(error.expected()))
}

type Outcome = Result<String, String>;

fn outcome<T: Debug, E: Debug, L: Debug>(result: Result<T, ParseError<E, L>>) -> Outcome {
    result.map(|value| format!("{value:?}")).map_err(|error| describe(&error))
}

/// The first error of `recover`, or else its value.
fn first_of<T: Debug, E: Debug, L: Debug>((value, errors): (Option<T>, Vec<ParseError<E, L>>), end: usize) -> Outcome {
    for span in errors.iter().flat_map(|error| error.repairs().iter().map(lrgen::Repair::span).chain([error.span()])) {
        assert!(span.start <= span.end && span.end <= end, "{span:?} is not in the input");
    }
    outcome(errors.into_iter().next().map_or_else(|| Ok(value.expect("neither a value nor an error")), Err))
}

/// Runs a grammar in every way, through both drivers.
macro_rules! agree {
    ($bytes:expr, $grammar:tt) => {
        assert_eq!(agree!($bytes, tables, $grammar), agree!($bytes, direct, $grammar), "the drivers differ")
    };
    ($bytes:expr, $driver:ident, { $($grammar:tt)* }) => {{
        lrgen::grammar! {
            %driver $driver;
            %extern u8;
            %token digit: u8 = b'0'..=b'9';
            $($grammar)*
        }
        let mut guide = Parser::new();
        let items = stream($bytes, |token| match token {
            Some(token) => !guide.push(token).is_err_and(|error| matches!(error.kind(), ErrorKind::Syntax)),
            None => guide.expected().any(lrgen::Terminal::is_end),
        });
        let parsed = Parser::parse_spanned(items.iter().cloned());
        let lexer_failed = parsed.as_ref().is_err_and(|error| matches!(error.kind(), ErrorKind::Lexer(())));
        let parsed = outcome(parsed);
        assert_eq!(first_of(Parser::recover_spanned(items.iter().cloned()), 2 * items.len()), parsed, "recover differs");

        // A push parser is given no lexer error, so it reads up to the first.
        let mut parser = Parser::new();
        let mut tokens = items.iter().map_while(|(token, span)| Some((token.ok()?, span.clone())));
        match tokens.try_for_each(|(token, span)| parser.push_spanned(token, span)) {
            Err(error) => assert_eq!(Err(describe(&error)), parsed, "push differs"),
            Ok(()) if items.iter().any(|item| item.0.is_err()) => assert!(lexer_failed, "push differs: {parsed:?}"),
            Ok(()) => assert_eq!(outcome(parser.finish()), parsed, "finish differs"),
        }
        parsed
    }};
}

fn repaired(bytes: &[u8]) {
    agree!(bytes, {
        %nonassoc <;
        %left + -;
        %left *;
        %fill digit => { b'0' };
        S -> $(E ";")*;
        E -> E < E | E + E | E * E | - E | ($(E),* $(,)?) | [S] | digit;
    });
}

fn with_error_rules(bytes: &[u8]) {
    agree!(bytes, {
        %max_depth 40;
        S -> %span $(Statement)*;
        Statement -> E ";" | error ";" | [S] | [error];
        E -> T + E | T;
        T -> %spanned<digit> | (E) | (error) | - T;
    });
}

fn fallible(bytes: &[u8]) {
    agree!(bytes, {
        %error &'static str;
        %left + -;
        %left *;
        S: Vec<u8> -> $(E);*;
        E: u8 -> a@E + b@E =>? { a.checked_add(b).ok_or("sum") }
            | a@E - b@E =>? { a.checked_sub(b).ok_or("difference") }
            | a@E * b@E =>? { a.checked_mul(b).ok_or("product") }
            | (E)
            | d@digit =>? { if d == b'0' { Err("zero") } else { Ok(d - b'0') } };
    });
}

fn fallible_with_error_rules(bytes: &[u8]) {
    agree!(bytes, {
        %algorithm lalr;
        %error u8;
        S: Vec<Option<u8>> -> $(Statement)*;
        Statement: Option<u8> -> n@Sum ";" => { Some(n) } | error ";" => { None } | [Nothing S] => { None };
        Sum: u8 -> a@Digit + b@Sum =>? { if a + b > 9 { Err(a + b) } else { Ok(a + b) } } | Digit | (Sum);
        Digit: u8 -> d@digit =>? { if d == b'9' { Err(d) } else { Ok(d - b'0') } } | < error , => { 0 };
        Nothing: () -> - =>? { Err(0) } | %empty;
    });
}

/// The built-in lexer, on any text.
fn lexed(text: &str) {
    macro_rules! through {
        ($grammar:tt) => {
            assert_eq!(through!(tables, $grammar), through!(direct, $grammar), "the drivers differ")
        };
        ($driver:ident, { $($grammar:tt)* }) => {{
            lrgen::grammar! { %driver $driver; $($grammar)* }
            let parsed = outcome(Parser::parse_str(text));
            assert_eq!(first_of(Parser::recover_str(text), text.len()), parsed, "recover differs");
            parsed
        }};
    }
    through!({
        %skip r"\s+" "#[^\n]*";
        %regex int: u8 = "[0-9]+";
        %regex name: &'s str = "[a-zé]+";
        S -> $(Statement)*;
        Statement -> let name = $(int),+ ";" | { S } | error ";";
    });
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((choice, bytes)) = data.split_first() else { return };
    match [repaired, with_error_rules, fallible, fallible_with_error_rules].get(usize::from(choice % 5)) {
        Some(check) => check(bytes),
        None => lexed(&String::from_utf8_lossy(bytes)),
    }
});
