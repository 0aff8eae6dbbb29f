//! Collects the terminals, with all that the directives say of them.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use lrgen_core::diagnostic::{Diagnostic, Place};
use lrgen_core::grammar::Precedence;
use lrgen_core::ids::TerminalId;
use lrgen_core::names::{is_bare_operator, is_word, looks_like_terminal, variant_name};
use lrgen_core::spec::TerminalOrigin;
use proc_macro2::{Ident, TokenStream};

use super::Lowering;
use super::program::{TokenKind, ValueType};
use crate::syntax::ast::{Action, Matcher, Name, TokenDeclaration};

#[derive(Default)]
pub struct Terminals<'a> {
    by_text: HashMap<String, TerminalId>,
    /// The words that a directive names, which are terminals whatever they look like.
    pub declared_words: HashSet<&'a str>,
    pub kinds: Vec<TokenKind>,
    pub origins: Vec<TerminalOrigin>,
}

impl Terminals<'_> {
    fn push(&mut self, text: &str, spelling: String, place: Place) {
        self.origins.push(TerminalOrigin { place, spelling, ..TerminalOrigin::default() });
        self.kinds.push(TokenKind {
            text: text.to_owned(),
            place,
            variant: None,
            attributes: TokenStream::new(),
            payload: ValueType::Unit,
            matcher: None,
            description: None,
            filler: None,
        });
    }
}

