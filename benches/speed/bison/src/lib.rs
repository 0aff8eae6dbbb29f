//! The speed benchmark's parsers in Bison's C. Calling them is the repository's only `unsafe`.

use std::ffi::{c_int, c_void};
use std::mem::MaybeUninit;

use grammars::Lexeme;
use workloads::tree::{self, Token};
use workloads::{Entry, Input, Job};

// Bison's numbers for the end of input, a bad token, and the first token that a grammar declares.
const END: u32 = 0;
const INVALID: u32 = 2;
const FIRST: u32 = 3;

type Parser = unsafe extern "C" fn(input: *mut c_void, result: &mut u32) -> c_int;

#[allow(unsafe_code)]
unsafe extern "C" {
    fn calc_parse(input: *mut c_void, result: &mut u32) -> c_int;
    fn json_parse(input: *mut c_void, result: &mut u32) -> c_int;
    fn ladder_parse(input: *mut c_void, result: &mut u32) -> c_int;
    fn language_parse(input: *mut c_void, result: &mut u32) -> c_int;
    fn tree_parse(input: *mut c_void, result: &mut u32) -> c_int;
}

#[allow(unsafe_code)]
fn call(parser: Parser, input: *mut c_void) -> Option<u32> {
    let mut result = 0;
    // SAFETY: `of_tokens` passes live tokens that end in `END`, which its parsers only read, and never past `END`.
    // `parse_tree` passes a live `Source`, which `tree_parse` only hands back to `next`. Neither keeps the pointer.
    let status = unsafe { parser(input, &mut result) };
    (status == 0).then_some(result)
}

/// Every parser of this crate.
pub fn entries() -> Vec<Entry> {
    vec![
        of_tokens("calc", calc_parse),
        of_tokens("json", json_parse),
        of_tokens("ladder", ladder_parse),
        of_tokens("language", language_parse),
        Entry::of_text("bison", parse_tree),
    ]
}

fn of_tokens(grammar: &'static str, parser: Parser) -> Entry {
    let prepare = move |input: &Input| -> Job {
        let tokens = input.lexemes.iter().map(|&lexeme| Lexeme { kind: FIRST + lexeme.kind, ..lexeme });
        let tokens: Vec<Lexeme> = tokens.chain([Lexeme { kind: END, value: 0 }]).collect();
        Box::new(move || call(parser, tokens.as_ptr().cast_mut().cast()))
    };
    Entry { grammar, contestant: "bison", prepare: Box::new(prepare) }
}

fn parse_tree(text: &str) -> Option<u32> {
    let mut source = Source { next, lexer: tree::lex(text) };
    call(tree_parse, (&raw mut source).cast())
}

/// `Source` of `tree.y`, which sees only the first field.
#[repr(C)]
struct Source<'s> {
    next: extern "C" fn(&mut Source, &mut MaybeUninit<CToken>),
    lexer: tree::Lexer<'s>,
}

/// `Token` of `tree.y`.
#[repr(C)]
struct CToken {
    kind: u32,
    number: i64,
    text: *const u8,
    length: usize,
    span: [usize; 2],
}

extern "C" fn next(source: &mut Source, out: &mut MaybeUninit<CToken>) {
    let out = out.write(CToken { kind: END, number: 0, text: std::ptr::null(), length: 0, span: [0; 2] });
    let Some((token, span)) = source.lexer.next() else { return };
    out.span = [span.start, span.end];
    out.kind = match token {
        Err(()) => INVALID,
        Ok(Token::String(text)) => {
            (out.text, out.length) = (text.as_ptr(), text.len());
            FIRST
        }
        Ok(Token::Number(number)) => {
            out.number = number;
            FIRST + 1
        }
        Ok(Token::True) => FIRST + 2,
        Ok(Token::False) => FIRST + 3,
        Ok(Token::Null) => FIRST + 4,
        Ok(Token::LBracket) => FIRST + 5,
        Ok(Token::RBracket) => FIRST + 6,
        Ok(Token::LBrace) => FIRST + 7,
        Ok(Token::RBrace) => FIRST + 8,
        Ok(Token::Comma) => FIRST + 9,
        Ok(Token::Colon) => FIRST + 10,
    };
}
