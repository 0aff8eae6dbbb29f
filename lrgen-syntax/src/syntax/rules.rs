//! Reads rules.

use lrgen_core::diagnostic::Place;
use proc_macro2::TokenStream;
use syn::parse::Parse;

use super::ast::{Alternative, File, Name, Rule, TermKind, Type};
use super::cursor::{Cursor, Result, fail, fail_with_help};

/// The directives that stand inside an alternative.
pub const ANNOTATIONS: [&str; 7] = ["as", "empty", "prec", "reduce", "shift", "span", "spanned"];

const RULE_HELP: &str = "a rule is written `Name -> alternatives;` or `Name: Type -> alternatives;`";

impl<'a> Cursor<'a> {
    /// Notes every `Name<A, B>` that heads a rule, since a template may be used before it is defined.
    pub fn find_templates(&mut self) {
        for index in 0..self.tokens.len() {
            if let (Some(name), Some('<')) = (self.word_at(index), self.char_at(index + 1))
                && self.is_rule_head(index)
                // `A: Vec<T> ->` ends in a type, not in a head.
                && (index == 0 || !matches!(self.char_at(index - 1), Some(':' | '>')))
            {
                self.templates.insert(name);
            }
        }
    }

    pub fn at_rule_head(&self) -> bool {
        self.is_rule_head(self.position)
    }

    fn is_rule_head(&self, start: usize) -> bool {
        if self.word_at(start).is_none() || self.tokens[start].depth > 0 {
            return false;
        }
        let mut index = start + 1;
        if self.char_at(index) == Some('<') {
            while self.word_at(index + 1).is_some() && self.char_at(index + 2) == Some(',') {
                index += 2;
            }
            if self.word_at(index + 1).is_none() || self.char_at(index + 2) != Some('>') {
                return false;
            }
            index += 3;
        }
        if self.operator_at(index) != ":" {
            return self.operator_at(index) == "->";
        }
        let end = self.type_end(index + 1);
        self.operator_at(end) == "->" && self.parse_rust(index + 1, end, "", syn::Type::parse).is_ok()
    }

    pub fn rule(&mut self, attributes: TokenStream, is_inline: bool, file: &mut File) -> Result<()> {
        let name = self.word("a rule, as in `E -> E + T | T;`, or a directive")?;
        let (parameters, alternatives) = (Vec::new(), Vec::new());
        let mut rule = Rule { attributes, is_inline, name, parameters, value_type: None, alternatives };
        let mut head = self.rule_head(&mut rule);
        let mut docs = self.doc_comments();
        if head.is_ok() && !self.eat("->") {
            head = fail_with_help(self.here(), "expected `->`", RULE_HELP);
            // The arrows of other notations.
            let _ = (self.eat("::") && self.eat_char('=')) || self.eat("=>") || self.eat("=");
        }
        let has_head = head.map_err(|error| self.report(*error)).is_ok();
        loop {
            let start = self.position;
            let alternative =
                if has_head { self.alternative(docs).map_err(|error| self.report(*error)) } else { Err(()) };
            rule.alternatives.push(alternative.unwrap_or_else(|()| self.salvage(start)));
            let before_docs = self.position;
            docs = self.doc_comments();
            if !self.eat("|") {
                self.position = before_docs;
                file.rules.push(rule);
                return Ok(());
            }
        }
    }

    /// The parameters and the type. After a mistake it moves past the arrow, if there is one.
    fn rule_head(&mut self, rule: &mut Rule) -> Result<()> {
        let mut outcome = self.parameters(&mut rule.parameters);
        if outcome.is_ok() && self.at(":") {
            if self.operator_at(self.type_end(self.position + 1)) == "->" {
                self.position += 1;
                rule.value_type = Some(self.stored_type());
            } else {
                outcome = fail_with_help(self.here(), "expected a type and `->` after this", RULE_HELP);
            }
        }
        if let Err(error) = &outcome {
            rule.value_type = Some(Type::unknown(error.place));
            let start = self.position;
            while !self.at_end() && !self.at(";") && !self.at("->") {
                self.position = self.after(self.position).max(self.here().end as usize);
            }
            if !self.eat("->") {
                self.position = start + usize::from(self.char_at(start) == Some(':'));
            }
        }
        outcome
    }

    fn parameters(&mut self, parameters: &mut Vec<Name>) -> Result<()> {
        let mut has_more = self.eat_char('<');
        while has_more {
            parameters.push(self.word("the name of a parameter")?);
            has_more = !self.eat_char('>');
            if has_more && !self.eat_char(',') {
                return self.expected("`,` or `>`");
            }
        }
        Ok(())
    }

