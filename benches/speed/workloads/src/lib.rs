//! What all contestants of the speed benchmark share: tokens, the JSON tree and its lexer.

pub mod tree;

use std::hint::black_box;

use grammars::Lexeme;

include!(concat!(env!("OUT_DIR"), "/tokens.rs"));

/// A sentence, in the forms that parsers take.
pub struct Input {
    /// Its tokens.
    pub lexemes: Vec<Lexeme>,
    /// Its text, for the `tree` grammar only.
    pub text: String,
}

/// Parses a prepared input, and gives the value, or `None` for a syntax error.
pub type Job = Box<dyn Fn() -> Option<u32>>;

/// One contestant's parser for one grammar.
pub struct Entry {
    /// One of [`grammars::NAMES`], or `tree`.
    pub grammar: &'static str,
    /// Who made the parser.
    pub contestant: &'static str,
    /// Copies the input into the parser's own form, which is not timed.
    pub prepare: Box<dyn Fn(&Input) -> Job>,
}

impl Entry {
    /// A parser of tokens.
    pub fn of_tokens<T: From<Lexeme> + 'static>(
        grammar: &'static str,
        contestant: &'static str,
        parse: fn(&[T]) -> Option<u32>,
    ) -> Self {
        let prepare = move |input: &Input| -> Job {
            let tokens: Vec<T> = input.lexemes.iter().map(|&lexeme| lexeme.into()).collect();
            Box::new(move || parse(black_box(&tokens)))
        };
        Self { grammar, contestant, prepare: Box::new(prepare) }
    }

    /// A parser of JSON text that builds a tree, takes its checksum and frees it.
    pub fn of_text(contestant: &'static str, parse: fn(&str) -> Option<u32>) -> Self {
        let prepare = move |input: &Input| -> Job {
            let text = input.text.clone();
            Box::new(move || parse(black_box(&text)))
        };
        Self { grammar: "tree", contestant, prepare: Box::new(prepare) }
    }
}
