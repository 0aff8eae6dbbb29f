//! The built-in lexer: a logos enum of lexemes, and their conversion to tokens.

use lrgen_core::diagnostic::{Diagnostic, has_errors};
#[cfg(feature = "lexer")]
use lrgen_syntax::lexer::check;
use lrgen_syntax::lexer::{Pattern, patterns};
use lrgen_syntax::lower::program::{TokenKind, ValueType};
use lrgen_syntax::syntax::ast::Matcher;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::Generator;
use super::generics::{self, Names};
use super::parsers::with_free_names;

const LOGOS_LOCALS: &str = "action arr byte context err lex next_state offset other state tok token";

#[derive(Default)]
pub struct Lexer {
    pub code: TokenStream,
    /// Each keyword, with the terminal whose `%regex` matches it too.
    pub shadows: Vec<(usize, usize)>,
}

#[cfg(not(feature = "lexer"))]
fn check(patterns: &[Pattern], diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<(usize, usize)>> {
    let first = patterns.iter().filter(|pattern| !pattern.is_literal).map(|pattern| pattern.place).min()?;
    let error = Diagnostic::error(first, "`%regex` and `%skip` need the feature `lexer`");
    diagnostics.push(error.help("add `features = [\"lexer\"]` to `lrgen` in Cargo.toml"));
    None
}

impl Generator<'_> {
    pub fn lexer(&self, diagnostics: &mut Vec<Diagnostic>) -> Lexer {
        if !self.program.has_lexer() {
            return Lexer::default();
        }
        let patterns = patterns(self.program);
        // After a mistake, some patterns may be only placeholders.
        let shadows = if has_errors(diagnostics) { None } else { check(&patterns, diagnostics) };

        let (mut conversions, mut arms) = (TokenStream::new(), TokenStream::new());
        for (index, kind, variant) in self.token_kinds() {
            let (lexeme, token) = (format_ident!("T{index}"), &self.program.token_enum.name);
            let payload = self.convert(index, kind, variant, &mut conversions).into_iter();
            arms.extend(quote!(__Lexeme::#lexeme => #token::#variant #((#payload))*,));
        }
        let mut code = self.user_functions(conversions);
        code.extend(match shadows {
            Some(_) => self.logos_lexer(&patterns, &arms),
            // After an error, `parse_str` still needs an input of the right type.
            None => self.lexer_function(&quote!(__rt::Indexed::new([]))),
        });
        Lexer { code, shadows: shadows.unwrap_or_default() }
    }

    /// The type of the text, and the input made of it.
    pub fn text_input(&self) -> (TokenStream, TokenStream) {
        let (values, arguments, lifetime) =
            (&self.values, self.types.generics.split_for_impl().1, self.text_lifetime());
        (quote!(&#lifetime __rt::str), quote!(<#values #arguments>::lexer(input)))
    }

    /// The lifetime that payloads borrow the text for, if any does.
    fn text_lifetime(&self) -> Option<syn::Lifetime> {
        let mut names = Names::new();
        self.program
            .tokens
            .iter()
            .for_each(|token| generics::collect_type(&token.payload, &mut names, &mut Vec::new()));
        let mut lifetimes = self.types.generics.lifetimes().map(|parameter| &parameter.lifetime);
        lifetimes.find(|lifetime| names.contains(&lifetime.to_string())).cloned()
    }

    fn lexer_function(&self, input: &TokenStream) -> TokenStream {
        let (token, error, lifetime) = (self.types.token(), self.types.error(), self.text_lifetime());
        let function = quote! {
            #[inline]
            #[allow(unreachable_code)]
            fn lexer(__text: &#lifetime __rt::str) -> impl __rt::Input<#token, #error, Error = __rt::Infallible> {
                #input
            }
        };
        self.implement(TokenStream::new(), function)
    }

    fn logos_lexer(&self, patterns: &[Pattern], arms: &TokenStream) -> TokenStream {
        // The only ties left are among `%skip` patterns, where any may win, and with literals, which must.
        let [mut skips, mut variants] = [Vec::new(), Vec::new()];
        for (index, Pattern { text, is_literal, terminal, .. }) in patterns.iter().enumerate() {
            let priority = Literal::usize_unsuffixed(if *is_literal { patterns.len() } else { index });
            let arguments = quote!((#text, priority = #priority, allow_greedy = true));
            match terminal.map(|terminal| format_ident!("T{terminal}")) {
                None => skips.push(quote!(#[logos(skip #arguments)])),
                Some(name) if *is_literal => variants.push(quote!(#[token(#text, priority = #priority)] #name)),
                Some(name) => variants.push(quote!(#[regex #arguments] #name)),
            }
        }
        let function = self.lexer_function(&quote! {
            use __rt::{ViaDisplay as _, ViaNothing as _};
            __rt::lex(__text, |__lexeme: __Lexeme, __text| __rt::Ok(match __lexeme { #arms }))
        });
        // What logos writes is not hygienic, so it gets a block in which its names are as it expects.
        let lexemes = quote! {
            use ::core;
            use ::core::cmp::Ord as _;
            use __rt::{Err, None, Ok, Option, Result, Some, bool, str, u8, usize};

            #[derive(__rt::logos::Logos)]
            #[logos(crate = __rt::logos)]
            #(#skips)*
            enum __Derived { #(#variants,)* }

            impl __Lexemes for () {
                type Enum = __Derived;
            }
        };
        let lexemes = with_free_names(LOGOS_LOCALS, &lexemes);
        quote! {
            trait __Lexemes {
                type Enum;
            }
            type __Lexeme = <() as __Lexemes>::Enum;
            #lexemes
            #function
        }
    }

    /// An expression for the payload of a lexeme. The user's block, if any, is added to `functions`.
    fn convert(
        &self,
        index: usize,
        kind: &TokenKind,
        variant: &Ident,
        functions: &mut TokenStream,
    ) -> Option<TokenStream> {
        let (Some(Matcher::Regex { conversion, .. }), false) = (&kind.matcher, kind.payload.is_unit()) else {
            return None;
        };
        let (rust, name) = (self.types.rust(&kind.payload), format_ident!("convert_{index}"));
        if let Some((text, action)) = conversion {
            let (lifetime, result, block) =
                (self.text_lifetime(), self.returned(rust, &action.block, action.is_fallible), &action.block);
            functions.extend(quote!(#[inline] fn #name(#text: &#lifetime __rt::str) -> #result #block));
            let failure = action.is_fallible.then(|| quote!(.map_err(__rt::ErrorKind::Action)?));
            return Some(quote!(Self::#name(__text) #failure));
        }
        let span = Span::call_site().located_at(variant.span());
        if matches!(&kind.payload, ValueType::Written(written, _) if matches!(written.parsed, syn::Type::Reference(_)))
        {
            let lifetime = self.text_lifetime();
            functions
                .extend(quote_spanned!(span=> #[inline] fn #name(__text: &#lifetime __rt::str) -> #rust { __text }));
            return Some(quote!(Self::#name(__text)));
        }
        let parsed = quote_spanned!(span=> __text.parse::<#rust>());
        Some(quote!(#parsed.map_err(|__error| __rt::ErrorKind::InvalidValue((&__rt::Reason(__error)).reason()))?))
    }
}
