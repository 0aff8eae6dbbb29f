//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValue, RangedU64ValueParser};
use clap::{Args, CommandFactory, Parser, ValueEnum, ValueHint};
use clap_complete::Shell;
use lrgen_core::automaton::Algorithm;

/// Check, run and look inside LR grammars
#[derive(Debug, Parser)]
#[command(
    name = "lrgen",
    version,
    after_help = "\
Examples:
  lrgen check src/parser.rs
  lrgen table expr.lrg --algorithm slr
  lrgen parse expr.lrg --trace 'id + id * id'
  lrgen report gram.y --output gram.html

Exit status:
  0  good
  1  unexpected conflicts, or a rejected sentence
  2  unusable input"
)]
pub enum Verb {
    /// Build the tables and explain any conflicts
    #[command(after_help = "\
Examples:
  lrgen check src/parser.rs
  lrgen check gram.y --algorithm lalr --json --no-examples")]
    Check(Check),

    /// Run the tables on a sentence of terminals
    #[command(after_help = "\
Examples:
  lrgen parse expr.lrg 'id + id * id'
  lrgen parse expr.lrg --trace --algorithm operator '( id )'
  lrgen parse gram.y --json < sentences.txt")]
    Parse(Parse),

    /// Print nullable, FIRST and FOLLOW
    #[command(after_help = "Examples:\n  lrgen sets expr.lrg")]
    Sets(Listing),

    /// Print the item sets, with their transitions and settled conflicts
    #[command(after_help = "\
Examples:
  lrgen states expr.lrg --algorithm lalr --merged
  lrgen states gram.y --state 17 --state 42")]
    States(States),

    /// Print ACTION and GOTO
    #[command(after_help = "\
Examples:
  lrgen table expr.lrg --algorithm slr
  lrgen table expr.lrg --format csv > expr.csv")]
    Table(Table),

    /// Draw the automaton, or the tree of a sentence, as Graphviz DOT
    #[command(after_help = "\
Examples:
  lrgen graph expr.lrg | dot -Tsvg > automaton.svg
  lrgen graph expr.lrg 'id + id' | dot -Tsvg > tree.svg")]
    Graph(Graph),

    /// Say which classes the grammar is in, from LL(1) to LR(1), and why not
    #[command(after_help = "Examples:\n  lrgen classify expr.lrg")]
    Classify(Listing),

    /// Print LEADING, TRAILING and the operator-precedence relations
    #[command(after_help = "Examples:\n  lrgen operators expr.lrg")]
    Operators(Listing),

    /// Write an HTML page with the states, the table, the conflicts and a parser to step through
    #[command(after_help = "Examples:\n  lrgen report gram.y --output gram.html")]
    Report(Report),

    /// Print a yacc file as a `grammar!` call with the same tables and no actions
    #[command(after_help = "Examples:\n  lrgen convert gram.y > src/parser.rs")]
    Convert(Input),

    /// Print a completion script for a shell
    #[command(after_help = "Examples:\n  lrgen completions bash > ~/.local/share/bash-completion/completions/lrgen")]
    Completions { shell: Shell },
}

/// Which grammar to read, and how to build its tables.
#[derive(Clone, Debug, Args)]
pub struct Input {
    /// A Rust file with `grammar!` calls, the body of one (.lrg), or a yacc file (.y, .yy, .ypp)
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Use this construction instead of the grammar's own
    #[arg(short, long, ignore_case = true)]
    pub algorithm: Option<Method>,
    /// Pick one of several `grammar!` calls, by its parser's name or its position from 1
    #[arg(long, value_name = "NAME")]
    pub parser: Option<String>,
    /// Give up on an automaton with more states than this
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=u32::MAX.into()))]
    pub max_states: Option<usize>,
}

#[derive(Debug, Args)]
pub struct Listing {
    #[command(flatten)]
    pub input: Input,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct Check {
    #[command(flatten)]
    pub input: Input,
    /// Print a line of JSON for each grammar
    #[arg(long)]
    pub json: bool,
    /// Do not search for sentences that show the conflicts
    #[arg(long)]
    pub no_examples: bool,
}

#[derive(Debug, Args)]
pub struct Parse {
    #[command(flatten)]
    pub input: Input,
    /// Terminals, separated by blanks [default: each line of standard input]
    #[arg(value_name = "TOKEN")]
    pub tokens: Vec<String>,
    /// Parse from this one of the start symbols
    #[arg(long, value_name = "SYMBOL")]
    pub start: Option<String>,
    /// Print the stack, input and action of each step
    #[arg(long)]
    pub trace: bool,
    /// Print the rightmost derivation
    #[arg(long)]
    pub derivation: bool,
    /// Print a line of JSON for each sentence
    #[arg(long, conflicts_with_all = ["trace", "derivation"])]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct States {
    #[command(flatten)]
    pub input: Input,
    /// Print only this state; may be repeated
    #[arg(long, value_name = "N")]
    pub state: Vec<usize>,
    /// List the canonical LR(1) states that each state stands for
    #[arg(long)]
    pub merged: bool,
    /// Print a line of JSON for each state
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct Table {
    #[command(flatten)]
    pub input: Input,
    /// How to write the table
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Print JSON
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Markdown,
    Csv,
}

#[derive(Debug, Args)]
pub struct Graph {
    #[command(flatten)]
    pub input: Input,
    /// Draw the tree of these terminals, separated by blanks
    #[arg(value_name = "TOKEN")]
    pub tokens: Vec<String>,
    /// Parse from this one of the start symbols
    #[arg(long, value_name = "SYMBOL", requires = "tokens")]
    pub start: Option<String>,
    /// Draw only this state and its neighbours; may be repeated
    #[arg(long, value_name = "N", conflicts_with = "tokens")]
    pub state: Vec<usize>,
}

#[derive(Debug, Args)]
pub struct Report {
    #[command(flatten)]
    pub input: Input,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// Do not search for sentences that show the conflicts
    #[arg(long)]
    pub no_examples: bool,
}

/// A value of `--algorithm`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Lr(Algorithm),
    Operator,
}

static METHODS: [Method; Algorithm::ALL.len() + 1] = {
    let (mut methods, mut index) = ([Method::Operator; Algorithm::ALL.len() + 1], 0);
    while index < Algorithm::ALL.len() {
        methods[index] = Method::Lr(Algorithm::ALL[index]);
        index += 1;
    }
    methods
};

impl ValueEnum for Method {
    fn value_variants<'a>() -> &'a [Self] {
        &METHODS
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Lr(algorithm) => algorithm.keyword(),
            Self::Operator => "operator",
        }))
    }
}

/// Reads the arguments, or exits with usage.
pub fn read() -> Verb {
    Verb::parse_from(std::env::args_os().map(shield_operator))
}

/// `->` and `- id` are terminals, not options. A blank in front tells clap so, and means nothing
/// in a sentence.
fn shield_operator(argument: OsString) -> OsString {
    let is_option = |text: &str| text.trim_start_matches('-').starts_with(|letter: char| letter.is_alphabetic());
    match argument.to_str() {
        Some(text) if text.starts_with('-') && text != "-" && text != "--" && !is_option(text) => {
            format!(" {text}").into()
        }
        _ => argument,
    }
}

pub fn completions(shell: Shell) -> Vec<u8> {
    // The generator panics on a closed pipe, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Verb::command(), "lrgen", &mut script);
    script
}
