//! Errors with a snippet of the source.

use lrgen::{ErrorKind, Locator};

use crate::Error;

/// The most characters shown on either side of an error's start.
const REACH: usize = 80;

/// Draws the errors of one file.
pub struct Reporter<'a> {
    path: &'a str,
    text: String,
    locator: Locator<'a>,
}

impl<'a> Reporter<'a> {
    pub fn new(path: &'a str, source: &'a [u8]) -> Self {
        // One `?` for each byte that is not UTF-8, so that spans stay right.
        let chunks = source.utf8_chunks().map(|chunk| chunk.valid().to_owned() + &"?".repeat(chunk.invalid().len()));
        Self { path, text: chunks.collect(), locator: Locator::new(source) }
    }

    pub fn draw(&mut self, error: &Error) -> String {
        let (span, repairs) = (error.span(), error.repairs().iter().map(ToString::to_string).collect::<Vec<_>>());
        let (message, help) = match (error.kind(), repairs.len()) {
            (ErrorKind::Lexer(reason), _) => (reason.to_string(), String::new()),
            // A long repair is a poor guess.
            (_, 1..=3) => (error.message(), format!(" help: {}", repairs.join(", then "))),
            _ => (error.message(), String::new()),
        };
        let position = self.locator.position(span.start);
        let (before, after) = self.text.split_at(span.start);
        let before: Vec<char> = in_line(before.chars().rev()).collect();
        let indent: String = before.iter().rev().map(|&shown| if shown == '\t' { '\t' } else { ' ' }).collect();
        let line: String = before.into_iter().rev().chain(in_line(after.chars())).collect();
        let marks = "^".repeat(in_line(self.text[span].chars()).count().max(1));
        let (path, number) = (self.path, position.line.to_string());
        let margin = " ".repeat(number.len());
        format!("{path}:{position}: error: {message}\n {number} | {line}\n {margin} | {indent}{marks}{help}\n")
    }
}

/// The first characters up to a line's end, with none that would command a terminal.
fn in_line(characters: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
    let line = characters.take(REACH).take_while(|character| !matches!(character, '\n' | '\r'));
    line.map(|character| if character.is_control() && character != '\t' { '?' } else { character })
}
