//! A complete parser of Lua 5.4. It prints every syntax error of each file, and exits with 1 if there is any.
//!
//! ```sh
//! cargo run --example lua -- FILE…
//! ```
//!
//! What needs scopes is not checked: labels, `break` outside a loop, `...` outside a function that
//! takes it, and the use of `<const>` and `<close>` variables.

mod ast;
mod grammar;
mod lexer;
mod numeral;
mod report;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

type Error = lrgen::ParseError<String, &'static str>;

/// The tree, as far as it can be made, and every error.
fn parse(source: &[u8]) -> (Option<ast::Block<'_>>, Vec<Error>) {
    grammar::Parser::recover_spanned(lexer::Lexer::new(source))
}

/// Writes what is wrong with the files, and tells whether they all parse.
fn check(paths: &[PathBuf], mut output: impl Write) -> io::Result<bool> {
    let mut all_parse = true;
    for path in paths {
        let name = path.to_string_lossy();
        match std::fs::read(path) {
            Ok(source) => {
                let mut reporter = report::Reporter::new(&name, &source);
                for error in parse(&source).1 {
                    all_parse = false;
                    writeln!(output, "{}", reporter.draw(&error))?;
                }
            }
            Err(error) => {
                all_parse = false;
                writeln!(output, "{name}: error: {error}")?;
            }
        }
    }
    Ok(all_parse)
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: lua FILE…");
        return ExitCode::from(2);
    }
    if matches!(check(&paths, io::stderr()), Ok(true)) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
