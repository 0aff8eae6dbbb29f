//! The built-in lexer: a logos enum of lexemes, and their conversion to tokens.

#[cfg(feature = "lexer")]
mod patterns;

use lrgen_core::diagnostic::{Diagnostic, Place};
use lrgen_core::lower::program::{TokenKind, ValueType};
use lrgen_core::syntax::ast::Matcher;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::Generator;
use super::generics::{self, Names};

#[derive(Default)]
pub struct Lexer {
    pub code: TokenStream,
    /// Each keyword, with the terminal whose `%regex` matches it too.
    pub shadows: Vec<(usize, usize)>,
}

pub struct Pattern<'a> {
    pub text: &'a str,
    pub is_literal: bool,
    /// None for `%skip`.
    pub terminal: Option<usize>,
    pub place: Place,
}

#[cfg(not(feature = "lexer"))]
mod patterns {
    use super::{Diagnostic, Pattern};

    pub fn check(patterns: &[Pattern], diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<(usize, usize)>> {
        let first = patterns.iter().filter(|pattern| !pattern.is_literal).map(|pattern| pattern.place).min()?;
        let error = Diagnostic::error(first, "`%regex` and `%skip` need the feature `lexer`");
        diagnostics.push(error.help("add `features = [\"lexer\"]` to `lrgen` in Cargo.toml"));
        None
    }
}

impl Generator<'_> {
    pub fn lexer(&self, diagnostics: &mut Vec<Diagnostic>) -> Lexer {
        if !self.program.has_lexer() {
            return Lexer::default();
        }
        let skips = self.program.options.skips.iter();
        let mut patterns: Vec<Pattern> =
            skips.map(|(text, place)| Pattern { text, is_literal: false, terminal: None, place: *place }).collect();
        patterns.extend(self.token_kinds().map(|(index, kind, _)| match &kind.matcher {
            Some(Matcher::Regex { regex, place, .. }) => {
                Pattern { text: regex, is_literal: false, terminal: Some(index), place: *place }
            }
            _ => Pattern { text: &kind.text, is_literal: true, terminal: Some(index), place: kind.place },
        }));
        let is_sound = !lrgen_core::diagnostic::has_errors(diagnostics);
        let shadows = patterns::check(&patterns, diagnostics).filter(|_| is_sound);

        let (mut conversions, mut arms) = (TokenStream::new(), TokenStream::new());
        for (index, kind, variant) in self.token_kinds() {
            let (lexeme, token) = (format_ident!("T{index}"), &self.program.token_enum.name);
            let payload = self.convert(index, kind, variant, &mut conversions).into_iter();
            arms.extend(quote!(__Lexeme::#lexeme => #token::#variant #((#payload))*,));
        }
        let mut code = self.implement(TokenStream::new(), conversions);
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
            fn lexer(__text: &#lifetime __rt::str) -> impl __rt::Input<#token, #error, Error = __rt::Infallible> {
                #input
            }
        };
        self.implement(TokenStream::new(), function)
    }

    fn logos_lexer(&self, patterns: &[Pattern], arms: &TokenStream) -> TokenStream {
        // Two patterns that skip the same text do not disagree, so they make one.
        let skips: Vec<String> =
            patterns.iter().filter(|it| it.terminal.is_none()).map(|it| format!("(?:{})", it.text)).collect();
        let skip = (!skips.is_empty()).then(|| skips.join("|")).into_iter();
        let variants = patterns.iter().filter_map(|Pattern { text, is_literal, terminal, .. }| {
            let name = format_ident!("T{}", (*terminal)?);
            Some(if *is_literal {
                quote!(#[token(#text, priority = 2)] #name)
            } else {
                quote!(#[regex(#text, priority = 1, allow_greedy = true)] #name)
            })
        });
        let function = self.lexer_function(&quote! {
            use __rt::{ViaDisplay as _, ViaNothing as _};
            __rt::Lexer::new(__text, |__lexeme, __text| __rt::Ok(match __lexeme { #arms }))
        });
        quote! {
            #[derive(__rt::logos::Logos)]
            #[logos(crate = __rt::logos)]
            #(#[logos(skip(#skip, priority = 1, allow_greedy = true))])*
            enum __Lexeme { #(#variants,)* }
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
                (self.text_lifetime(), self.returned(rust, action.is_fallible), &action.block);
            functions.extend(quote!(#[inline] fn #name(#text: &#lifetime __rt::str) -> #result #block));
            let failure = action.is_fallible.then(|| quote!(.map_err(__rt::ErrorKind::Action)?));
            return Some(quote!(Self::#name(__text) #failure));
        }
        if matches!(&kind.payload, ValueType::Written(written, _) if matches!(written.parsed, syn::Type::Reference(_)))
        {
            return Some(Ident::new("__text", Span::call_site().located_at(variant.span())).into_token_stream());
        }
        let parse = quote_spanned!(variant.span()=> <#rust as ::core::str::FromStr>::from_str);
        Some(
            quote!(#parse(__text).map_err(|__error| __rt::ErrorKind::InvalidValue((&__rt::Reason(__error)).reason()))?),
        )
    }
}
