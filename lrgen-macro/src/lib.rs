//! The `grammar!` macro. Depend on `lrgen`, which re-exports and documents it.

mod expand;
#[cfg(test)]
mod tests;

// Documented where `lrgen` re-exports it.
#[allow(missing_docs)]
#[proc_macro]
pub fn grammar(body: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::grammar(body.into()).into()
}
