//! Hands diagnostics to the compiler.

use lrgen_core::diagnostic::{Diagnostic, Place};
use proc_macro_error3::{DiagnosticExt, Level, SpanRange};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

pub fn emit(diagnostics: &[Diagnostic], spans: &[Span]) -> TokenStream {
    let range = |place: Place| {
        let span = |index: u32| spans.get(index as usize).copied().unwrap_or_else(Span::call_site);
        SpanRange { first: span(place.start), last: span(place.end.saturating_sub(1).max(place.start)) }
    };
    let mut output = TokenStream::new();
    for diagnostic in diagnostics {
        let text = text(diagnostic);
        if diagnostic.is_error() {
            // Stable Rust gives an error one place, so each related place is an error too.
            let mut error = proc_macro_error3::Diagnostic::spanned_range(range(diagnostic.place), Level::Error, text);
            for (place, text) in &diagnostic.related {
                error = error.span_range_error(range(*place), text.clone());
            }
            error.to_tokens(&mut output);
        } else {
            // Nor can a macro warn, but it can use something deprecated.
            let usage = Ident::new("grammar", range(diagnostic.place).first);
            output.extend(quote! {
                const _: () = {
                    #[deprecated = #text]
                    const fn grammar() {}
                    #usage();
                };
            });
        }
    }
    output
}

/// The message, and under it each note and help with its lines aligned.
fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    for (label, paragraphs) in [("note", &diagnostic.notes), ("help", &diagnostic.helps)] {
        for paragraph in paragraphs {
            for (index, line) in paragraph.lines().enumerate() {
                let line = if index == 0 { format!("\n= {label}: {line}") } else { format!("\n        {line}") };
                text += if line.trim().is_empty() { "\n" } else { &line };
            }
        }
    }
    text
}
