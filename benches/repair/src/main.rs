//! lrgen's `recover` beside grmtools' CPCT+, on the same damaged programs of the language-sized grammar.

mod with_grmtools;
mod with_lrgen;

use std::time::Duration;

use clap::{Parser, value_parser};
use fastrand::Rng;
use grammars::Grammar;
use support::{Result, Table, thread_time, verdict};
use with_grmtools::Grmtools;

/// Compares repairs of seeded damage.
#[derive(Parser)]
struct Options {
    /// How many inputs to try for each number of edits
    #[arg(short, long, default_value_t = 2000, value_parser = value_parser!(u32).range(1..))]
    inputs: u32,
    /// How many tokens of an input to delete, insert or replace; a table for each number
    #[arg(short, long, value_delimiter = ',', default_value = "1,5", value_parser = value_parser!(u32).range(1..100))]
    edits: Vec<u32>,
    /// Seeds the programs and the damage
    #[arg(short, long, default_value_t = 1)]
    seed: u64,
}

/// The least number of tokens in a program.
const LENGTH: usize = 300;

/// What one tool made of one input.
struct Outcome {
    /// Whether it gave a value, and a repair with every error.
    repaired: bool,
    /// The index of the token at each error.
    errors: Vec<usize>,
    time: Duration,
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = thread_time();
    (work(), thread_time() - start)
}

fn main() -> Result<()> {
    let options = Options::parse();
    let grammar = Grammar::named("language");
    let grmtools = Grmtools::new(&grammar)?;
    println!("Thread CPU time; seed {}. Each input has a syntax error, and {LENGTH} tokens or so.", options.seed);
    println!("Errors beyond the number of edits are follow-on errors. Giving up would hide them, so they are");
    println!("counted on the inputs that both tools repaired.\n");
    for edits in options.edits {
        let mut rng = Rng::with_seed(options.seed);
        let mut outcomes = Vec::new();
        while outcomes.len() < options.inputs as usize {
            let mut tokens = grammar.sample(LENGTH, rng.u64(..));
            (0..edits).for_each(|_| grammar.damage(&mut tokens, &mut rng));
            let both = [with_lrgen::recover(&tokens), grmtools.recover(&tokens)];
            match both.each_ref().map(|outcome| outcome.errors.first()) {
                [None, None] => {}
                [ours, theirs] if ours == theirs => outcomes.push(both),
                [ours, theirs] => return Err(format!("first error: lrgen {ours:?}, grmtools {theirs:?}").into()),
            }
        }
        println!("## {} inputs; edits in each: {edits}\n", outcomes.len());
        report(&outcomes, edits as usize);
    }
    Ok(())
}

fn report(outcomes: &[[Outcome; 2]], edits: usize) {
    let all = |tool: usize| outcomes.iter().map(move |both| &both[tool]);
    let common = |tool: usize| outcomes.iter().filter(|[a, b]| a.repaired && b.repaired).map(move |both| &both[tool]);
    let milliseconds = |outcome: &Outcome| outcome.time.as_secs_f64() * 1e3;

    let mut table = Table::new(["", "lrgen", "grmtools", "target", ""]);
    let mut row = |name: &str, decimals: usize, target: Target, figure: &dyn Fn(usize) -> f64| {
        let [ours, theirs] = [0, 1].map(figure);
        let (target, outcome) = match target {
            Target::None => ("", ""),
            Target::AtLeast => ("at least as many", verdict(ours >= theirs)),
            Target::AtMost => ("no more", verdict(ours <= theirs)),
            Target::Less => ("less", verdict(ours < theirs)),
        };
        table.row([name, &format!("{ours:.decimals$}"), &format!("{theirs:.decimals$}"), target, outcome]);
    };
    row("inputs repaired, %", 1, Target::AtLeast, &|tool| {
        100.0 * all(tool).filter(|outcome| outcome.repaired).count() as f64 / outcomes.len() as f64
    });
    row("errors reported", 0, Target::None, &|tool| all(tool).map(|outcome| outcome.errors.len() as f64).sum());
    row("errors, where both repaired", 0, Target::None, &|tool| {
        common(tool).map(|outcome| outcome.errors.len() as f64).sum()
    });
    row("follow-on errors, where both repaired", 0, Target::AtMost, &|tool| {
        common(tool).map(|outcome| outcome.errors.len().saturating_sub(edits) as f64).sum()
    });
    row("total ms", 1, Target::Less, &|tool| all(tool).map(milliseconds).sum());
    row("total ms, where both repaired", 1, Target::Less, &|tool| common(tool).map(milliseconds).sum());
    row("median ms", 3, Target::Less, &|tool| {
        let mut times: Vec<f64> = all(tool).map(milliseconds).collect();
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    });
    row("worst ms", 1, Target::None, &|tool| all(tool).map(milliseconds).fold(0.0, f64::max));
    println!("{table}");
}

/// How lrgen's figure should compare with grmtools'.
enum Target {
    None,
    AtLeast,
    AtMost,
    Less,
}
