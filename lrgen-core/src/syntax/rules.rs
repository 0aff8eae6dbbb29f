//! Reads rules.

use proc_macro2::TokenStream;
use syn::parse::Parse;

use super::MAX_NESTING;
use super::ast::{Alternative, File, Name, Repeat, Rule, Term, TermKind};
use super::cursor::{Cursor, Result, fail, fail_with_help};
use super::tokens::Kind;
use crate::diagnostic::{Diagnostic, Place};

/// The directives that stand inside an alternative.
pub const ANNOTATIONS: [&str; 7] = ["as", "empty", "prec", "reduce", "shift", "span", "spanned"];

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

    pub fn rule(&mut self, attributes: TokenStream, file: &mut File) -> Result<()> {
        let is_inline = self.at("%") && self.word_at(self.position + 1) == Some("inline");
        self.position += if is_inline { 2 } else { 0 };
        let name = self.word("a rule, as in `E -> E + T | T;`, or a directive")?;
        let (parameters, alternatives) = (Vec::new(), Vec::new());
        let mut rule = Rule {
            attributes,
            is_inline,
            name,
            parameters,
            value_type: None,
            alternatives,
            is_broken: true,
            mentions: Vec::new(),
        };
        let outcome = self.rule_after_name(&mut rule);
        file.rules.push(rule);
        outcome
    }

    fn rule_after_name(&mut self, rule: &mut Rule) -> Result<()> {
        if self.eat_char('<') {
            loop {
                rule.parameters.push(self.word("the name of a parameter")?);
                if self.eat_char('>') {
                    break;
                }
                if !self.eat_char(',') {
                    return self.expected("`,` or `>`");
                }
            }
        }
        let help = "a rule is written `Name -> alternatives;` or `Name: Type -> alternatives;`";
        if self.at(":") && self.operator_at(self.type_end(self.position + 1)) != "->" {
            return fail_with_help(self.here(), "expected a type and `->` after this", help);
        }
        if self.eat(":") {
            match self.stored_type() {
                Ok(value_type) => rule.value_type = Some(value_type),
                Err(error) => {
                    // The rest of the type must not be taken for the head of another rule.
                    self.position = self.type_end(self.position);
                    return Err(error);
                }
            }
        }
        let mut docs = self.doc_comments();
        if !self.eat("->") {
            return fail_with_help(self.here(), "expected `->`", help);
        }
        rule.is_broken = false;
        loop {
            let start = self.position;
            match self.alternative(docs) {
                Ok(alternative) => rule.alternatives.push(alternative),
                Err(error) => {
                    self.report(*error);
                    self.skip_to(|cursor| cursor.at("|") || cursor.at(";"));
                    rule.is_broken = true;
                    self.collect_mentions(start, &mut rule.mentions);
                }
            }
            let before_docs = self.position;
            docs = self.doc_comments();
            if !self.eat("|") {
                self.position = before_docs;
                return Ok(());
            }
        }
    }

    fn collect_mentions(&mut self, start: usize, mentions: &mut Vec<Name>) {
        let end = std::mem::replace(&mut self.position, start);
        while self.position < end {
            match (!self.at_binding()).then(|| self.symbol()) {
                Some(Ok(name)) => mentions.push(name),
                _ => self.position += self.operator_at(self.position).len().max(1),
            }
        }
        self.position = end;
    }

    fn annotation(&self) -> Option<&'a str> {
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
                None if self.eat_word("ε") => empty = Some(self.since(self.position - 1)),
                Some("span" | "spanned") | None => self.element(&mut alternative)?,
                Some(word) => self.annotate(word, here, &mut alternative)?,
            }
            if alternative.action.is_none() {
                alternative.place = self.since(start);
            }
        }
        match empty {
            Some(place) if alternative.elements.iter().any(|element| !matches!(element.1.kind, TermKind::Span)) => {
                fail(place, "this alternative is not empty")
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
            "as" => alternative
                .variant
                .replace((self.ident("the name of a variant")?, self.since(self.position - 1)))
                .is_some(),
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

    fn at_binding(&self) -> bool {
        self.word_at(self.position).is_some() && self.char_at(self.position + 1) == Some('@')
    }

    fn element(&mut self, alternative: &mut Alternative) -> Result<()> {
        let mut binding = None;
        if self.at_binding() {
            let (place, name) = (self.here(), self.binding()?);
            if name != "_" && alternative.elements.iter().any(|element| element.0.as_ref() == Some(&name)) {
                return fail(place, format!("`{name}` is bound twice in this alternative"));
            }
            binding = Some(name);
            self.position += 1;
            if self.at_alternative_end() || self.at("=>") {
                return fail(self.since(self.position - 2), "expected a symbol after `@`");
            }
        }
        alternative.elements.push((binding, self.term(0)?));
        Ok(())
    }

    fn term(&mut self, nesting: usize) -> Result<Term> {
        let start = self.position;
        if nesting > MAX_NESTING {
            return fail(self.here(), format!("groups and templates nest more than {MAX_NESTING} deep, the limit"));
        }
        if nesting > 0 && self.at_binding() {
            let help = "bind the whole, as in `pairs@$(key : value)*`; several values make a tuple";
            return fail_with_help(self.here(), "a binding cannot stand inside a group or an argument", help);
        }
        let kind = match (self.annotation(), self.kind_at(start + 1)) {
            (Some("span"), _) if nesting == 0 => {
                self.position += 2;
                TermKind::Span
            }
            (Some("spanned"), _) => {
                self.position += 2;
                match (self.arguments(nesting)?.as_mut_slice(), self.since(start)) {
                    ([only], place) => {
                        TermKind::Spanned(Box::new(std::mem::replace(only, Term { kind: TermKind::Span, place })))
                    }
                    (_, place) => return fail(place, "`%spanned` takes one symbol"),
                }
            }
            (Some(word), _) => {
                return fail(
                    Place::new(start, start + 2),
                    format!("`%{word}` cannot stand inside a group or an argument"),
                );
            }
            (None, Some(&Kind::Open('(', close))) if self.at("$") => self.repetition(close, nesting)?,
            (None, _) if self.at("|") => {
                let error = Diagnostic::error(self.here(), "unexpected `|`")
                    .note("brackets are terminals, and group nothing")
                    .help("put the choice in a rule of its own, or quote the terminal: `\"|\"`");
                return Err(Box::new(error));
            }
            (None, _) => {
                let name = self.symbol()?;
                let is_template = name.is_word && self.templates.contains(name.text.as_str());
                let arguments = if is_template && self.char_at(self.position) == Some('<') {
                    self.arguments(nesting)?
                } else {
                    Vec::new()
                };
                TermKind::Symbol(name, arguments)
            }
        };
        Ok(Term { kind, place: self.since(start) })
    }

    fn arguments(&mut self, nesting: usize) -> Result<Vec<Term>> {
        if !self.eat_char('<') {
            return self.expected("`<`");
        }
        let mut arguments = Vec::new();
        loop {
            if matches!(self.kind_at(self.position), Some(Kind::Open(..) | Kind::Close(_) | Kind::Punct(',' | '>', _)))
            {
                return fail_with_help(self.here(), "expected an argument", "here, brackets, `,` and `>` need quotes");
            }
            arguments.push(self.term(nesting + 1)?);
            if self.eat_char('>') {
                return Ok(arguments);
            }
            if !self.eat_char(',') {
                return fail_with_help(
                    self.here(),
                    "expected `,` or `>`",
                    "an argument is one symbol or one repetition",
                );
            }
        }
    }

    fn repetition(&mut self, close: usize, nesting: usize) -> Result<TermKind> {
        let start = self.position;
        let depth = self.tokens[close].depth + 1;
        self.position += 2;
        let (mut alternatives, mut sequence) = (Vec::new(), Vec::new());
        while self.position <= close {
            let ends_sequence = self.position == close || (self.at("|") && self.tokens[self.position].depth == depth);
            if !ends_sequence {
                sequence.push(self.term(nesting + 1)?);
                continue;
            }
            self.position += 1;
            if sequence.is_empty() {
                return fail(self.since(start), "a group needs a symbol in each alternative");
            }
            alternatives.push(std::mem::take(&mut sequence));
        }
        let separator = if self.repeat_at(self.position).is_some() { None } else { Some(self.separator(start)?) };
        let operator = self.repeat_at(self.position).unwrap_or(Repeat::Optional);
        self.position += 1;
        match separator {
            Some(separator) if operator == Repeat::Optional => fail(separator.place, "a `?` group takes no separator"),
            _ => Ok(TermKind::Repetition { alternatives, separator, operator }),
        }
    }

    fn repeat_at(&self, index: usize) -> Option<Repeat> {
        match self.char_at(index)? {
            '?' => Some(Repeat::Optional),
            '*' => Some(Repeat::ZeroOrMore),
            '+' => Some(Repeat::OneOrMore),
            _ => None,
        }
    }

    /// The symbol between a group and its operator. No quotes are needed there.
    fn separator(&mut self, group_start: usize) -> Result<Name> {
        let (operator, place) = (self.operator_at(self.position), self.here());
        let is_bracket = matches!(self.kind_at(self.position), Some(Kind::Open(..) | Kind::Close(_)));
        if self.at_end() || is_bracket || self.repeat_at(place.end as usize).is_none() {
            let help = "write `$(X)*`, `$(X)+` or `$(X)?`, or with a separator `$(X),*` or `$(X),+`";
            return fail_with_help(self.since(group_start), "expected `*`, `+` or `?` after this group", help);
        }
        if operator.is_empty() {
            return self.symbol();
        }
        self.position = place.end as usize;
        Ok(Name { text: operator.to_owned(), is_word: false, place })
    }
}