impl Lowering<'_> {
    /// Reads `%token` and `%regex`, which come first in the order of terminals.
    pub fn declare_terminals(&mut self) {
        let file = self.file;
        for reserved in ["$", "error"] {
            self.terminals.push(reserved, reserved.into(), Place::default());
        }
        let in_precedence = file.precedence.iter().flat_map(|line| &line.1);
        let named = file.tokens.iter().map(|token| &token.name).chain(in_precedence);
        self.terminals.declared_words.extend(named.filter(|name| name.is_word).map(|name| name.text.as_str()));
        for declaration in &file.tokens {
            self.declare(declaration);
        }
    }

    fn declare(&mut self, declaration: &TokenDeclaration) {
        let TokenDeclaration { attributes, name, variant, payload, matcher } = declaration;
        let Some(terminal) = self.named_terminal(name) else { return };
        let origin = &mut self.terminals.origins[terminal.index()];
        if terminal == TerminalId::ERROR {
            let error = Diagnostic::error(name.place, "`error` is reserved for error recovery");
            return self.report(error.help("the keyword `error` is written with quotes: `\"error\"`"));
        }
        if std::mem::replace(&mut origin.declared, true) {
            let first = origin.place;
            return self.report_twice(format!("`{}` is declared twice", name.text), name, first);
        }
        let payload = payload.as_ref().map_or(ValueType::Unit, |payload| self.value_type(payload, &Rc::default()));
        let kind = &mut self.terminals.kinds[terminal.index()];
        (kind.attributes, kind.variant, kind.payload, kind.matcher) =
            (attributes.clone(), variant.clone(), payload, matcher.clone());
        self.give_variant(terminal, name);
    }

    pub fn is_terminal(&self, name: &Name) -> bool {
        !name.is_word
            || (!self.definitions.contains_key(name.text.as_str())
                && (looks_like_terminal(&name.text) || self.terminals.declared_words.contains(name.text.as_str())))
    }

    /// The terminal of a name where only a terminal may stand.
    pub fn named_terminal(&mut self, name: &Name) -> Option<TerminalId> {
        if self.is_terminal(name) {
            return Some(self.terminal(name));
        }
        if self.definitions.contains_key(name.text.as_str()) {
            self.report(Diagnostic::error(name.place, format!("expected a terminal, but `{}` has a rule", name.text)));
        } else {
            self.report_undefined(name);
        }
        None
    }

    pub fn terminal(&mut self, name: &Name) -> TerminalId {
        let text = name.text.as_str();
        if name.is_word && text == "error" {
            return TerminalId::ERROR;
        }
        if let Some(&known) = self.terminals.by_text.get(text) {
            return known;
        }
        let quoted = format!("{text:?}");
        let is_taken = matches!(text, "$" | "error" | "ε" | "•") || self.definitions.contains_key(text);
        let is_plain = !is_taken && !text.contains(|letter: char| letter.is_whitespace() || letter.is_control());
        let is_bare =
            !is_taken && (name.is_word || is_bare_operator(text) || (is_word(text) && looks_like_terminal(text)));
        // Only the quoted names may begin and end with a quote, so no two names are alike.
        let looks_quoted = text.len() > 1 && text.starts_with('"') && text.ends_with('"');
        let terminal = self.builder.terminal(if is_plain && !looks_quoted { text } else { &quoted });
        self.terminals.push(text, if is_bare { text.to_owned() } else { quoted }, name.place);
        self.terminals.by_text.insert(text.to_owned(), terminal);
        terminal
    }

    /// Makes `terminal` one that the input can supply.
    pub fn give_variant(&mut self, terminal: TerminalId, name: &Name) {
        let span = self.span(name.place);
        let kind = &mut self.terminals.kinds[terminal.index()];
        if kind.variant.is_none() && terminal != TerminalId::ERROR {
            let generated = proc_macro2::Span::call_site().located_at(span);
            kind.variant = Some(Ident::new(&variant_name(&name.text, name.is_word), generated));
        }
    }

    /// Reads the directives that refer to terminals, once the rules have named theirs.
    pub fn finish_terminals(&mut self) {
        let file = self.file;
        for (level, (associativity, names)) in file.precedence.iter().enumerate() {
            for name in names {
                let Some(terminal) = self.named_terminal(name) else { continue };
                if let Some(first) = self.terminals.origins[terminal.index()].precedence.replace(name.place) {
                    self.report_twice(format!("`{}` has a precedence already", name.text), name, first);
                }
                let precedence = Precedence { level: level as u32 + 1, associativity: *associativity };
                self.builder.terminals[terminal.index()].precedence = Some(precedence);
            }
        }
        for (name, description) in &file.descriptions {
            if self.used_token(name).is_some_and(|kind| kind.description.replace(description.clone()).is_some()) {
                self.report(Diagnostic::error(name.place, format!("`{}` is described twice", name.text)));
            }
        }
        for (name, block) in &file.fillers {
            let Some(kind) = self.used_token(name) else { continue };
            if kind.payload.is_unit() {
                self.report(Diagnostic::error(name.place, format!("`{}` has no payload to fill", name.text)));
            } else if kind.filler.replace(block.clone()).is_some() {
                self.report(Diagnostic::error(name.place, format!("`{}` has two fillers", name.text)));
            }
        }
        self.check_matchers();
        self.check_variants();
    }

    fn used_token(&mut self, name: &Name) -> Option<&mut TokenKind> {
        let known = self.terminals.by_text.get(&name.text).map(|terminal| terminal.index());
        let Some(index) = known.filter(|&index| self.terminals.kinds[index].variant.is_some()) else {
            self.report(Diagnostic::error(name.place, format!("`{}` is not a token of this grammar", name.text)));
            return None;
        };
        Some(&mut self.terminals.kinds[index])
    }

    fn check_matchers(&mut self) {
        let options = &self.file.options;
        let is_regex = |kind: &TokenKind| matches!(kind.matcher, Some(Matcher::Regex { .. }));
        let has_regex = self.terminals.kinds.iter().any(is_regex);
        let has_lexer = has_regex || !options.skips.is_empty();
        let mut errors = Vec::new();
        if let Some(extern_tokens) = &options.extern_tokens {
            if has_lexer {
                let message = "`%extern` brings its own tokens, so it cannot go with `%regex` or `%skip`";
                errors.push(Diagnostic::error(extern_tokens.place, message));
            }
            if let Some(item) = &options.token_enum {
                errors
                    .push(Diagnostic::error(item.place, "`%tokens` names a generated enum, but `%extern` makes none"));
            }
        }
        for (kind, origin) in self.terminals.kinds.iter().zip(&mut self.terminals.origins) {
            origin.reserved = has_regex && kind.matcher.is_none() && kind.variant.is_some() && is_word(&kind.text);
            if let Some(Matcher::Regex { conversion: Some((_, Action { is_fallible: true, place, .. })), .. }) =
                kind.matcher
            {
                self.first_fallible = self.first_fallible.into_iter().chain([place]).min();
            }
            let name = &origin.spelling;
            errors.push(match &kind.matcher {
                Some(Matcher::Pattern { place, .. }) if options.extern_tokens.is_none() => {
                    Diagnostic::error(*place, "a pattern needs `%extern` and the type of the tokens")
                        .help("to match text instead, use `%regex`")
                }
                Some(
                    Matcher::Pattern { payload: Some(_), place, .. }
                    | Matcher::Regex { conversion: Some(_), place, .. },
                ) if kind.payload.is_unit() => {
                    Diagnostic::error(*place, format!("`{name}` has a block, but no payload for it to make"))
                        .help(format!("give it a type: `{name}: Type = …`"))
                }
                None if has_lexer && !kind.payload.is_unit() => {
                    Diagnostic::error(kind.place, format!("the lexer cannot make the payload of `{name}`"))
                        .help("declare it with `%regex`")
                }
                _ => continue,
            });
        }
        self.diagnostics.append(&mut errors);
    }

    /// Two terminals must not share a variant.
    fn check_variants(&mut self) {
        let mut owners: HashMap<String, usize> = HashMap::new();
        let by_value =
            self.file.options.extern_tokens.as_ref().is_some_and(|tokens| super::scalar_tokens(tokens).is_some());
        let is_extern = self.file.options.extern_tokens.is_some();
        for index in 0..self.terminals.kinds.len() {
            let kind = &self.terminals.kinds[index];
            let has_pattern = by_value || (is_extern && matches!(kind.matcher, Some(Matcher::Pattern { .. })));
            let Some(variant) = kind.variant.as_ref().filter(|_| !has_pattern).map(Ident::to_string) else { continue };
            let first = *owners.entry(variant.clone()).or_insert(index);
            if first != index {
                let [first, second] = [first, index].map(|index| &self.terminals.origins[index].spelling);
                let error = Diagnostic::error(
                    kind.place,
                    format!("`{first}` and `{second}` would both be the variant `{variant}`"),
                );
                let error = error.help(format!("name one yourself: `%token {second} as Other;`"));
                self.terminals.kinds[index].variant = None;
                self.report(error);
            }
        }
    }
}
