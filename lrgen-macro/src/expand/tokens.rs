//! The token enum, and how a token is matched to its terminal and gives up its payload.

use lrgen_core::diagnostic::{Diagnostic, has_errors};
use lrgen_core::sort;
use lrgen_syntax::lower::program::TokenKind;
use lrgen_syntax::lower::{Scalar, scalar_tokens};
use lrgen_syntax::syntax::ast::{Item, Matcher};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::{Generator, code_span, documented};

impl Generator<'_> {
    /// The terminals that the input can supply, with their numbers and variants.
    pub fn token_kinds(&self) -> impl Iterator<Item = (usize, &TokenKind, &Ident)> {
        self.program.tokens.iter().enumerate().filter_map(|(index, kind)| Some((index, kind, kind.variant.as_ref()?)))
    }

    pub fn token_enum(&self) -> TokenStream {
        if self.program.options.extern_tokens.is_some() {
            return TokenStream::new();
        }
        let Item { attributes, visibility, name, .. } = &self.program.token_enum;
        let attributes = documented(attributes, || format!("The tokens of [`{}`].", self.program.entries[0].0.name));
        let variants = self.token_kinds().map(|(_, kind, variant)| {
            let docs = documented(&kind.attributes, || code_span(&kind.text.escape_debug().to_string()));
            let payload = (!kind.payload.is_unit()).then(|| self.types.rust(&kind.payload)).into_iter();
            quote!(#docs #variant #((#payload))*)
        });
        let (generics, derives) = (&self.types.token_generics, self.enum_attributes(None));
        let bounds = &generics.where_clause;
        quote! {
            #derives
            #attributes
            #visibility enum #name #generics #bounds { #(#variants,)* }
        }
    }

    /// `classify`, and `payload_N` and `filler_N` for each terminal `N` that has them.
    pub fn token_matchers(&self, diagnostics: &mut Vec<Diagnostic>) -> TokenStream {
        let token_type = self.types.token();
        let (mut arms, mut functions) = (TokenStream::new(), TokenStream::new());
        // The more specific goes first: a terminal's own text, then patterns in order, then whole variants.
        let mut kinds: Vec<_> = self.token_kinds().collect();
        // After a mistake, only the user's own code is still worth checking.
        if has_errors(diagnostics) {
            let is_extern = self.program.options.extern_tokens.is_some();
            kinds.retain(|(_, kind, _)| {
                is_extern && matches!(kind.matcher, Some(Matcher::Pattern { payload: Some(_), .. }))
            });
        }
        sort::by_key(&mut kinds, |(_, kind, _)| kind.matcher.is_some() == self.scalar().is_some());
        for (index, kind, variant) in kinds {
            let Some(Match { pattern, guard, payload }) = self.token_match(kind, variant, diagnostics) else {
                continue;
            };
            let (terminal, conditions) = (Literal::usize_unsuffixed(index), guard.iter());
            arms.extend(if !matches!(kind.matcher, Some(Matcher::Pattern { .. })) && self.scalar().is_none() {
                // In the form of the payload's pattern, so that a mistake gives the same error in both.
                let fields = if kind.payload.is_unit() { quote!({ .. }) } else { quote_spanned!(variant.span()=> (_)) };
                let path = self.variant_path(variant);
                quote!(#path #fields => #terminal,)
            } else {
                // Leaving from the guard matches by value, and yet moves nothing.
                quote!(#pattern if #(({ #conditions }) &&)* { break '__found #terminal } => __rt::unreachable(),)
            });
            if kind.payload.is_unit() {
                continue;
            }
            let (name, rust, conditions) =
                (format_ident!("payload_{index}"), self.types.rust(&kind.payload), guard.iter());
            functions.extend(quote! {
                #[inline(always)]
                fn #name(__token: #token_type) -> #rust {
                    match __token {
                        #pattern #(if #conditions)* => #payload,
                        _ => __rt::unreachable(),
                    }
                }
            });
        }
        for (index, kind, _) in self.token_kinds() {
            let (name, rust) = (format_ident!("filler_{index}"), self.types.rust(&kind.payload));
            functions.extend(kind.filler.iter().map(|block| quote!(fn #name() -> #rust #block)));
        }
        let unknown = Literal::usize_unsuffixed(self.program.tokens.len());
        let classify = if self.has_whole_variants() {
            // On its own this `match` becomes a lookup. Inlined, it stays a jump that mispredicts.
            quote! {
                #[inline(never)]
                fn terminal(__token: &(#token_type)) -> __rt::usize {
                    match __token { #arms _ => #unknown }
                }

                #[inline(always)]
                fn terminal_of(__token: #token_type) -> (#token_type, __rt::usize) {
                    let __terminal = Self::terminal(&__token);
                    (__token, __terminal)
                }
            }
        } else {
            quote! {
                #[inline(always)]
                #[allow(unused_variables, unused_mut, unreachable_code, unused_braces, clippy::diverging_sub_expression)]
                fn terminal_of(__token: #token_type) -> (#token_type, __rt::usize) {
                    let __terminal = '__found: { match __token { #arms _ => #unknown } };
                    (__token, __terminal)
                }
            }
        };
        self.user_functions(quote!(#classify #functions))
    }

    /// Whether each terminal is a variant of an enum, with no pattern of its own.
    pub fn has_whole_variants(&self) -> bool {
        self.scalar().is_none()
            && !self.program.tokens.iter().any(|kind| matches!(kind.matcher, Some(Matcher::Pattern { .. })))
    }

    fn scalar(&self) -> Option<Scalar> {
        self.program.options.extern_tokens.as_ref().and_then(scalar_tokens)
    }

    pub fn variant_path(&self, variant: &Ident) -> TokenStream {
        let path = self.enum_path();
        quote!(#path::#variant)
    }

    /// `Tok`, from `Tok<'s>` or `&'a Tok`. None if the type of the tokens cannot be an enum.
    fn enum_path(&self) -> Option<TokenStream> {
        let Some(given) = &self.program.options.extern_tokens else {
            return Some(self.program.token_enum.name.to_token_stream());
        };
        let mut parsed = &given.parsed;
        while let syn::Type::Reference(reference) = parsed {
            parsed = &reference.elem;
        }
        let syn::Type::Path(syn::TypePath { qself: None, path, .. }) = parsed else { return None };
        let (colon, segments) = (&path.leading_colon, path.segments.iter().map(|segment| &segment.ident));
        Some(quote!(#colon #(#segments)::*))
    }

    fn token_match(&self, kind: &TokenKind, variant: &Ident, diagnostics: &mut Vec<Diagnostic>) -> Option<Match> {
        let (mut letters, has_payload) = (kind.text.chars(), !kind.payload.is_unit());
        let letter = letters.next().filter(|_| letters.next().is_none());
        let (pattern, guard) = match (&kind.matcher, self.scalar(), letter) {
            (Some(Matcher::Pattern { pattern, guard, payload: Some(block), .. }), ..) => {
                return Some(Match {
                    pattern: pattern.clone(),
                    guard: guard.clone(),
                    payload: block.to_token_stream(),
                });
            }
            (Some(Matcher::Pattern { pattern, guard, .. }), ..) => (pattern.clone(), guard.clone()),
            (_, None, _) if self.enum_path().is_none() => {
                let error = Diagnostic::error(kind.place, format!("`{}` needs a pattern", kind.text))
                    .note("the type of the tokens is not the name of an enum, so it has no variants");
                diagnostics.push(error.help("say what it matches: `%token name = pattern;`"));
                return None;
            }
            (_, None, _) => {
                let (path, value) = (self.variant_path(variant), Ident::new("__payload", variant.span()));
                let pattern = quote_spanned!(variant.span()=> #path(#value));
                return Some(Match { pattern, guard: None, payload: value.into_token_stream() });
            }
            (_, Some(Scalar::Str), _) => (kind.text.to_token_stream(), None),
            (_, Some(Scalar::Char), Some(letter)) => (letter.to_token_stream(), None),
            (_, Some(Scalar::Byte), Some(letter)) if letter.is_ascii() => ((letter as u8).to_token_stream(), None),
            _ => {
                let error =
                    Diagnostic::error(kind.place, format!("`{}` is not a single `{}`", kind.text, self.types.token()));
                diagnostics.push(error.help("split it up, or say what it matches: `%token digit = '0'..='9';`"));
                return None;
            }
        };
        // With no block, the payload is the token itself.
        if has_payload && self.types.rust(&kind.payload).to_string() != self.types.token().to_string() {
            let error = Diagnostic::error(kind.place, format!("nothing makes the payload of `{}`", kind.text));
            diagnostics.push(error.help("give it a pattern and a block: `= Tok::Name(text) => { text }`"));
            return None;
        }
        Some(Match { pattern, guard, payload: quote!(__token) })
    }
}

struct Match {
    pattern: TokenStream,
    guard: Option<TokenStream>,
    payload: TokenStream,
}
