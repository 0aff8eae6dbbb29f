//! How the command ends.

use std::io;

use crate::input::render;

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Good = 0,
    /// Unexpected conflicts, or a rejected sentence.
    Refused = 1,
    Unusable = 2,
}

/// Why a verb stopped early.
#[derive(Debug)]
pub enum Failure {
    /// An error with no place in the grammar, and perhaps some help.
    Message(String, Option<String>),
    /// Errors in the grammar, which have been shown.
    Reported,
    Output(io::Error),
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Message(message.into(), None)
    }

    pub fn with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Message(message.into(), Some(help.into()))
    }

    pub fn report(self) -> Status {
        match self {
            Self::Message(message, help) => render::error(&message, help.as_deref()),
            Self::Reported => {}
            Self::Output(error) => match ignore_closed_pipe(Err(error)) {
                Ok(()) => return Status::Good,
                Err(error) => render::error(&format!("cannot write the output: {error}"), None),
            },
        }
        Status::Unusable
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// A reader such as `head` may stop whenever it has seen enough.
pub fn ignore_closed_pipe(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
