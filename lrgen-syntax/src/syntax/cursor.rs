//! A position in the tokens, and the small steps that the readers of rules and directives share.

use std::collections::HashSet;

use lrgen_core::diagnostic::{Diagnostic, Place};
use lrgen_core::names::OPERATORS;
use lrgen_core::names::is_keyword;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::ast::{Action, File, Name};
use super::tokens::{Kind, Token};

pub type Result<T> = std::result::Result<T, Box<Diagnostic>>;

pub fn fail<T>(place: Place, message: impl Into<String>) -> Result<T> {
    Err(Box::new(Diagnostic::error(place, message)))
}

pub fn fail_with_help<T>(place: Place, message: impl Into<String>, help: impl Into<String>) -> Result<T> {
    Err(Box::new(Diagnostic::error(place, message).help(help)))
}

pub struct Cursor<'a> {
    pub tokens: &'a [Token],
    pub position: usize,
    /// The names after which `<` opens arguments, and is no terminal.
    pub templates: HashSet<&'a str>,
    /// Where each directive that may stand only once was seen.
    pub seen: Vec<(&'a str, Place)>,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token]) -> Self {
        Self { tokens, position: 0, templates: HashSet::new(), seen: Vec::new(), diagnostics: Vec::new() }
    }

    pub fn report(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
    }

    pub fn at_end(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub fn kind_at(&self, index: usize) -> Option<&'a Kind> {
        self.tokens.get(index).map(|token| &token.kind)
    }

    pub fn word_at(&self, index: usize) -> Option<&'a str> {
        if let Some(Kind::Word(word)) = self.kind_at(index) { Some(word) } else { None }
    }

    /// Unlike [`Self::word_at`], this does not take `r#pub` for `pub`.
    pub fn is_keyword_at(&self, index: usize, keyword: &str) -> bool {
        self.word_at(index) == Some(keyword) && self.tokens[index].tree.to_string() == keyword
    }

    pub fn char_at(&self, index: usize) -> Option<char> {
        if let Some(&Kind::Punct(found, _)) = self.kind_at(index) { Some(found) } else { None }
    }

    /// The longest Rust operator that starts at `index`, or nothing.
    pub fn operator_at(&self, index: usize) -> &'static str {
        const SINGLE: &str = "!#$%&'*+,-./:;<=>?@^|~";
        let Some(&Kind::Punct(first, joint)) = self.kind_at(index) else { return "" };
        let fits = |operator: &&str| {
            operator.chars().enumerate().all(|(offset, wanted)| {
                matches!(self.kind_at(index + offset),
                    Some(&Kind::Punct(found, joint)) if found == wanted && (joint || offset + 1 == operator.len()))
            })
        };
        let long = if joint { OPERATORS.into_iter().find(fits) } else { None };
        long.unwrap_or_else(|| SINGLE.find(first).map_or("", |at| &SINGLE[at..=at]))
    }

    /// The index after the token or whole bracket group at `index`.
    pub fn after(&self, index: usize) -> usize {
        if let Some(Kind::Open(_, partner)) = self.kind_at(index) { partner + 1 } else { index + 1 }
    }

    pub fn at(&self, operator: &str) -> bool {
        self.operator_at(self.position) == operator
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        let found = self.at(operator);
        self.position += if found { operator.len() } else { 0 };
        found
    }

    /// Takes one character, even from the front of a longer operator.
    pub fn eat_char(&mut self, wanted: char) -> bool {
        let found = self.char_at(self.position) == Some(wanted);
        self.position += usize::from(found);
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.is_keyword_at(self.position, word);
        self.position += usize::from(found);
        found
    }

    /// The next token or operator; at the end, the last token.
    pub fn here(&self) -> Place {
        let start = self.position.min(self.tokens.len().saturating_sub(1));
        Place::new(start, start + self.operator_at(self.position).len().max(1))
    }

    /// The last token that was read.
    pub fn previous(&self) -> Place {
        self.since(self.position.saturating_sub(1))
    }

    /// Moves past the next token or operator.
    pub fn step(&mut self) {
        self.position += self.operator_at(self.position).len().max(1);
    }

    pub fn since(&self, start: usize) -> Place {
        Place::new(start, self.position)
    }

    pub fn expected<T>(&self, what: &str) -> Result<T> {
        fail(self.here(), format!("expected {what}{}", if self.at_end() { " after this" } else { "" }))
    }

    /// The trees from `start` up to `end`, as Rust code.
    pub fn stream(&self, mut start: usize, end: usize) -> TokenStream {
        let mut trees = Vec::new();
        while start < end {
            trees.push(self.tokens[start].tree.clone());
            start = self.after(start);
        }
        trees.into_iter().collect()
    }

    /// An identifier that can name something in Rust.
    pub fn ident(&mut self, what: &str) -> Result<Ident> {
        let Some(Token { tree: TokenTree::Ident(ident), .. }) = self.tokens.get(self.position) else {
            return self.expected(what);
        };
        if is_keyword(&ident.to_string()) {
            return fail(self.here(), format!("expected {what}, found the keyword `{ident}`"));
        }
        self.position += 1;
        Ok(ident.clone())
    }

    /// A name to bind a value to, which may be `_`.
    pub fn binding(&mut self) -> Result<Ident> {
        if self.eat_word("_") { Ok(Ident::new("_", self.tokens[self.position - 1].span)) } else { self.ident("a name") }
    }

    pub fn word(&mut self, what: &str) -> Result<Name> {
        if self.word_at(self.position).is_some() { self.symbol() } else { self.expected(what) }
    }

    fn literal(&self) -> Option<syn::Lit> {
        let token = self.tokens.get(self.position).filter(|token| token.kind == Kind::Literal)?;
        syn::parse2(token.tree.clone().into()).ok()
    }

    pub fn string(&mut self, what: &str) -> Result<(String, Place)> {
        let Some(syn::Lit::Str(literal)) = self.literal() else { return self.expected(what) };
        self.position += 1;
        Ok((literal.value(), self.previous()))
    }

    pub fn number(&mut self) -> Result<(usize, Place)> {
        let Some(syn::Lit::Int(literal)) = self.literal() else { return self.expected("a number") };
        let Ok(number) = literal.base10_parse::<u32>() else {
            return fail(self.here(), format!("expected a number from 0 to {}", u32::MAX));
        };
        self.position += 1;
        Ok((number as usize, self.previous()))
    }

    /// A word, a quoted terminal, a number, an operator or a bracket.
    pub fn symbol(&mut self) -> Result<Name> {
        let (place, mut is_word) = (self.here(), false);
        let text = match self.kind_at(self.position) {
            Some(Kind::Word(word)) => {
                is_word = true;
                word.clone()
            }
            Some(Kind::Open(bracket, _) | Kind::Close(bracket)) => bracket.to_string(),
            Some(Kind::Punct(..)) => match self.operator_at(self.position) {
                operator @ ("|" | ";" | "@" | "$" | "->" | "=>" | "'") => {
                    let help = format!("as a terminal, it needs quotes: `\"{operator}\"`");
                    return fail_with_help(place, format!("unexpected `{operator}`"), help);
                }
                operator => operator.to_owned(),
            },
            Some(Kind::Literal) => match self.literal() {
                Some(syn::Lit::Str(text)) if text.suffix().is_empty() => text.value(),
                Some(syn::Lit::Char(letter)) if letter.suffix().is_empty() => letter.value().to_string(),
                Some(syn::Lit::Int(number)) if number.suffix().is_empty() => number.to_string(),
                _ => return fail_with_help(place, "this literal cannot be a terminal", "write it as a plain string"),
            },
            Some(Kind::Block) | None => return self.expected("a symbol"),
        };
        if text.is_empty() {
            return fail_with_help(place, "a terminal cannot be empty", "an empty alternative is written `%empty`");
        }
        self.position = place.end as usize;
        Ok(Name { text, is_word, place })
    }

    pub fn block(&mut self) -> Result<Group> {
        let Some(Token { kind: Kind::Block, tree: TokenTree::Group(block), .. }) = self.tokens.get(self.position)
        else {
            return fail_with_help(self.here(), "expected a block", "an action is written in braces: `=> { … }`");
        };
        self.position += 1;
        Ok(block.clone())
    }

    /// `=>` or `=>?`, then what `between` reads, then a block.
    pub fn action<T>(&mut self, between: fn(&mut Self) -> Result<T>) -> Result<Option<(T, Action)>> {
        let start = self.position;
        if !self.eat("=>") {
            return Ok(None);
        }
        let is_fallible = self.eat_char('?');
        let place = self.since(start);
        Ok(Some((between(self)?, Action { block: self.block()?, is_fallible, place })))
    }

    pub fn at_doc_comment(&self) -> bool {
        self.char_at(self.position) == Some('#')
            && matches!(self.kind_at(self.position + 1), Some(Kind::Open('[', _)))
            && self.word_at(self.position + 2) == Some("doc")
            && self.char_at(self.position + 3) == Some('=')
    }

    pub fn doc_comments(&mut self) -> TokenStream {
        let start = self.position;
        while self.at_doc_comment() {
            self.position = self.after(self.position + 1);
        }
        self.stream(start, self.position)
    }

    fn at_attribute(&self) -> bool {
        self.at("#") && matches!(self.kind_at(self.position + 1), Some(Kind::Open('[', _)))
    }

    pub fn refuse_cfg(&self) -> Result<()> {
        if self.at_attribute() && self.word_at(self.position + 2) == Some("cfg") {
            let place = Place::new(self.position, self.after(self.position + 1));
            return fail_with_help(
                place,
                "`#[cfg]` cannot switch part of a grammar",
                "put it on the whole `grammar!` call",
            );
        }
        Ok(())
    }

    fn attributes(&mut self) -> TokenStream {
        let mut attributes = TokenStream::new();
        while self.at_attribute() {
            let end = self.after(self.position + 1);
            match self.refuse_cfg() {
                Ok(()) => attributes.extend(self.stream(self.position, end)),
                Err(error) => self.report(*error),
            }
            self.position = end;
        }
        attributes
    }

    /// Reads one rule or directive, with its `;`.
    pub fn statement(&mut self, file: &mut File) -> Result<()> {
        let attributes = self.attributes();
        if self.at_end() || self.eat(";") {
            return Ok(());
        }
        match self.word_at(self.position + 1) {
            Some(word) if self.at("%") && word != "inline" => self.directive(word, attributes, file)?,
            Some(_) if self.at("%") => {
                self.position += 2;
                self.rule(attributes, true, file)?;
            }
            _ => self.rule(attributes, false, file)?,
        }
        if self.at_end() || self.eat(";") {
            return Ok(());
        }
        if !self.at_statement() && !self.at_doc_comment() {
            return self.expected("`;`");
        }
        self.report(Diagnostic::error(self.previous(), "missing `;` after this"));
        Ok(())
    }

    /// Whether a rule or a directive begins here.
    pub fn at_statement(&self) -> bool {
        self.at_directive() || self.at_rule_head()
    }

    /// Moves to the next token outside all brackets at which `stop` holds or a statement begins.
    pub fn skip_to(&mut self, stop: fn(&Self) -> bool) {
        while !self.at_end() {
            let Token { kind, depth, .. } = &self.tokens[self.position];
            if *depth == 0 && !matches!(kind, Kind::Close(_)) && (stop(self) || self.at_statement()) {
                return;
            }
            self.step();
        }
    }
}
