//! What lrgen adds to a build, beside its peers. Each part generates crates under `benches/target` and runs Cargo.

mod c11;
mod cold;
mod postgres;
mod project;
mod synthetic;
mod yacc;

use clap::{Parser, ValueEnum};
use support::{Result, Run, Table, verdict};

/// Measures builds of generated crates.
#[derive(Parser)]
struct Options {
    /// Run only these parts
    #[arg(short, long, value_delimiter = ',', default_value = "cold,c11,postgres,synthetic")]
    parts: Vec<Part>,
    /// The least time of this many rounds counts
    #[arg(short, long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// A calculator's first `cargo check`, beside pomelo and LALRPOP
    Cold,
    /// `cargo check` after an edit of c11.y, beside LALRPOP
    C11,
    /// The same for postgres.y, and the size of its tables, beside Bison
    Postgres,
    /// How 500 productions grow with start symbols and with states; fails if over budget
    Synthetic,
}

fn main() -> Result<()> {
    let Options { parts, rounds } = Options::parse();
    println!(
        "Seconds, with child processes; the least CPU time of {rounds} rounds. Ratios are of CPU time unless marked.\n"
    );
    for part in parts {
        match part {
            Part::Cold => cold::measure(rounds)?,
            Part::C11 => c11::measure(rounds)?,
            Part::Postgres => postgres::measure(rounds)?,
            Part::Synthetic => synthetic::measure(rounds)?,
        }
    }
    Ok(())
}

/// A step to be timed, given the number of the round.
type Step<'a> = &'a dyn Fn(u32) -> Result<Run>;

/// The CPU seconds of [`best_runs`].
fn race<const N: usize>(rounds: u32, steps: [(&str, Step); N]) -> Result<[f64; N]> {
    Ok(best_runs(rounds, steps)?.map(|run| run.cpu.as_secs_f64()))
}

/// Takes the steps in turn, round after round, and prints each one's best run.
fn best_runs<const N: usize>(rounds: u32, steps: [(&str, Step); N]) -> Result<[Run; N]> {
    let mut runs = [(); N].map(|()| Vec::new());
    for round in 1..=rounds {
        for ((_, step), runs) in steps.iter().zip(&mut runs) {
            runs.push(step(round)?);
        }
    }
    let best = runs.map(|runs| runs.into_iter().min_by_key(|run| run.cpu).expect("there is at least one round"));
    let mut table = Table::new(["", "CPU", "wall", "peak MiB"]);
    for ((name, _), run) in steps.iter().zip(&best) {
        let [cpu, wall] = [run.cpu, run.wall].map(|time| format!("{:.2}", time.as_secs_f64()));
        table.row([name, &*cpu, &wall, &(run.peak_bytes >> 20).to_string()]);
    }
    println!("{table}");
    Ok(best)
}

/// Prints targets, each a description, the measured ratio and its limit. Returns whether all are met.
fn judge(targets: &[(&str, f64, f64)]) -> bool {
    let mut table = Table::new(["target", "at most", "measured", ""]);
    for &(target, ratio, limit) in targets {
        table.row([target, &limit.to_string(), &format!("{ratio:.2}"), verdict(ratio <= limit)]);
    }
    println!("{table}");
    targets.iter().all(|&(_, ratio, limit)| ratio <= limit)
}
