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
    ///
    /// ```
    /// lrgen::grammar! { %skip " "; Pair -> a b }
    ///
    /// let error = Parser::parse_str("a a").unwrap_err();
    /// assert_eq!(error.message(), "expected `b`, found `a`");
    /// assert_eq!(error.to_string(), "expected `b`, found `a` at line 1, column 3");
    /// ```
    #[must_use]
    pub fn message(&self) -> String {
        let text = self.0.source.as_ref().map(|source| source.1.as_str()).filter(|text| !text.is_empty());
        let shown = text.map_or_else(String::new, |text| format!(" `{text}`"));
        match self.kind() {
            ErrorKind::Syntax => syntax_message(&self.0.expected, self.repairs(), self.found(), text),
            ErrorKind::UnknownText => format!("unrecognized text{shown}"),
            ErrorKind::InvalidValue(reason) if reason.is_empty() => format!("invalid value{shown}"),
            ErrorKind::InvalidValue(reason) => format!("invalid value{shown}: {reason}"),
            // `Debug`, because the error type of logos is `()` unless it is told otherwise.
            ErrorKind::Lexer(error) => match format!("{error:?}").as_str() {
                "()" => "invalid token".into(),
                reason => format!("invalid token: {}", unquoted(reason)),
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

fn unquoted(text: &str) -> &str {
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}

fn phrase(terminal: Terminal) -> String {
    let name = terminal.name();
    match terminal.description() {
        Some(description) => description.into(),
        None if terminal.is_end() => "end of input".into(),
        None => format!("`{}`", unquoted(name)),
    }
}

fn syntax_message(expected: &[Terminal], repairs: &[Repair], found: Option<Terminal>, text: Option<&str>) -> String {
    let found = match (found, text) {
        (Some(found), _) if expected.iter().any(|wanted| Some(wanted.name()) == found.0.shadows) => {
            format!("the keyword `{found}`")
        }
        (Some(found), Some(text)) if found.description().is_none() || !text.starts_with('\\') => format!("`{text}`"),
        (Some(found), _) => phrase(found),
        (None, _) => "a token that the grammar does not use".into(),
    };
    // What a repair inserts and what is likeliest survive the cut.
    let is_inserted = |terminal| matches!(repairs.first(), Some(Repair::Insert(inserted, _)) if *inserted == terminal);
    let mut likeliest: Vec<_> = expected.iter().map(|&it| (!is_inserted(it), it.rank(), phrase(it), it)).collect();
    likeliest.sort_by(|left, right| (left.0, left.1, &left.2).cmp(&(right.0, right.1, &right.2)));
    let mut listed: Vec<(bool, bool, String)> = Vec::new();
    for (_, _, phrase, terminal) in likeliest {
        if listed.iter().all(|other| other.2 != phrase) {
            listed.push((terminal.is_end(), terminal.description().is_none(), phrase));
        }
    }
    let rest = if listed.len() > MOST_LISTED { listed.split_off(MOST_LISTED - 2).len() } else { 0 };
    listed.sort_unstable();
    let mut phrases: Vec<String> = listed.into_iter().map(|(_, _, phrase)| phrase).collect();
    phrases.extend((rest > 0).then(|| format!("one of {rest} others")));
    match phrases.split_last() {
        None => format!("nothing can follow here, found {found}"),
        Some((only, [])) => format!("expected {only}, found {found}"),
        Some((last, others)) => format!("expected {} or {last}, found {found}", others.join(", ")),
    }
}
