//! Each action is a function of its own: its mistakes are reported once, and it sees only its bindings.

use lrgen_core::lower::program::Action;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::Generator;

impl Generator<'_> {
    pub fn actions(&self) -> TokenStream {
        let context = self.program.options.context.as_ref().map(|(name, written)| {
            let borrowed = match (self.types.context_reference(), &written.tokens) {
                (Some(syn::TypeReference { mutability: Some(_), elem, .. }), _) => quote!(&mut #elem),
                (Some(_), shared) => shared.clone(),
                (None, owned) => quote!(&mut #owned),
            };
            (name, quote!(#[allow(unused_variables)] #name: #borrowed,))
        });
        let mut functions = TokenStream::new();
        for (index, action) in self.program.actions.iter().enumerate() {
            let Action { attributes, parameters, result, block, is_fallible, arguments } = action;
            if !result.is_known() || parameters.iter().any(|parameter| !parameter.1.is_known()) {
                continue;
            }
            // A binding of the same name hides the context.
            let context = context.as_ref().map(|(name, parameter)| {
                let is_hidden = parameters.iter().any(|parameter| parameter.0 == **name);
                if is_hidden { quote!(_: impl ::core::marker::Sized,) } else { parameter.clone() }
            });
            let parameters = parameters.iter().map(|(name, value_type)| {
                let rust = self.types.rust(value_type);
                if name == "_" { quote!(_: #rust) } else { quote!(#[allow(unused_mut)] mut #name: #rust) }
            });
            let result = self.returned(self.types.rust(result), *is_fallible);
            let (name, block) =
                (format_ident!("action_{index}"), self.types.substitute(block.to_token_stream(), arguments));
            functions.extend(quote! {
                #attributes
                #[inline]
                fn #name(#context #(#parameters),*) -> #result #block
            });
        }
        self.implement(TokenStream::new(), functions)
    }

    /// The return type of a block that makes a `value`.
    pub fn returned(&self, value: TokenStream, is_fallible: bool) -> TokenStream {
        let error = self.types.error();
        match (is_fallible, &self.program.options.error) {
            (false, _) => value,
            (true, Some(_)) => quote!(__rt::Result<#value, #error>),
            // The missing `%error` is reported; this type takes whatever the block fails with.
            (true, None) => quote!(__rt::Result<#value, impl ::core::marker::Sized>),
        }
    }
}
