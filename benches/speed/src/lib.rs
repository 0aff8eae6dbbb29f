//! What the timing and the heap programs share: the flags, the contestants and the inputs.

use std::fmt::Write;

use clap::builder::PossibleValuesParser;
use grammars::{Grammar, Lexeme};
use workloads::{Entry, Input};

/// The workload that parses one short calculation over and over.
pub const SHORT: &str = "short";

/// Each workload but [`SHORT`] is a grammar's name.
pub const WORKLOADS: [&str; 6] = ["calc", "json", "ladder", "language", "tree", SHORT];

/// The other generators.
pub const PEERS: [&str; 4] = ["lalrpop-tables", "lalrpop-ascent", "pomelo", "bison"];

/// Every contestant, in the order of the tables.
pub fn contestants() -> Vec<&'static str> {
    ["lrgen", "lrgen-tables", "lrgen-direct", "hand", "hand-climbing"].into_iter().chain(PEERS).collect()
}

/// Times lrgen's generated parsers beside its peers' and hand-written ones.
#[derive(clap::Parser)]
pub struct Options {
    /// Run only these workloads
    #[arg(short, long, value_delimiter = ',', value_parser = WORKLOADS, default_values = WORKLOADS)]
    pub workloads: Vec<String>,
    /// Run only these contestants
    #[arg(short, long, value_delimiter = ',', value_parser = PossibleValuesParser::new(contestants()))]
    pub contestants: Vec<String>,
    /// The least time of this many rounds counts
    #[arg(short, long, default_value_t = 25, value_parser = clap::value_parser!(u32).range(1..))]
    pub rounds: u32,
    /// The length of an input
    #[arg(short, long, default_value_t = 200_000, value_parser = clap::value_parser!(u32).range(10..))]
    pub tokens: u32,
    /// Seeds the inputs and the order of the runs
    #[arg(short, long, default_value_t = 1)]
    pub seed: u64,
    /// Leave out the inputs of ten times the length, and the heap
    #[arg(short, long)]
    pub quick: bool,
}

impl Options {
    /// The chosen contestants' parsers for a workload.
    pub fn entries(&self, workload: &str) -> Vec<Entry> {
        let grammar = if workload == SHORT { "calc" } else { workload };
        let chosen = |name| self.contestants.is_empty() || self.contestants.iter().any(|chosen| chosen == name);
        let mut entries: Vec<Entry> =
            [parsers::entries(), peers::entries(), bison::entries()].into_iter().flatten().collect();
        entries.retain(|entry| entry.grammar == grammar && chosen(entry.contestant));
        entries.sort_by_key(|entry| contestants().iter().position(|&name| name == entry.contestant));
        entries
    }

    /// A workload's input, then the one of ten times the length if it is wanted.
    pub fn inputs(&self, workload: &str) -> Vec<Input> {
        if workload == SHORT {
            let lexemes = Grammar::named("calc").lexemes("- ( INT + INT ) * INT - INT");
            return vec![Input { lexemes, text: String::new() }];
        }
        let grammar = grammar_of(workload);
        let scales: &[usize] = if self.quick { &[1] } else { &[1, 10] };
        let sample = |scale| input(workload, grammar.sample(scale * self.tokens as usize, self.seed));
        scales.iter().map(sample).collect()
    }
}

/// The grammar from which a workload's long inputs are derived.
pub fn grammar_of(workload: &str) -> Grammar {
    Grammar::named(if workload == "tree" { "json" } else { workload })
}

/// The input with these tokens.
pub fn input(workload: &str, lexemes: Vec<Lexeme>) -> Input {
    let text = if workload == "tree" { json_text(&lexemes) } else { String::new() };
    Input { lexemes, text }
}

fn json_text(lexemes: &[Lexeme]) -> String {
    let terminals = Grammar::named("json").terminals;
    let mut text = String::new();
    for &Lexeme { kind, value } in lexemes {
        match terminals[kind as usize].spelling.as_str() {
            "STRING" => write!(text, "\"{}\"", &"the quick brown fox"[..1 + value as usize % 19]),
            "NUMBER" => write!(text, " {value}"),
            spelling => write!(text, "{spelling}"),
        }
        .expect("a String has room");
    }
    text
}
