//! Times `lrgen check` beside `bison -fsyntax-only`, which builds the tables and writes no parser.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use clap::Parser;
use support::{Result, Run, Table, corpus, lrgen_command, repo_root, run, verdict};

/// Builds the tables of real grammars with lrgen and with Bison.
#[derive(Parser)]
struct Options {
    /// Run only the cases that have a target, once each.
    #[arg(long)]
    quick: bool,
    /// How often to run each case.
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
}

/// A grammar of the corpus, and an algorithm.
type Case = (&'static str, &'static str);

const TARGETED: [Case; 3] = [("postgres", "lalr"), ("postgres", "ielr"), ("go", "clr")];
const OTHERS: [Case; 4] = [("rust", "lalr"), ("rust", "ielr"), ("php", "ielr"), ("awk", "clr")];

const SPEEDUP: f64 = 5.0;
const MEGABYTES: f64 = 200.0;
const MEGABYTES_TO_REFUSE: f64 = 2000.0;
const TIME_TO_REFUSE: Duration = Duration::from_secs(10);
const TIME_UNOPTIMISED: Duration = Duration::from_millis(1500);

/// The least time and the most memory of several runs.
#[derive(Clone, Copy)]
struct Cost {
    cpu: Duration,
    megabytes: f64,
}

impl Cost {
    const NONE: Self = Self { cpu: Duration::MAX, megabytes: 0.0 };

    fn add(&mut self, run: &Run) {
        self.cpu = self.cpu.min(run.cpu);
        self.megabytes = self.megabytes.max(run.peak_bytes as f64 / 1e6);
    }

    fn cells(self) -> [String; 2] {
        [format!("{:.1}", self.cpu.as_secs_f64() * 1e3), format!("{:.0}", self.megabytes)]
    }
}

fn main() -> Result<()> {
    let options = Options::parse();
    let rounds = if options.quick { 1 } else { options.rounds };
    let lrgen = lrgen_command()?;
    let version = run(Command::new("bison").arg("--version"), None)?.succeeded()?.stdout;
    let version = version.lines().next().unwrap_or("bison");
    println!("CPU time of the whole process, the least of {rounds} alternating runs; {version}.\n");

    let mut table = Table::new([
        "grammar",
        "algorithm",
        "states",
        "lrgen ms",
        "lrgen MB",
        "Bison ms",
        "Bison MB",
        "Bison ÷ lrgen",
        "target",
    ]);
    for case in TARGETED.into_iter().chain(OTHERS.into_iter().filter(|_| !options.quick)) {
        table.row(compare(&lrgen, case, rounds)?);
    }
    println!("{table}\nThe target is {SPEEDUP} times Bison's speed, in less than {MEGABYTES} MB.\n");

    let mut table = Table::new(["postgres", "ms", "MB", "target", "outcome"]);
    table.row(unoptimised(rounds)?);
    table.row(refusal(&lrgen)?);
    print!("{table}");
    Ok(())
}

fn grammar_file(name: &str) -> Result<PathBuf> {
    Ok(corpus()?.join(format!("{name}.y")))
}

fn check(lrgen: &Path, (name, algorithm): Case) -> Result<Run> {
    let mut command = Command::new(lrgen);
    command.arg("check").arg(grammar_file(name)?).args(["--algorithm", algorithm, "--json", "--no-examples"]);
    run(&mut command, None)
}

/// The number of states, which only a finished table has.
fn states(checked: &Run) -> Result<usize> {
    let (_, rest) = checked.stdout.split_once("\"states\":").ok_or_else(|| format!("no table: {}", checked.stderr))?;
    Ok(rest.split([',', '}']).next().unwrap_or(rest).trim().parse()?)
}

fn compare(lrgen: &Path, case: Case, rounds: u32) -> Result<Vec<String>> {
    let (name, algorithm) = case;
    let mut bison = Command::new("bison");
    let lr_type = format!("-Dlr.type={}", algorithm.replace("clr", "canonical-lr"));
    bison.args(["-fsyntax-only", &lr_type]).arg(grammar_file(name)?);
    let (mut ours, mut theirs, mut count) = (Cost::NONE, Cost::NONE, 0);
    for _ in 0..rounds {
        let checked = check(lrgen, case)?;
        count = states(&checked)?;
        ours.add(&checked);
        theirs.add(&run(&mut bison, None)?.succeeded()?);
    }
    let ratio = theirs.cpu.as_secs_f64() / ours.cpu.as_secs_f64();
    let target = if TARGETED.contains(&case) { verdict(ratio >= SPEEDUP && ours.megabytes < MEGABYTES) } else { "" };
    let named = [name.to_owned(), algorithm.to_owned(), count.to_string()];
    Ok([&named[..], &ours.cells(), &theirs.cells(), &[format!("{ratio:.1}"), target.to_owned()]].concat())
}

/// Cargo builds a macro as it builds this command, and runs it on every `cargo check`.
fn unoptimised(rounds: u32) -> Result<[String; 5]> {
    let target = repo_root().join("target");
    let mut cargo = Command::new("cargo");
    cargo.current_dir(repo_root()).args(["build", "--package", "lrgen-cli", "--target-dir"]).arg(&target);
    run(&mut cargo, None)?.succeeded()?;
    let mut cost = Cost::NONE;
    for _ in 0..rounds {
        cost.add(&check(&target.join("debug/lrgen"), ("postgres", "ielr"))?.succeeded()?);
    }
    let [time, memory] = cost.cells();
    let outcome = verdict(cost.cpu <= TIME_UNOPTIMISED).into();
    Ok(["ielr, unoptimised".into(), time, memory, format!("{TIME_UNOPTIMISED:?}"), outcome])
}

fn refusal(lrgen: &Path) -> Result<[String; 5]> {
    let (refused, mut cost) = (check(lrgen, ("postgres", "clr"))?, Cost::NONE);
    cost.add(&refused);
    let advises = refused.status.code() == Some(2) && refused.stderr.contains("use IELR");
    let [time, memory] = cost.cells();
    let target = format!("{TIME_TO_REFUSE:?}, {MEGABYTES_TO_REFUSE} MB, suggests IELR");
    let outcome = verdict(advises && cost.cpu <= TIME_TO_REFUSE && cost.megabytes < MEGABYTES_TO_REFUSE).into();
    Ok(["clr, stopped at the state limit".into(), time, memory, target, outcome])
}