    /// Skips the rest of an alternative that has a mistake, and gives the symbols that can be read.
    /// Its tokens and its variant then exist, and code that uses them gets no further error.
    fn salvage(&mut self, start: usize) -> Alternative {
        self.skip_to(|cursor| cursor.at("|") || cursor.at(";"));
        let (end, reported) = (std::mem::replace(&mut self.position, start), self.diagnostics.len());
        let mut alternative = Alternative { is_broken: true, place: Place::new(start, end), ..Alternative::default() };
        while self.position < end && !(self.at("=>") && self.tokens[self.position].depth == 0) {
            self.doc_comments();
            let before = self.position;
            let _ = match self.annotation() {
                Some(word @ ("as" | "prec" | "shift" | "reduce")) => self.annotate(word, self.here(), &mut alternative),
                _ => self.element(&mut alternative),
            };
            if self.position == before {
                self.step();
            }
        }
        self.diagnostics.truncate(reported);
        self.position = end;
        alternative
    }

    pub fn annotation(&self) -> Option<&'a str> {
        self.word_at(self.position + 1).filter(|word| self.at("%") && ANNOTATIONS.contains(word))
    }

    fn at_alternative_end(&self) -> bool {
        self.at_end()
            || (self.tokens[self.position].depth == 0
                && (matches!(self.operator_at(self.position), "|" | ";")
                    || self.at_statement()
                    || self.at_doc_comment()))
    }

    fn alternative(&mut self, mut docs: TokenStream) -> Result<Alternative> {
        let opener =
            Place::new(self.position - 1 - usize::from(self.char_at(self.position - 1) == Some('>')), self.position);
        docs.extend(self.doc_comments());
        let start = self.position;
        let mut alternative = Alternative { docs, place: opener, ..Alternative::default() };
        let mut empty = None;
        while !self.at_alternative_end() {
            let here = Place::new(self.position, self.position + 2);
            match self.annotation() {
                Some("empty") => (empty, self.position) = (Some(here), self.position + 2),
                Some("span" | "spanned") | None if alternative.action.is_some() => {
                    return self.expected("`|` or `;` after the action");
                }
                None if self.at("=>") && self.tokens[self.position].depth == 0 => {
                    alternative.action = self.action(|_| Ok(()))?.map(|((), action)| action);
                    continue;
                }
                None if self.eat_word("ε") => empty = Some(self.previous()),
                Some("span" | "spanned") | None => self.element(&mut alternative)?,
                Some(word) => self.annotate(word, here, &mut alternative)?,
            }
            if alternative.action.is_none() {
                alternative.place = self.since(start);
            }
        }
        match empty {
            Some(place) if alternative.elements.iter().any(|element| !matches!(element.1.kind, TermKind::Span)) => {
                fail(place, "this marks an empty alternative, but this one has symbols")
            }
            _ => Ok(alternative),
        }
    }

    fn annotate(&mut self, word: &str, place: Place, alternative: &mut Alternative) -> Result<()> {
        self.position += 2;
        let at_list_end =
            |cursor: &Self| cursor.at_alternative_end() || cursor.at("=>") || cursor.annotation().is_some();
        if word != "as" && at_list_end(self) {
            return fail(place, format!("expected a terminal after `%{word}`"));
        }
        let repeated = match word {
            "as" => alternative.variant.replace((self.ident("the name of a variant")?, self.previous())).is_some(),
            "prec" => alternative.prec.replace(self.symbol()?).is_some(),
            _ => {
                let list = if word == "shift" { &mut alternative.shift_on } else { &mut alternative.reduce_on };
                while !at_list_end(self) {
                    list.push(self.symbol()?);
                }
                false
            }
        };
        if repeated { fail(place, format!("this alternative already has a `%{word}`")) } else { Ok(()) }
    }

    pub fn at_binding(&self) -> bool {
        self.word_at(self.position).is_some() && self.char_at(self.position + 1) == Some('@')
    }

    fn element(&mut self, alternative: &mut Alternative) -> Result<()> {
        let mut binding = None;
        if self.at_binding() {
            binding = Some(self.binding()?);
            self.position += 1;
            if self.at_alternative_end() || self.at("=>") {
                return fail(self.since(self.position - 2), "expected a symbol after `@`");
            }
        }
        alternative.elements.push((binding, self.term(0)?));
        Ok(())
    }
}
