//! `lrgen parse`: runs the tables on sentences.

use std::io::{self, BufRead, Write};

use lrgen_core::grammar::Grammar;
use lrgen_core::table::interpret::Outcome;
use serde_json::{Value, json};

use crate::arguments::Parse;
use crate::input::{self, decode};
use crate::sentence::tree::{Tree, write_derivation};
use crate::sentence::vocabulary::Vocabulary;
use crate::sentence::{Parser, report_rejection};
use crate::status::{Failure, Status};
use crate::text::terminal_names;

pub fn run(arguments: &Parse, out: &mut dyn Write) -> Result<Status, Failure> {
    let subject = input::load(&arguments.input)?;
    let parser = Parser::new(&subject, arguments.input.algorithm, arguments.start.as_deref())?;
    let spec = &subject.analysis.spec;
    let job = Job { arguments, grammar: &spec.grammar, vocabulary: Vocabulary::new(spec), parser };
    if !arguments.tokens.is_empty() {
        return job.parse(&arguments.tokens.join(" "), "", out);
    }
    let (mut worst, mut number) = (Status::Good, 0);
    let mut stdin = io::stdin().lock();
    while let Some(text) =
        next_lines(&mut stdin).map_err(|reason| Failure::new(format!("cannot read the input: {reason}")))?
    {
        for line in text.lines() {
            number += 1;
            if number > 1 && !arguments.json {
                writeln!(out)?;
            }
            worst = worst.max(job.parse(line, &format!("line {number}: "), out)?);
            // Whoever sends a line may wait for its answer.
            out.flush()?;
        }
    }
    Ok(worst)
}

/// The next line, or all that is left if line ends are not single bytes.
fn next_lines(input: &mut impl BufRead) -> Result<Option<String>, String> {
    let mut bytes = Vec::new();
    let read = match input.fill_buf().map(decode::is_wide) {
        Ok(true) => input.read_to_end(&mut bytes),
        Ok(false) => input.read_until(b'\n', &mut bytes),
        Err(error) => Err(error),
    };
    match read.map_err(|error| error.to_string())? {
        0 => Ok(None),
        _ => Ok(Some(decode::decode(&bytes)?.text)),
    }
}

struct Job<'a> {
    arguments: &'a Parse,
    grammar: &'a Grammar,
    vocabulary: Vocabulary,
    parser: Parser<'a>,
}

impl Job<'_> {
    /// `context` goes before any error message.
    fn parse(&self, line: &str, context: &str, out: &mut dyn Write) -> Result<Status, Failure> {
        let &Parse { trace, derivation, json, .. } = self.arguments;
        let sentence = match self.vocabulary.read(line) {
            Ok(sentence) => sentence,
            Err(unknown) => {
                if json {
                    writeln!(out, "{}", json!({"accepted": false, "error_at": unknown.at, "unknown": unknown.word}))?;
                }
                out.flush()?;
                return Ok(self.vocabulary.failure(&unknown, context).report());
            }
        };
        let outcome = self.parser.run(&sentence);
        if trace {
            self.parser.write_trace(&sentence, out)?;
        }
        match &outcome {
            _ if json => writeln!(out, "{}", to_json(self.grammar, &outcome))?,
            Outcome::Accepted { reductions } if derivation => {
                out.write_all(if trace { b"\n" } else { b"" })?;
                write_derivation(self.grammar, reductions, out)?;
            }
            Outcome::Accepted { .. } if trace => {}
            Outcome::Accepted { reductions } => Tree::new(self.grammar, reductions).write(self.grammar, out)?,
            Outcome::Rejected { at, expected } => {
                out.flush()?;
                report_rejection(self.grammar, &sentence, *at, expected, context);
            }
        }
        Ok(if matches!(outcome, Outcome::Accepted { .. }) { Status::Good } else { Status::Refused })
    }
}

fn to_json(grammar: &Grammar, outcome: &Outcome) -> Value {
    match outcome {
        Outcome::Accepted { reductions } => {
            json!({"accepted": true, "reductions": reductions.iter().map(|production| production.0).collect::<Value>()})
        }
        Outcome::Rejected { at, expected } => {
            json!({"accepted": false, "error_at": at, "expected": terminal_names(grammar, expected)})
        }
    }
}
