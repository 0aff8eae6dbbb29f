//! Times lrgen's search for examples beside `bison -Wcounterexamples`, and the macro's in `cargo check`.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use clap::Parser;
use lrgen_core::analysis::Analysis;
use lrgen_core::explain::{self, Finding};
use support::{Result, Table, corpus, lrgen_command, repo_root, run, scratch, thread_time, verdict};

/// Explains the conflicts of real grammars with lrgen and with Bison.
#[derive(Parser)]
struct Options {
    /// Stop Bison after 2 seconds.
    #[arg(long, conflicts_with = "cap")]
    quick: bool,
    /// Stop Bison after this many seconds on each grammar.
    #[arg(long, default_value_t = 60, value_parser = clap::value_parser!(u64).range(1..))]
    cap: u64,
}

/// Which conflicts of a grammar must be proved ambiguous.
#[derive(Clone, Copy)]
enum Proofs {
    Percent(usize),
    /// Those on this terminal.
    On(&'static str),
}

const GRAMMARS: [(&str, Proofs); 5] = [
    ("yara", Proofs::Percent(100)),
    ("java", Proofs::Percent(100)),
    ("c11", Proofs::On("ELSE")),
    ("awk", Proofs::Percent(0)),
    ("jq_noprec", Proofs::Percent(90)),
];

const TIME: Duration = Duration::from_secs(2);
/// Asked for wherever Bison needs more than [`SLOW`].
const SPEEDUP: f64 = 10.0;
const SLOW: Duration = Duration::from_secs(1);
const TIME_IN_MACRO: Duration = Duration::from_secs(3);

fn main() -> Result<()> {
    let options = Options::parse();
    let cap = Duration::from_secs(if options.quick { 2 } else { options.cap });
    let lrgen = lrgen_command()?;
    let version = run(Command::new("bison").arg("--version"), None)?.succeeded()?.stdout;
    println!(
        "CPU time of one run, with LALR(1); {}, stopped after {cap:?}.",
        version.lines().next().unwrap_or("bison")
    );
    println!("Both read the file, build the tables and search at every conflict. `>` marks a lower bound.\n");

    let mut each = Table::new([
        "grammar",
        "conflicts",
        "examples",
        "ambiguous",
        "lrgen ms",
        "Bison ms",
        "Bison ÷ lrgen",
        "target",
    ]);
    let mut whole = Table::new(["grammar", "errors", "`lrgen check` ms", "`cargo check` ms", "target"]);
    for (name, proofs) in GRAMMARS {
        let file = corpus()?.join(format!("{name}.y"));
        each.row([name.to_owned()].into_iter().chain(every_conflict(&file, proofs, cap)?));
        whole.row([name.to_owned()].into_iter().chain(as_users_run_it(&lrgen, &file)?));
    }
    println!("{each}\nThe target: examples of both sides of every conflict; ambiguity proved for all of");
    println!("yara's and java's, c11's `ELSE` and 90% of jq_noprec's;");
    println!("within {TIME:?}, and {SPEEDUP} times Bison's speed where Bison needs over {SLOW:?}.\n");
    println!("{whole}\nThese group the conflicts and try fixes. `cargo check` is the whole of it, with the macro");
    println!("unoptimised, on the converted grammar. The targets are {TIME:?} and {TIME_IN_MACRO:?}.");
    Ok(())
}

fn milliseconds(time: Duration) -> String {
    format!("{:.1}", time.as_secs_f64() * 1e3)
}

fn every_conflict(file: &Path, proofs: Proofs, cap: Duration) -> Result<[String; 7]> {
    let (start, mut diagnostics) = (thread_time(), Vec::new());
    let mut spec = lrgen_core::yacc::read(&fs::read_to_string(file)?, &mut diagnostics).ok_or("unreadable grammar")?;
    spec.settings.algorithm = Some((lrgen_core::automaton::Algorithm::Lalr, spec.start_place()));
    let analysis = Analysis::new(spec, &mut diagnostics).ok_or("unusable grammar")?;
    let findings = explain::findings(&analysis);
    let ours = thread_time() - start;

    let mut bison = run(Command::new("bison").args(["-fsyntax-only", "-Wcounterexamples"]).arg(file), Some(cap))?;
    if !bison.timed_out {
        bison = bison.succeeded()?;
    }
    let (ratio, bound) = (bison.cpu.as_secs_f64() / ours.as_secs_f64(), if bison.timed_out { "> " } else { "" });

    let count = |counts: &dyn Fn(&Finding) -> bool| findings.iter().filter(|finding| counts(finding)).count();
    let examples = count(&|finding| finding.examples.iter().all(Option::is_some));
    let ambiguous = count(&|finding| finding.ambiguous);
    let proved = match proofs {
        Proofs::Percent(percent) => ambiguous * 100 >= findings.len() * percent,
        Proofs::On(name) => count(&|it| it.ambiguous && analysis.spec.grammar[it.conflict.terminal].name == name) > 0,
    };
    let outcome = match examples == findings.len() && proved && ours <= TIME {
        true if bison.timed_out && ratio < SPEEDUP => "unknown: raise --cap",
        met => verdict(met && (ratio >= SPEEDUP || bison.cpu <= SLOW)),
    };
    Ok([
        findings.len().to_string(),
        examples.to_string(),
        ambiguous.to_string(),
        milliseconds(ours),
        format!("{bound}{}", milliseconds(bison.cpu)),
        format!("{bound}{ratio:.0}"),
        outcome.into(),
    ])
}

fn as_users_run_it(lrgen: &Path, file: &Path) -> Result<[String; 4]> {
    let command = run(Command::new(lrgen).arg("check").arg(file), None)?;
    let folder = scratch("conflicts")?;
    let manifest = format!(
        "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n\
         [dependencies]\nlrgen = {{ path = {:?} }}\n",
        repo_root()
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::copy(repo_root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    let cargo_check = |source: &str| {
        fs::write(folder.join("lib.rs"), source)?;
        run(Command::new("cargo").current_dir(&folder).args(["check", "--color=never", "--target-dir=target"]), None)
    };
    // This builds the macro.
    cargo_check("")?.succeeded()?;
    let converted = run(Command::new(lrgen).arg("convert").arg(file), None)?.succeeded()?.stdout;
    let unexpected: String = converted.split_inclusive('\n').filter(|line| !line.contains("%expect")).collect();
    let checked = cargo_check(&unexpected)?;

    let errors =
        [&command, &checked].map(|run| (run.stdout.clone() + &run.stderr).matches("/reduce conflict on ").count());
    if errors[0] == 0 || errors[0] != errors[1] {
        return Err(format!("the command and the macro give {errors:?} errors\n{}", checked.stderr).into());
    }
    let target = verdict(command.cpu <= TIME && checked.cpu <= TIME_IN_MACRO);
    Ok([errors[0].to_string(), milliseconds(command.cpu), milliseconds(checked.cpu), target.into()])
}
