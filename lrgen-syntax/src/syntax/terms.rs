//! Reads one element of an alternative: a symbol, a template with its arguments, or a repetition.

use lrgen_core::diagnostic::{Diagnostic, Place, closest};

use super::MAX_NESTING;
use super::ast::{Name, Repeat, Term, TermKind};
use super::cursor::{Cursor, Result, fail, fail_with_help};
use super::rules::ANNOTATIONS;
use super::tokens::Kind;

/// Operators of other languages that a grammar is likely to mean as one terminal.
const FOREIGN_OPERATORS: &str = ":= ::= ~= <> ** ++ -- === !== <=> <- ?? ?. >>> =~";

impl Cursor<'_> {
    pub fn term(&mut self, nesting: usize) -> Result<Term> {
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
            (None, _) if nesting > 0 && self.at("=>") => {
                let help = "put this part in a rule of its own, or quote the terminal: `\"=>\"`";
                return fail_with_help(self.here(), "an action cannot stand inside a group or an argument", help);
            }
            (None, _) => {
                self.check_percent();
                self.check_foreign_operator();
                self.refuse_cfg()?;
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

    /// Warns of `%perc`, which is valid as two terminals.
    fn check_percent(&mut self) {
        if let Some(word) = self.word_at(self.position + 1)
            && self.at("%")
            && word.len() > 3
            && word.starts_with(char::is_lowercase)
            && let Some(meant) = closest(word, ANNOTATIONS)
        {
            let place = Place::new(self.position, self.position + 2);
            let warning = Diagnostic::warning(place, format!("`%{word}` is read as the two symbols `%` and `{word}`"));
            self.report(warning.help(format!("did you mean `%{meant}`? If not, write `\"%\"`")));
        }
    }

    /// Warns of `:=`, which is valid as two terminals.
    fn check_foreign_operator(&mut self) {
        let (start, mut end) = (self.position, self.position);
        let is_joint = |index: usize| matches!(self.kind_at(index), Some(Kind::Punct(_, true)));
        while end < start + 3 && is_joint(end) && self.char_at(end + 1).is_some_and(|next| next != ';') {
            end += 1;
        }
        let run: String = (start..=end).filter_map(|index| self.char_at(index)).collect();
        if FOREIGN_OPERATORS.split(' ').any(|operator| operator == run) && !is_joint(start.wrapping_sub(1)) {
            let warning = Diagnostic::warning(
                Place::new(start, end + 1),
                format!("Rust has no `{run}`, so it is read as two terminals"),
            );
            self.report(warning.help(format!("write `\"{run}\"` for one, or put a blank between the two")));
        }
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
