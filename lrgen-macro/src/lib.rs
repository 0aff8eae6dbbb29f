//! The `grammar!` macro. Depend on `lrgen`, which re-exports and documents it.

mod expand;

/// Builds an LR parser from a grammar.
#[proc_macro]
pub fn grammar(body: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::grammar(body.into()).into()
}
