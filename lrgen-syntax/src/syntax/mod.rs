//! Reads the body of a `grammar!` call. After a mistake it reads on, so that the rest still expands.

pub mod ast;
mod cursor;
mod directives;
mod rules;
mod rust;
mod terms;
mod tokens;

use lrgen_core::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream};

use self::cursor::Cursor;

/// How deep groups, templates and Rust types may nest.
pub const MAX_NESTING: usize = 64;

/// The syntax tree, and the span of each token that a [`lrgen_core::diagnostic::Place`] counts.
pub fn parse(body: TokenStream, diagnostics: &mut Vec<Diagnostic>) -> (ast::File, Vec<Span>) {
    let tokens = tokens::flatten(body);
    let mut file = ast::File::default();
    let mut cursor = Cursor::new(&tokens);
    cursor.find_templates();
    while !cursor.at_end() {
        let start = cursor.position;
        if let Err(error) = cursor.statement(&mut file) {
            cursor.report(*error);
            cursor.position = cursor.position.max(start + 1);
            cursor.skip_to(|cursor| cursor.at(";"));
        }
    }
    file.options.has_epsilon = (0..tokens.len()).any(|index| cursor.word_at(index) == Some("ε"));
    diagnostics.append(&mut cursor.diagnostics);
    (file, tokens.iter().map(|token| token.span).collect())
}
