//! Reads the `%` lines.

use lrgen_core::automaton::Algorithm;
use lrgen_core::diagnostic::{Diagnostic, Place, closest};
use lrgen_core::grammar::Associativity;
use proc_macro2::{Ident, Span, TokenStream};
use syn::parse::Parse;

use super::ast::{Driver, File, Item, Matcher, Name, Start, TokenDeclaration, Type};
use super::cursor::{Cursor, Result, fail, fail_with_help};
use super::rules::ANNOTATIONS;
use super::rust;
use super::tokens::Kind;

/// The directives that may stand only once.
const SINGLE: [&str; 14] = [
    "algorithm",
    "context",
    "crate",
    "derive",
    "driver",
    "error",
    "expect",
    "expect_rr",
    "extern",
    "generics",
    "max_depth",
    "max_states",
    "parser",
    "tokens",
];
const OTHERS: [&str; 11] =
    ["describe", "fill", "inline", "left", "nonassoc", "precedence", "regex", "right", "skip", "start", "token"];

impl<'a> Cursor<'a> {
    pub fn at_directive(&self) -> bool {
        self.at("%")
            && self.word_at(self.position + 1).is_some_and(|word| SINGLE.contains(&word) || OTHERS.contains(&word))
    }

    pub fn directive(&mut self, word: &'a str, attributes: TokenStream, file: &mut File) -> Result<()> {
        self.position += 2;
        let mut place = self.since(self.position - 2);
        if word == "expect" && self.at("-") && self.word_at(self.position + 1) == Some("rr") {
            self.position += 2;
            place.end += 2;
            return self.unknown_directive("expect-rr", place, attributes, file);
        }
        if ANNOTATIONS.contains(&word) {
            return fail(place, format!("`%{word}` belongs in an alternative"));
        }
        self.directive_arguments(word, place, attributes, file)
    }

    /// Reports it, and reads a misspelt one as what was meant, so that nothing cascades.
    fn unknown_directive(&mut self, word: &str, place: Place, attributes: TokenStream, file: &mut File) -> Result<()> {
        let mut error = Diagnostic::error(place, format!("unknown directive `%{word}`"));
        if matches!(word, "type" | "union" | "nterm") {
            error = error.help("types stand beside their symbols: `%token int: i64;`, `Expr: i64 -> …`");
        } else if let Some(meant) = closest(word, SINGLE.into_iter().chain(OTHERS)) {
            self.report(error.help(format!("did you mean `%{meant}`?")));
            let reported = self.diagnostics.len();
            let _ = if meant == "inline" {
                self.rule(attributes, true, file)
            } else {
                self.directive_arguments(meant, place, attributes, file)
            };
            self.diagnostics.truncate(reported);
            self.skip_to(|cursor| cursor.at(";"));
            return Ok(());
        }
        Err(Box::new(error))
    }

    fn directive_arguments(
        &mut self,
        word: &'a str,
        place: Place,
        attributes: TokenStream,
        file: &mut File,
    ) -> Result<()> {
        if SINGLE.contains(&word) {
            if let Some(&(_, first)) = self.seen.iter().find(|seen| seen.0 == word) {
                let error = Diagnostic::error(place, format!("`%{word}` is given twice"));
                return Err(Box::new(error.related(first, format!("the first `%{word}` is here"))));
            }
            self.seen.push((word, place));
        }
        let File { settings, options, .. } = file;
        match word {
            "algorithm" => {
                let (index, place) = self.one_of(&Algorithm::ALL.map(Algorithm::keyword))?;
                settings.algorithm = Some((Algorithm::ALL[index], place));
            }
            "expect" => settings.expect = Some(self.number()?),
            "expect_rr" => settings.expect_rr = Some(self.number()?),
            "max_states" => settings.max_states = Some(self.number()?),
            "max_depth" => options.max_depth = Some(self.number()?.0),
            "driver" => {
                let (index, place) = self.one_of(&["tables", "direct"])?;
                options.driver = Some(([Driver::Tables, Driver::Direct][index], place));
            }
            "parser" => options.parser = Some(self.item(attributes)?),
            "tokens" => options.token_enum = Some(self.item(attributes)?),
            "extern" => options.extern_tokens = Some(self.stored_type()),
            "error" => options.error = Some(self.stored_type()),
            "context" => {
                // Whatever goes wrong, callers pass a context.
                let context = options.context.insert((Ident::new("_", Span::call_site()), Type::unknown(place)));
                context.0 = self.ident("a name, as in `%context cx: &mut Env;`")?;
                if !self.eat_char(':') {
                    return self.expected("`:` and the context's type");
                }
                context.1 = self.rust_type();
            }
            "generics" => {
                options.generics = self.rest_of_directive("parameters, as in `%generics <'s, T>;`", rust::generics)?.0;
            }
            "derive" if self.at_directive_end() => options.derive = Some(TokenStream::new()),
            "derive" => {
                options.derive = Some(self.rest_of_directive("traits, as in `%derive Debug, Clone;`", rust::paths)?.1);
            }
            "crate" => options.crate_path = Some(self.rest_of_directive("a path", rust::module_path)?.1),
            "skip" => loop {
                let skip = self.string("a regular expression in quotes");
                options.skips.push(skip.clone().unwrap_or_default());
                skip?;
                if self.kind_at(self.position) != Some(&Kind::Literal) {
                    break;
                }
            },
            "left" => file.precedence.push((Associativity::Left, self.terminals()?)),
            "right" => file.precedence.push((Associativity::Right, self.terminals()?)),
            "nonassoc" => file.precedence.push((Associativity::Nonassoc, self.terminals()?)),
            "precedence" => file.precedence.push((Associativity::Unspecified, self.terminals()?)),
            "token" | "regex" => self.token_declarations(word == "regex", &attributes, &mut file.tokens)?,
            "describe" => {
                // The description reads as one more quoted terminal.
                let mut names = self.terminals()?;
                if names.len() > 1 {
                    self.position = names.pop().map_or(self.position, |last| last.place.start as usize);
                }
                let description = self.string("a description in quotes")?.0;
                file.descriptions.extend(names.into_iter().map(|name| (name, description.clone())));
            }
            "fill" => {
                let name = self.symbol()?;
                if !self.eat("=>") {
                    return self.expected("`=>` and a block that makes the payload");
                }
                file.fillers.push((name, self.block()?));
            }
            "start" => loop {
                let rule = self.word("the name of a rule")?;
                let parser = if self.eat_word("as") { Some((self.ident("a name")?, self.previous())) } else { None };
                file.starts.push(Start { rule, parser, attributes: attributes.clone() });
                if !self.eat(",") {
                    break;
                }
            },
            _ => self.unknown_directive(word, place, attributes, file)?,
        }
        Ok(())
    }

