//! The benchmarks' grammars, written once and translated for each generator, so that all get the same productions
//! and the same actions.
//!
//! In `text/`, a rule is its name on a line, then one indented line per production: a weight for sampling, the
//! symbols, and perhaps `==>` and an action that is both Rust and C. `CamelCase` is a nonterminal, `ALL_CAPS` a
//! terminal with a value, and anything else a bare terminal. Every value is a `u32`. With no action, a lone value is
//! passed on; any other production gives a checksum of its first bare terminal and its values.

pub mod actions;
mod read;
mod sample;
mod translate;

use std::path::PathBuf;
use std::{env, fs};

/// The names of the grammars in `text/`.
pub const NAMES: [&str; 4] = ["calc", "json", "ladder", "language"];

/// The source of [`actions`], for generated crates.
pub const ACTIONS_SOURCE: &str = include_str!("actions.rs");

/// A token in the form from which each contestant's own is made.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Lexeme {
    /// An index into [`Grammar::terminals`].
    pub kind: u32,
    /// The value, which a bare terminal ignores.
    pub value: u32,
}

/// A conflict-free grammar. Its first rule is the start.
pub struct Grammar {
    /// In order of first use.
    pub terminals: Vec<Terminal>,
    rules: Vec<Rule>,
    /// The sentential form from which inputs are derived, given by `%sample`.
    sample: Vec<Symbol>,
}

/// A terminal symbol.
pub struct Terminal {
    /// As the grammar has it.
    pub spelling: String,
    /// As a Rust variant.
    pub variant: String,
    /// Whether its tokens carry a `u32`.
    pub has_value: bool,
}

struct Rule {
    name: String,
    productions: Vec<Production>,
}

struct Production {
    weight: u32,
    symbols: Vec<Symbol>,
    action: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Symbol {
    Terminal(usize),
    Rule(usize),
}

impl Grammar {
    /// The grammar with one of the [`NAMES`].
    pub fn named(name: &str) -> Self {
        Self::read(match name {
            "calc" => include_str!("../text/calc.txt"),
            "json" => include_str!("../text/json.txt"),
            "ladder" => include_str!("../text/ladder.txt"),
            "language" => include_str!("../text/language.txt"),
            _ => panic!("no grammar is named {name}"),
        })
    }

    /// The number of productions.
    pub fn productions(&self) -> usize {
        self.rules.iter().map(|rule| rule.productions.len()).sum()
    }

    /// The tokens for terminals separated by blanks. Each one's value is its position.
    pub fn lexemes(&self, sentence: &str) -> Vec<Lexeme> {
        let kind = |word| self.terminals.iter().position(|terminal| terminal.spelling == word).expect("a terminal");
        sentence.split_whitespace().zip(0..).map(|(word, value)| Lexeme { kind: kind(word) as u32, value }).collect()
    }
}

/// For a build script: writes a file in `OUT_DIR`, and returns its path.
pub fn write_output(name: &str, text: &str) -> PathBuf {
    let path = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it for build scripts")).join(name);
    fs::write(&path, text).expect("OUT_DIR is writable");
    path
}
