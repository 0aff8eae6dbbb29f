//! Yacc and Bison files. `docs/yacc.md` lists what is read, skipped and refused.
//!
//! `lex` cuts the text into tokens and steps over C code, `parse` collects the declarations and
//! rules, and `build` looks up their names, which a file may declare after it has used them.

mod build;
mod convert;
mod lex;
mod names;
mod parse;

pub use self::convert::{convert, inexpressible};
use crate::diagnostic::{Diagnostic, Place, has_errors};
use crate::spec::Spec;

/// Reads a yacc file. Places are byte offsets into `text`. If there is no result, `diagnostics`
/// gains an error.
pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Spec> {
    if u32::try_from(text.len()).is_err() {
        diagnostics.push(Diagnostic::error(Place::default(), "the file is larger than 4 GiB, the limit"));
        return None;
    }
    let mut found = Vec::new();
    let spec = parse::parse(text, &mut found).and_then(|file| build::build(text, &file, &mut found));
    let spec = spec.map_err(|error| found.push(*error)).ok().filter(|_| !has_errors(&found));
    found.sort_by_key(|diagnostic| diagnostic.place);
    diagnostics.extend(found);
    spec
}

/// An error after which reading cannot go on.
type Result<T> = std::result::Result<T, Box<Diagnostic>>;

fn fail<T>(place: Place, message: impl Into<String>) -> Result<T> {
    Err(Box::new(Diagnostic::error(place, message)))
}
