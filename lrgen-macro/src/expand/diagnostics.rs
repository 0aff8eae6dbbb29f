//! Hands diagnostics to the compiler.

use lrgen_core::diagnostic::{Diagnostic, Place};
use proc_macro_error3::{DiagnosticExt, Level, SpanRange};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// After an error, this also defines the type `unknown`. It has that error inside, so the compiler
/// says nothing more of whatever is done with it.
pub fn emit(diagnostics: &[Diagnostic], spans: &[Span], unknown: &Ident) -> TokenStream {
    let range = |place: Place| {
        let span = |index: u32| spans.get(index as usize).copied().unwrap_or_else(Span::call_site);
        SpanRange { first: span(place.start), last: span(place.end.saturating_sub(1).max(place.start)) }
    };
    let error = |place: Place, text| proc_macro_error3::Diagnostic::spanned_range(range(place), Level::Error, text);
    let mut output = TokenStream::new();
    for diagnostic in diagnostics {
        let text = text(diagnostic);
        if diagnostic.is_error() {
            error(diagnostic.place, text).to_tokens(&mut output);
            // Stable Rust gives an error one place, so each related place is an error too.
            diagnostic.related.iter().for_each(|(place, text)| error(*place, text.clone()).to_tokens(&mut output));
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
    // The compiler shows equal errors once.
    if let Some(first) = diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
        let again = error(first.place, text(first));
        output.extend(quote!(#[allow(dead_code)] type #unknown = [(); #again];));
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
