//! Peak heap during a parse, at both lengths. It takes the flags of `speed`, which runs it.

use clap::Parser;
use peak_alloc::PeakAlloc;
use speed::{Options, SHORT};
use support::{Table, verdict};
use workloads::Job;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() {
    let options = Options { quick: false, ..Options::parse() };
    let mut table = Table::new(["workload", "", "bytes", "at 10 × the length", "at most one doubling more"]);
    for workload in options.workloads.iter().filter(|&workload| workload != SHORT) {
        let inputs = options.inputs(workload);
        // The counter cannot see C's allocations.
        for entry in options.entries(workload).iter().filter(|entry| entry.contestant != "bison") {
            let [small, large] = [0, 1].map(|size| peak(&(entry.prepare)(&inputs[size])));
            let has_target = entry.contestant.starts_with("lrgen") && workload != "tree";
            let outcome = if has_target { verdict(large <= 2 * small) } else { "" };
            table.row([workload, entry.contestant, &small.to_string(), &large.to_string(), outcome]);
        }
    }
    println!("## Peak heap\n\nBoth lengths nest equally deep. The call stack is not counted.\n\n{table}");
}

fn peak(job: &Job) -> usize {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    job().expect("the input is a sentence");
    HEAP.peak_usage() - before
}
