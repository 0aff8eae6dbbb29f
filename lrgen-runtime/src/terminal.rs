use core::fmt;

/// What the macro records of a terminal.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct TerminalInfo {
    pub name: &'static str,
    pub description: Option<&'static str>,
    /// Whether a repair may insert it: it has no payload, or a filler for one.
    pub insertable: bool,
    /// For a keyword, the name of the `%regex` that would otherwise match it.
    pub shadows: Option<&'static str>,
}

/// A terminal of a grammar, or the end of input.
///
/// It displays as it is written in the grammar, and end of input as `$`.
///
/// ```
/// lrgen::grammar! { %describe int "a number"; E -> E + int | int }
///
/// let error = Parser::parse([Token::Plus]).unwrap_err();
/// let wanted = error.expected().next().unwrap();
/// assert_eq!(wanted.name(), "int");
/// assert_eq!(wanted.description(), Some("a number"));
/// assert!(!wanted.is_end());
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal(pub(crate) &'static TerminalInfo);

impl Terminal {
    /// Its spelling in the grammar. Quotes remain only where it would be unclear without: `"$"`, `"\n"`.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// What `%describe` calls it in messages.
    #[must_use]
    pub fn description(self) -> Option<&'static str> {
        self.0.description
    }

    /// Whether this is the end of input.
    #[must_use]
    pub fn is_end(self) -> bool {
        self.0.name == "$"
    }

    /// How likely it is to be what the writer forgot, from 0 for the likeliest: what ends or
    /// separates, then what has a description, then keywords, and last operators.
    pub(crate) fn rank(self) -> u8 {
        match self.name() {
            ")" | "]" | "}" | "," | ";" | "$" => 0,
            _ if self.description().is_some() => 1,
            name if name.starts_with(char::is_alphabetic) => 2,
            _ => 3,
        }
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "`{}`", self.name())
    }
}
