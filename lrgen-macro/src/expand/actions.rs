//! Each action is a function of its own: its mistakes are reported once, and it sees only its bindings.

use lrgen_syntax::lower::program::Action;
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::Generator;

impl Generator<'_> {
    pub fn actions(&self) -> TokenStream {
        let context = self.program.options.context.as_ref().map(|(name, _)| {
            let borrowed = match (self.types.context_reference(), self.types.context()) {
                (Some(syn::TypeReference { mutability: Some(_), elem, .. }), _) => quote!(&mut #elem),
                (Some(_), shared) => shared,
                (None, owned) => quote!(&mut (#owned)),
            };
            (name, quote!(#[allow(unused_variables)] #name: #borrowed,))
        });
        let mut functions = TokenStream::new();
        for (index, action) in self.program.actions.iter().enumerate() {
            let Action { attributes, parameters, result, block, is_fallible, arguments } = action;
            // A binding of the same name hides the context.
            let context = context.as_ref().map(|(name, parameter)| {
                let is_hidden = parameters.iter().any(|parameter| parameter.0 == **name);
                if is_hidden { quote!(_: impl ::core::marker::Sized,) } else { parameter.clone() }
            });
            let parameters = parameters.iter().map(|(name, value_type)| {
                let rust = self.types.rust(value_type);
                // With a span of its own, `mut` would keep the compiler from naming the binding in messages.
                let mutable = Ident::new("mut", name.span());
                if name == "_" { quote!(_: #rust) } else { quote!(#[allow(unused_mut)] #mutable #name: #rust) }
            });
            let result = self.returned(self.types.rust(result), block, *is_fallible);
            let (name, block) =
                (format_ident!("action_{index}"), self.types.substitute(block.to_token_stream(), arguments));
            functions.extend(quote! {
                #attributes
                #[inline]
                fn #name(#context #(#parameters),*) -> #result #block
            });
        }
        self.user_functions(functions)
    }

    /// Functions whose bodies are the user's. Their signatures are not, so the lints on those are off.
    pub fn user_functions(&self, functions: TokenStream) -> TokenStream {
        let functions = self.implement(TokenStream::new(), functions);
        quote! {
            #[allow(clippy::boxed_local, clippy::ptr_arg, clippy::too_many_arguments)]
            #[allow(clippy::unnecessary_box_returns, clippy::unnecessary_wraps)]
            #functions
        }
    }

    /// The return type of a block that makes a `value`.
    pub fn returned(&self, value: TokenStream, block: &Group, is_fallible: bool) -> TokenStream {
        let (error, span) = (self.types.error(), Span::call_site().located_at(block.span_open()));
        if is_fallible { quote_spanned!(span=> __rt::Result<#value, #error>) } else { value }
    }
}
