//! Times every contestant in one process, interleaved, on the same seeded tokens, and checks that they agree.

mod report;

use std::env;
use std::hint::black_box;
use std::process::Command;

use clap::Parser;
use speed::{Options, SHORT};
use support::{Result, repo_root, run, thread_time};
use workloads::Job;

/// One contestant's figures on one workload, in nanoseconds for a token.
struct Timing {
    contestant: &'static str,
    time: f64,
    at_ten_times: Option<f64>,
}

/// One contestant on one input.
struct Trial {
    contestant: &'static str,
    /// Which of the workload's inputs.
    input: usize,
    job: Job,
    least: f64,
}

fn main() -> Result<()> {
    let options = Options::parse();
    println!("Thread CPU time, the least of {} shuffled rounds; seed {}.\n", options.rounds, options.seed);
    let mut results = Vec::new();
    for workload in &options.workloads {
        let timings = measure(workload, &options)?;
        println!("{}", report::times(&timings));
        results.push((workload.as_str(), timings));
    }
    println!("## Targets\n\n{}", report::targets(&results));
    if !options.quick {
        // A program of its own, because counting allocations slows them.
        let mut heap = Command::new("cargo");
        heap.current_dir(repo_root().join("benches/speed")).args(["run", "--release", "--bin", "heap", "--"]);
        print!("{}", run(heap.args(env::args_os().skip(1)), None)?.succeeded()?.stdout);
    }
    Ok(())
}

fn measure(workload: &str, options: &Options) -> Result<Vec<Timing>> {
    let (entries, inputs) = (options.entries(workload), options.inputs(workload));
    println!("## {workload}, {} tokens\n", inputs[0].lexemes.len());
    let mut trials = Vec::new();
    for entry in &entries {
        trials.extend(inputs.iter().map(&entry.prepare).enumerate().map(|(input, job)| Trial {
            contestant: entry.contestant,
            input,
            job,
            least: f64::INFINITY,
        }));
    }

    let repeats = if workload == SHORT { options.tokens as usize / inputs[0].lexemes.len() } else { 1 };
    let mut rng = fastrand::Rng::with_seed(options.seed);
    let mut order: Vec<usize> = (0..trials.len()).collect();
    let mut first_results = vec![None; inputs.len()];
    for _ in 0..options.rounds {
        rng.shuffle(&mut order);
        for &index in &order {
            let Trial { contestant, input, job, least } = &mut trials[index];
            let start = thread_time();
            let value = (0..repeats).fold(None, |_, _| black_box(job()));
            let tokens = repeats * inputs[*input].lexemes.len();
            *least = least.min((thread_time() - start).as_nanos() as f64 / tokens as f64);

            let value = value.ok_or_else(|| format!("{contestant} refused the input of {workload}"))?;
            let (other, expected) = *first_results[*input].get_or_insert((*contestant, value));
            if value != expected {
                return Err(format!("on {workload}, {contestant} gave {value} and {other} gave {expected}").into());
            }
        }
    }
    let timing = |trials: &[Trial]| Timing {
        contestant: trials[0].contestant,
        time: trials[0].least,
        at_ten_times: trials.get(1).map(|trial| trial.least),
    };
    Ok(trials.chunks(inputs.len()).map(timing).collect())
}
