//! The `lrgen` command. `docs/cli.md` is its manual.

mod arguments;
mod input;
mod report;
mod sentence;
mod status;
mod text;
mod theory;
mod verbs;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use crate::arguments::Verb;
use crate::status::{Failure, Status};

fn main() -> ExitCode {
    let verb = arguments::read();
    let mut out = BufWriter::new(io::stdout().lock());
    let result = run(&verb, &mut out);
    let flushed = status::ignore_closed_pipe(out.flush()).map_err(Failure::from);
    ExitCode::from(flushed.and(result).unwrap_or_else(Failure::report) as u8)
}

fn run(verb: &Verb, out: &mut dyn Write) -> Result<Status, Failure> {
    match verb {
        Verb::Check(arguments) => verbs::check::run(arguments, out),
        Verb::Parse(arguments) => verbs::parse::run(arguments, out),
        Verb::Sets(arguments) => verbs::sets::run(arguments, out),
        Verb::States(arguments) => verbs::states::run(arguments, out),
        Verb::Table(arguments) => verbs::table::run(arguments, out),
        Verb::Graph(arguments) => verbs::graph::run(arguments, out),
        Verb::Classify(arguments) => verbs::classify::run(arguments, out),
        Verb::Operators(arguments) => verbs::operators::run(arguments, out),
        Verb::Report(arguments) => verbs::report::run(arguments, out),
        Verb::Convert(arguments) => verbs::convert::run(arguments, out),
        Verb::Completions { shell } => {
            out.write_all(&arguments::completions(*shell))?;
            Ok(Status::Good)
        }
    }
}
