//! The macro's code generator as a plain function, and what must hold of its output.

#[path = "../../lrgen-macro/src/expand/mod.rs"]
mod expand;

use lrgen_syntax::lower::{self, program::Program};
use lrgen_syntax::syntax::ast::Matcher;
use proc_macro2::{Group, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::Parser;

/// Expands a macro body. With or without errors, the output is Rust if the user's own pieces are.
pub fn check_expansion(body: TokenStream) {
    let lowered = lower::read(body.clone());
    for diagnostic in &lowered.diagnostics {
        let place = diagnostic.place;
        assert!(place.start <= place.end && place.end as usize <= lowered.spans.len(), "misplaced: {diagnostic:?}");
    }
    let output = expand::grammar(body);
    if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
        assert!(!holds_only_rust(&lowered.program), "the output is not Rust: {error}\n{output}");
    }
}

/// Whether the pieces that the macro passes on unread are Rust.
fn holds_only_rust(program: &Program) -> bool {
    let is_block = |block: &Group| syn::parse2::<syn::Block>(block.to_token_stream()).is_ok();
    let is_matcher = |matcher: &Matcher| match matcher {
        Matcher::Regex { conversion, .. } => conversion.iter().all(|conversion| is_block(&conversion.1.block)),
        Matcher::Pattern { pattern, guard, payload, .. } => {
            syn::Pat::parse_multi_with_leading_vert.parse2(pattern.clone()).is_ok()
                && guard.iter().all(|guard| syn::parse2::<syn::Expr>(quote!(#guard)).is_ok())
                && payload.iter().all(is_block)
        }
    };
    let items = program.entries.iter().map(|entry| &entry.0).chain([&program.token_enum]);
    let mut attributes = (items.map(|item| &item.attributes))
        .chain(program.tokens.iter().map(|token| &token.attributes))
        .chain(program.actions.iter().map(|action| &action.attributes))
        .chain(program.trees.iter().map(|tree| &tree.attributes))
        .chain(program.trees.iter().flat_map(|tree| &tree.variants).map(|variant| &variant.docs));
    attributes.all(|attributes| syn::Attribute::parse_outer.parse2(attributes.clone()).is_ok())
        && program.actions.iter().all(|action| is_block(&action.block))
        && program.tokens.iter().all(|token| token.filler.iter().all(is_block) && token.matcher.iter().all(is_matcher))
}
