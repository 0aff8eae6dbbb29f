//! `ParseError` as a miette diagnostic.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use miette::{Diagnostic, LabeledSpan};

use crate::error::{ErrorKind, ParseError};

impl<E: fmt::Debug + fmt::Display, L: fmt::Debug> Diagnostic for ParseError<E, L> {
    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        let edits: Vec<String> = self.repairs().iter().map(ToString::to_string).collect();
        if edits.is_empty() { None } else { Some(Box::new(edits.join(", then "))) }
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = match self.kind() {
            ErrorKind::Syntax if self.is_incomplete() => "the input ends here",
            ErrorKind::Syntax => "unexpected",
            _ => "here",
        };
        Some(Box::new(core::iter::once(LabeledSpan::new_primary_with_span(Some(label.into()), self.span()))))
    }
}
