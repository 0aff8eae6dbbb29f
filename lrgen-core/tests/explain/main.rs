//! Conflict explanations: their examples against oracles, their fixes by pasting, and their words.

mod examples;
mod fixes;
mod limits;
mod messages;

use lrgen_core::analysis::Analysis;
use lrgen_core::diagnostic::Diagnostic;
use lrgen_core::{explain, yacc};
use lrgen_syntax::lower;

/// A yacc file if `source` has a `%%`, and otherwise the body of a macro.
fn analyse(source: &str) -> Analysis {
    let mut diagnostics = Vec::new();
    let spec = if source.contains("%%") {
        yacc::read(source, &mut diagnostics)
    } else {
        let lowered = lower::read(source.parse().expect("it is made of Rust's tokens"));
        diagnostics = lowered.diagnostics;
        lowered.spec
    };
    spec.and_then(|spec| Analysis::new(spec, &mut diagnostics)).unwrap_or_else(|| panic!("{source}\n{diagnostics:#?}"))
}

fn errors(source: &str) -> Vec<Diagnostic> {
    explain::diagnostics(&analyse(source))
}

fn only_error(source: &str) -> Diagnostic {
    let [error] = errors(source).try_into().unwrap_or_else(|errors| panic!("{source}\n{errors:#?}"));
    error
}
