//! The wording of errors.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use crate::error::{ErrorKind, ParseError, Repair};
use crate::terminal::Terminal;

/// A longer list of expected terminals is cut short.
const MOST_LISTED: usize = 8;

impl<E: fmt::Display, L: fmt::Debug> ParseError<E, L> {
    /// The message without its line and column, for a report that shows the place itself.
    #[must_use]
    pub fn message(&self) -> String {
        let text = self.0.source.as_ref().map(|source| source.1.as_str()).filter(|text| !text.is_empty());
        let shown = text.map_or_else(String::new, |text| format!(" `{text}`"));
        match self.kind() {
            ErrorKind::Syntax => syntax_message(&self.0.expected, self.found(), text),
            ErrorKind::UnknownText => format!("unrecognized text{shown}"),
            ErrorKind::InvalidValue(reason) if reason.is_empty() => format!("invalid value{shown}"),
            ErrorKind::InvalidValue(reason) => format!("invalid value{shown}: {reason}"),
            // `Debug`, because the error type of logos is `()` unless it is told otherwise.
            ErrorKind::Lexer(error) => match format!("{error:?}").as_str() {
                "()" => "invalid token".into(),
                reason => format!("invalid token: {reason}"),
            },
            ErrorKind::Action(error) => error.to_string(),
            ErrorKind::TooDeep(limit) => format!("the input nests too deeply: the limit is {limit} symbols"),
        }
    }
}

impl<E: fmt::Display, L: fmt::Debug> fmt::Display for ParseError<E, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message())?;
        match self.position() {
            Some(position) => write!(formatter, " at line {}, column {}", position.line, position.column),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Insert(terminal, _) => write!(formatter, "insert {}", phrase(*terminal)),
            Self::Delete(Some(terminal), _) => write!(formatter, "delete {}", phrase(*terminal)),
            Self::Delete(None, _) => formatter.write_str("delete the unknown token"),
        }
    }
}

fn phrase(terminal: Terminal) -> String {
    let name = terminal.name();
    match terminal.description() {
        Some(description) => description.into(),
        None if terminal.is_end() => "end of input".into(),
        None => {
            let unquoted = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            format!("`{}`", unquoted.unwrap_or(name))
        }
    }
}

fn syntax_message(expected: &[Terminal], found: Option<Terminal>, text: Option<&str>) -> String {
    let found = match (found, text) {
        (Some(found), _) if expected.iter().any(|wanted| Some(wanted.name()) == found.0.shadows) => {
            format!("the keyword `{found}`")
        }
        (Some(found), Some(text)) if found.description().is_none() || !text.starts_with('\\') => format!("`{text}`"),
        (Some(found), _) => phrase(found),
        (None, _) => "a token that the grammar does not use".into(),
    };
    // Descriptions say the most, so they come first and survive the cut.
    let mut phrases: Vec<(bool, String)> = (expected.iter().filter(|terminal| !terminal.is_end()))
        .map(|&terminal| (terminal.description().is_none(), phrase(terminal)))
        .collect();
    phrases.sort_unstable();
    phrases.dedup();
    let mut phrases: Vec<String> = phrases.into_iter().map(|(_, phrase)| phrase).collect();
    phrases.extend(expected.last().copied().filter(|last| last.is_end()).map(phrase));
    if phrases.len() > MOST_LISTED {
        let rest = phrases.split_off(MOST_LISTED - 2).len();
        phrases.push(format!("one of {rest} others"));
    }
    match phrases.split_last() {
        None => format!("nothing can follow here, found {found}"),
        Some((only, [])) => format!("expected {only}, found {found}"),
        Some((last, others)) => format!("expected {} or {last}, found {found}", others.join(", ")),
    }
}
