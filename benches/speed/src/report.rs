//! The tables of times and of targets.

use speed::{PEERS, SHORT};
use support::{Table, verdict};

use crate::Timing;

/// How much the time for a token may grow at ten times the length, and still be called flat.
const FLAT: f64 = 1.1;

fn find<'t>(timings: &'t [Timing], contestant: &str) -> Option<&'t Timing> {
    timings.iter().find(|timing| timing.contestant == contestant)
}

pub fn times(timings: &[Timing]) -> Table {
    let mut table = Table::new(["", "ns/token", "÷ hand", "÷ lrgen", "ns/token at 10 × the length"]);
    for timing in timings {
        let beside = |other| find(timings, other).map(|other| timing.time / other.time);
        let figures = [Some(timing.time), beside("hand"), beside("lrgen"), timing.at_ten_times];
        let cells = figures.map(|figure| figure.map(|figure| format!("{figure:.2}")).unwrap_or_default());
        table.row([timing.contestant.to_owned()].into_iter().chain(cells));
    }
    table
}

/// The targets for lrgen's automatic form, of which only those whose contestants all ran are judged.
pub fn targets(results: &[(&str, Vec<Timing>)]) -> Table {
    let mut table = Table::new(["workload", "target", "measured", ""]);
    for &(workload, ref timings) in results {
        let Some(lrgen) = find(timings, "lrgen") else { continue };
        let mut judge = |target: &str, ratio: Option<f64>, holds: fn(f64) -> bool| {
            if let Some(ratio) = ratio {
                table.row([workload, target, &format!("{ratio:.2} ×"), verdict(holds(ratio))]);
            }
        };
        let speedup = |contestant| find(timings, contestant).map(|other| other.time / lrgen.time);
        let least_speedup = PEERS.into_iter().try_fold(f64::INFINITY, |least, peer| Some(least.min(speedup(peer)?)));
        match workload {
            "tree" => continue,
            SHORT => judge("faster than every peer", least_speedup, |ratio| ratio > 1.0),
            "language" => {
                judge("at least 2 × as fast as LALRPOP's tables", speedup("lalrpop-tables"), |ratio| ratio >= 2.0);
                judge("at least 2 × as fast as Bison", speedup("bison"), |ratio| ratio >= 2.0);
            }
            _ => {
                judge("at most 1.3 × the hand-written time", speedup("hand").map(f64::recip), |ratio| ratio <= 1.3);
                judge("at least 1.3 × as fast as every peer", least_speedup, |ratio| ratio >= 1.3);
            }
        }
        let growth = lrgen.at_ten_times.map(|time| time / lrgen.time);
        judge(&format!("at 10 × the length, at most {FLAT} × the time per token"), growth, |ratio| ratio <= FLAT);
    }
    table
}
