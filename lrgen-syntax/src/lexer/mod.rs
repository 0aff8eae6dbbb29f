//! The patterns of the built-in lexer.

#[cfg(feature = "lexer")]
mod check;

use lrgen_core::diagnostic::Place;

#[cfg(feature = "lexer")]
pub use self::check::check;
use crate::lower::program::Program;
use crate::syntax::ast::Matcher;

pub struct Pattern<'a> {
    pub text: &'a str,
    pub is_literal: bool,
    /// None for `%skip`.
    pub terminal: Option<usize>,
    pub place: Place,
}

/// Those of `%skip`, then one for each token.
pub fn patterns(program: &Program) -> Vec<Pattern<'_>> {
    let mut patterns = Vec::new();
    for (text, place) in &program.options.skips {
        patterns.push(Pattern { text, is_literal: false, terminal: None, place: *place });
    }
    for (index, kind) in program.tokens.iter().enumerate().filter(|(_, kind)| kind.variant.is_some()) {
        let (text, is_literal, place) = match &kind.matcher {
            Some(Matcher::Regex { regex, place, .. }) => (regex, false, *place),
            _ => (&kind.text, true, kind.place),
        };
        patterns.push(Pattern { text, is_literal, terminal: Some(index), place });
    }
    patterns
}
