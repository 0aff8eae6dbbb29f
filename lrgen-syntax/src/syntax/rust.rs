//! The pieces of Rust inside a grammar: types, generics and paths.

use lrgen_core::diagnostic::{Diagnostic, Place};
use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream, Parser};

use super::MAX_NESTING;
use super::ast::Type;
use super::cursor::{Cursor, Result, fail};
use super::tokens::Kind;

impl Cursor<'_> {
    /// Where the type that starts at `index` must end, going by its brackets alone.
    pub fn type_end(&self, mut index: usize) -> usize {
        let mut open_angles = 0_usize;
        // A function type takes the first arrow after its arguments.
        let mut arrow_at = None;
        loop {
            match (self.kind_at(index), self.operator_at(index)) {
                (None | Some(Kind::Close(_) | Kind::Block), _) | (_, ";" | "=>" | "|" | "@" | "%") => return index,
                (_, "->") if open_angles > 0 || arrow_at == Some(index) => index += 1,
                (_, "->") => return index,
                (Some(Kind::Punct('<', _)), _) => open_angles += 1,
                (Some(Kind::Punct('>', _)), _) => open_angles = open_angles.saturating_sub(1),
                (Some(Kind::Punct('=', _)), _) if open_angles == 0 => return index,
                (Some(Kind::Word(word)), _) => match word.as_str() {
                    "as" if open_angles == 0 && self.is_keyword_at(index, "as") => return index,
                    "fn" | "Fn" | "FnMut" | "FnOnce" => arrow_at = Some(self.after(index + 1)),
                    _ => {}
                },
                _ => {}
            }
            index = self.after(index);
        }
    }

    /// Parses the tokens from `start` up to `end` with `syn`, which recurses, so depth comes first.
    pub fn parse_rust<T>(
        &self,
        start: usize,
        end: usize,
        what: &str,
        parse: fn(ParseStream) -> syn::Result<T>,
    ) -> Result<T> {
        if start == end {
            return self.expected(what);
        }
        let place = Place::new(start, end);
        // For each open bracket, the prefixes since its last comma: `&&T` nests too.
        let mut levels = vec![0];
        for index in start..end {
            match self.tokens[index].kind {
                Kind::Open(..) | Kind::Punct('<', _) => levels.push(1),
                Kind::Punct('>', _) if self.char_at(index - 1) == Some('-') => {}
                Kind::Close(_) | Kind::Punct('>', _) if levels.len() > 1 => _ = levels.pop(),
                Kind::Punct(',', _) => levels.last_mut().into_iter().for_each(|level| *level = 1),
                Kind::Punct('&' | '*' | '-' | '!' | '=' | '|', _) => {
                    levels.last_mut().into_iter().for_each(|level| *level += 1)
                }
                Kind::Block => return fail(place, format!("expected {what}")),
                _ => {}
            }
            if levels.iter().sum::<usize>() > MAX_NESTING {
                return fail(place, format!("this nests more than {MAX_NESTING} deep, the limit"));
            }
        }
        parse.parse2(self.stream(start, end)).or_else(|_| fail(place, format!("expected {what}")))
    }

    /// Reads a type. After a mistake, which it reports, the type is unknown.
    pub fn rust_type(&mut self) -> Type {
        let (start, end) = (self.position, self.type_end(self.position));
        let parsed = self.parse_rust(start, end, "a type", syn::Type::parse);
        self.position = end;
        let is_unnamed = |&index: &usize| {
            matches!(self.word_at(index), Some("_" | "impl" | "Self")) && self.char_at(index - 1) != Some('\'')
        };
        let is_macro = (start..end).any(|index| self.char_at(index) == Some('!'));
        // `fn(_: u8)` names no type with its `_`.
        let unnamed = (start..end).filter(is_unnamed).find(|index| self.operator_at(index + 1) != ":" && !is_macro);
        match (parsed, unnamed) {
            (Ok(_), Some(index)) => {
                let message = format!("a type in a grammar cannot have `{}` in it", self.stream(index, index + 1));
                let error = Diagnostic::error(Place::new(index, index + 1), message);
                self.bad_type(error.help("name the type; `%generics <T: Bound>;` declares a parameter"))
            }
            (Ok(parsed), None) => Type { tokens: self.stream(start, end), parsed, place: self.since(start) },
            (Err(error), _) => self.bad_type(*error),
        }
    }

    pub fn bad_type(&mut self, error: Diagnostic) -> Type {
        let unknown = Type::unknown(error.place);
        self.report(error);
        unknown
    }

    /// The type of something that the parser stores, which therefore names its lifetimes.
    pub fn stored_type(&mut self) -> Type {
        let stored = self.rust_type();
        let range = stored.place.start as usize..stored.place.end as usize;
        let is_function = |index| matches!(self.word_at(index), Some("fn" | "Fn" | "FnMut" | "FnOnce"));
        // A function type has lifetimes of its own, and a macro may mean anything.
        if stored.is_unknown() || range.clone().any(|index| is_function(index) || self.char_at(index) == Some('!')) {
            return stored;
        }
        for index in range {
            let place = Place::new(index, index + 1);
            let is_elided = match self.char_at(index) {
                Some('&') => self.char_at(index + 1) != Some('\''),
                Some('\'') => self.word_at(index + 1) == Some("_"),
                _ => false,
            };
            if is_elided {
                let help = "give it any name, as in `&'s str`; the generated types take it as a parameter";
                return self.bad_type(Diagnostic::error(place, "this lifetime needs a name").help(help));
            }
        }
        stored
    }

    /// Parses everything up to the end of the directive, and also gives it as written.
    pub fn rest_of_directive<T>(
        &mut self,
        what: &str,
        parse: fn(ParseStream) -> syn::Result<T>,
    ) -> Result<(T, TokenStream)> {
        let start = self.position;
        while !self.at_end() && !self.at(";") && !self.at_directive() {
            self.position = self.after(self.position);
        }
        Ok((self.parse_rust(start, self.position, what, parse)?, self.stream(start, self.position)))
    }
}

/// `<'a, T: Bound> where …`.
pub fn generics(input: ParseStream) -> syn::Result<syn::Generics> {
    let mut generics: syn::Generics = input.parse()?;
    generics.where_clause = input.parse()?;
    Ok(generics)
}

/// A path that `use` can take.
pub fn module_path(input: ParseStream) -> syn::Result<()> {
    match syn::Path::parse_mod_style(input)?.segments.iter().find(|segment| segment.ident == "Self") {
        Some(segment) => Err(syn::Error::new(segment.ident.span(), "`Self` is no module")),
        None => Ok(()),
    }
}

/// `Debug, serde::Serialize`.
pub fn paths(input: ParseStream) -> syn::Result<()> {
    input.parse_terminated(syn::Path::parse_mod_style, syn::Token![,]).map(drop)
}