    fn at_directive_end(&self) -> bool {
        self.at_end() || self.at(";") || self.at_statement() || self.at_doc_comment()
    }

    fn one_of(&mut self, words: &[&str]) -> Result<(usize, Place)> {
        let place = self.here();
        match words.iter().position(|word| self.eat_word(word)) {
            Some(index) => Ok((index, place)),
            None => self.expected(&format!("one of `{}`", words.join("`, `"))),
        }
    }

    /// `pub(crate) Name`.
    fn item(&mut self, attributes: TokenStream) -> Result<Item> {
        let start = self.position;
        if self.eat_word("pub") && matches!(self.kind_at(self.position), Some(Kind::Open('(', _))) {
            self.position = self.after(self.position);
        }
        let (mut visibility, place) = (self.stream(start, self.position), self.here());
        if !visibility.is_empty()
            && let Err(error) = self.parse_rust(start, self.position, "a visibility", syn::Visibility::parse)
        {
            self.report(*error);
            visibility = self.stream(start, start + 1);
        }
        Ok(Item { attributes, visibility, name: self.ident("a name")?, place })
    }

    fn terminals(&mut self) -> Result<Vec<Name>> {
        let mut names = vec![self.listed_symbol()?];
        while !self.at_directive_end() {
            names.push(self.listed_symbol()?);
        }
        Ok(names)
    }

    fn listed_symbol(&mut self) -> Result<Name> {
        if self.at_directive_end() { self.expected("a terminal") } else { self.symbol() }
    }

    /// `a b as B: Type = matcher`.
    fn token_declarations(
        &mut self,
        is_regex: bool,
        attributes: &TokenStream,
        all: &mut Vec<TokenDeclaration>,
    ) -> Result<()> {
        let first = all.len();
        let mut attributes = attributes.clone();
        loop {
            let name = self.listed_symbol()?;
            all.push(TokenDeclaration {
                attributes: attributes.clone(),
                name,
                variant: None,
                payload: None,
                matcher: None,
            });
            self.variant_name(all)?;
            if self.at_doc_comment() {
                attributes = self.doc_comments();
            }
            if self.at_directive_end() || self.at(":") || self.at("=") {
                break;
            }
        }
        if self.eat(":") {
            let payload = self.stored_type();
            all[first..].iter_mut().for_each(|declaration| declaration.payload = Some(payload.clone()));
            self.variant_name(all)?;
        }
        let equals = self.here();
        // Even with a mistake in its pattern, `%regex` gives the parser `parse_str`.
        let placeholder = Matcher::Regex { regex: String::new(), conversion: None, place: equals };
        all[first..].iter_mut().for_each(|declaration| declaration.matcher = is_regex.then(|| placeholder.clone()));
        if !self.eat_char('=') {
            return if is_regex { self.expected("`=` and a regular expression") } else { Ok(()) };
        }
        if all.len() > first + 1 {
            return fail_with_help(equals, "a pattern matches only one terminal", "to declare `=`, quote it");
        }
        all[first].matcher = Some(if is_regex { self.regex()? } else { self.pattern()? });
        Ok(())
    }

    fn variant_name(&mut self, all: &mut [TokenDeclaration]) -> Result<()> {
        if let (true, Some(last)) = (self.eat_word("as"), all.last_mut()) {
            last.variant = Some(self.ident("the name of a variant")?);
        }
        Ok(())
    }

    fn regex(&mut self) -> Result<Matcher> {
        let (regex, place) = self.string("a regular expression in quotes")?;
        let conversion = self.action(|cursor| {
            let name = if cursor.eat_char('|') { Some(cursor.binding()?) } else { None };
            match name {
                Some(name) if cursor.eat_char('|') => Ok(name),
                _ => cursor.expected("`|text| { … }`"),
            }
        })?;
        Ok(Matcher::Regex { regex, conversion, place })
    }

    fn pattern(&mut self) -> Result<Matcher> {
        let (start, mut guard_at) = (self.position, None);
        while !self.at_end() && !self.at(";") && !self.at("=>") && !self.at_directive() {
            guard_at = guard_at.or(self.is_keyword_at(self.position, "if").then_some(self.position));
            self.position = self.after(self.position).max(self.here().end as usize);
        }
        let end = guard_at.unwrap_or(self.position);
        if start == end || guard_at.is_some_and(|at| at + 1 == self.position) {
            return self.expected("a pattern");
        }
        let guard = guard_at.map(|at| self.stream(at + 1, self.position));
        let (pattern, place) = (self.stream(start, end), self.since(start));
        let payload = if self.eat("=>") { Some(self.block()?) } else { None };
        Ok(Matcher::Pattern { pattern, guard, payload, place })
    }
}
