//! Agreement with `luac5.4 -p` on real files, and on copies of them that lack one token.

use std::io::Write;
use std::process::{Command, Stdio};

use lrgen_testkit::{Rng, seeds};

use crate::lexer::Lexer;

/// Parts of luac's messages that are about scopes. It stops at them, so it gives no verdict on the syntax.
const NOT_SYNTAX: [&str; 6] = [
    "no visible label",
    "already defined",
    "jumps into the scope",
    "break outside a loop",
    "outside a vararg function",
    "attempt to assign to const",
];

/// luac's message, if it refuses `source`.
fn luac(source: &[u8]) -> Option<String> {
    let mut command = Command::new("luac5.4");
    let mut child = command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // It stops reading at its first error.
    let written = child.stdin.take().unwrap().write_all(source);
    assert!(written.err().is_none_or(|error| error.kind() == std::io::ErrorKind::BrokenPipe));
    let output = child.wait_with_output().unwrap();
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into())
}

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    not_syntax: usize,
}

impl Tally {
    /// Both must accept `source`, or both must find their first error on the same line.
    fn compare(&mut self, source: &[u8], label: &str) {
        let errors = crate::parse(source).1;
        match (luac(source), errors.first()) {
            (None, None) => self.accepted += 1,
            (Some(message), _) if NOT_SYNTAX.iter().any(|part| message.contains(part)) => self.not_syntax += 1,
            (Some(message), Some(error)) => {
                // luac gives the line on which the bad token ends.
                let end = if error.is_incomplete() { source.len() } else { error.span().end };
                let line = source[..end].split(|&byte| byte == b'\n').count();
                assert!(message.contains(&format!("stdin:{line}:")), "{label}: line {line}: {error}; but {message}");
                self.refused += 1;
            }
            (message, error) => panic!("{label}: luac says {message:?}, but this parser says {error:?}"),
        }
    }
}

#[test]
#[ignore = "needs luac5.4, and LUA_FILES with a path on each line"]
fn it_agrees_with_luac() {
    let (mut whole, mut damaged) = (Tally::default(), Tally::default());
    for path in std::env::var("LUA_FILES").unwrap().lines() {
        let source = std::fs::read(path).unwrap();
        whole.compare(&source, path);
        let spans: Vec<_> = Lexer::new(&source).map(|(_, span)| span).collect();
        for seed in seeds(if spans.is_empty() { 0 } else { 12 }) {
            let span = &spans[Rng::new(seed).below(spans.len())];
            let copy = [&source[..span.start], b" ", &source[span.end..]].concat();
            damaged.compare(&copy, &format!("{path} without bytes {span:?}"));
        }
    }
    println!("whole files: {whole:?}\nwithout one token: {damaged:?}");
    assert!(whole.accepted > 0 && damaged.accepted > 0 && damaged.refused > 10 * damaged.not_syntax);
}
