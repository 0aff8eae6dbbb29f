//! The tokens of a yacc file, up to its second `%%`. Code is one token, and is never looked into.

use super::{Result, fail};
use crate::diagnostic::Place;

/// A way to write a grammar symbol. Literals are held with their escapes undone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name<'a> {
    Identifier(&'a str),
    Character(char),
    String(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind<'a> {
    Name(Name<'a>),
    /// The identifier that starts a rule, with any `[name]` and the colon after it.
    Head(&'a str),
    /// Without its `%`.
    Directive(&'a str),
    Number(usize),
    /// `<type>`
    Tag,
    /// `[name]`
    Reference,
    /// `{ … }`
    Code,
    /// `%?{ … }`
    Predicate,
    /// `%{ … %}`
    Prologue,
    /// `%%`
    Separator,
    Bar,
    Semicolon,
    Equals,
    End,
}

pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn next_token(&mut self) -> Result<(Kind<'a>, Place)> {
        self.skip_blanks()?;
        let start = self.at;
        let Some(first) = self.bump() else { return Ok((Kind::End, self.since(start))) };
        let kind = match first {
            '|' => Kind::Bar,
            ';' => Kind::Semicolon,
            '=' => Kind::Equals,
            '%' => self.after_percent(start)?,
            '{' => self.code(start, Kind::Code)?,
            '<' => self.tag(start)?,
            '[' => self.reference(start)?,
            '\'' => self.character(start)?,
            '"' => Kind::Name(Name::String(self.literal(start, '"')?)),
            '_' if self.eat("(\"") => {
                let alias = self.literal(start, '"')?;
                if !self.eat(")") {
                    return fail(self.since(start), "expected `)` after this alias");
                }
                Kind::Name(Name::String(alias))
            }
            '0'..='9' => self.number(start)?,
            'a'..='z' | 'A'..='Z' | '_' | '.' => return self.identifier_or_head(start),
            ':' => return fail(self.since(start), "expected the name of a rule before `:`"),
            _ => return fail(self.since(start), format!("unexpected character `{}`", first.escape_debug())),
        };
        Ok((kind, self.since(start)))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn since(&self, start: usize) -> Place {
        Place::new(start, self.at)
    }

    fn bump(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|next| self.at += next.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|next| !wanted(next)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn word(&mut self, start: usize) -> &'a str {
        self.eat_while(|next| next.is_ascii_alphanumeric() || matches!(next, '_' | '.' | '-'));
        &self.text[start..self.at]
    }

    /// Old grammars put commas between names, and generated ones have `#line`.
    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.eat_while(|next| next.is_whitespace() || matches!(next, ',' | '\u{feff}'));
            if self.eat("//") || self.eat("#line ") {
                self.eat_while(|next| !is_line_end(next));
            } else if !self.block_comment()? {
                return Ok(());
            }
        }
    }

    fn block_comment(&mut self) -> Result<bool> {
        if !self.eat("/*") {
            return Ok(false);
        }
        let Some(length) = self.rest().find("*/") else {
            return fail(self.since(self.at - 2), "this comment has no closing `*/`");
        };
        self.at += length + 2;
        Ok(true)
    }

    fn after_percent(&mut self, start: usize) -> Result<Kind<'a>> {
        if self.eat("%") {
            Ok(Kind::Separator)
        } else if self.eat("{") {
            self.code(start, Kind::Prologue)
        } else if self.eat("?") {
            self.skip_blanks()?;
            if self.eat("{") { self.code(start, Kind::Predicate) } else { fail(self.since(start), "expected `%?{`") }
        } else {
            match self.word(start + 1) {
                "" => fail(self.since(start), "expected the name of a directive after `%`"),
                word => Ok(Kind::Directive(word)),
            }
        }
    }

    /// The `;` between rules is optional, so only the colon tells where a rule starts.
    fn identifier_or_head(&mut self, start: usize) -> Result<(Kind<'a>, Place)> {
        let (word, place) = (self.word(start), self.since(start));
        self.skip_blanks()?;
        if self.eat("[") {
            self.reference(self.at - 1)?;
            self.skip_blanks()?;
        }
        Ok((if self.eat(":") { Kind::Head(word) } else { Kind::Name(Name::Identifier(word)) }, place))
    }

    fn reference(&mut self, start: usize) -> Result<Kind<'a>> {
        self.skip_blanks()?;
        let name = self.word(self.at);
        self.skip_blanks()?;
        if name.is_empty() || !self.eat("]") {
            return fail(Place::new(start, start + 1), "expected a name and `]` after this `[`");
        }
        Ok(Kind::Reference)
    }

    fn number(&mut self, start: usize) -> Result<Kind<'a>> {
        let word = self.word(start);
        let hexadecimal = word.strip_prefix("0x").or(word.strip_prefix("0X"));
        match hexadecimal.map_or_else(|| word.parse(), |digits| usize::from_str_radix(digits, 16)) {
            Ok(number) => Ok(Kind::Number(number)),
            Err(error) => fail(self.since(start), format!("`{word}` is neither a name nor a number: {error}")),
        }
    }

    fn tag(&mut self, start: usize) -> Result<Kind<'a>> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.bump() {
                Some('-') => _ = self.eat(">"),
                Some('<') => depth += 1,
                Some('>') => depth -= 1,
                Some(_) => {}
                None => return fail(Place::new(start, start + 1), "this type has no closing `>`"),
            }
        }
        Ok(Kind::Tag)
    }

    fn character(&mut self, start: usize) -> Result<Kind<'a>> {
        let literal = self.literal(start, '\'')?;
        let mut characters = literal.chars();
        match (characters.next(), characters.next()) {
            (Some(only), None) => Ok(Kind::Name(Name::Character(only))),
            _ => fail(self.since(start), "a character literal holds one character; a string takes `\"`"),
        }
    }

    fn literal(&mut self, start: usize, quote: char) -> Result<String> {
        let mut value = String::new();
        loop {
            let before = self.at;
            match self.bump().filter(|&next| !is_line_end(next)) {
                Some(next) if next == quote => return Ok(value),
                Some('\\') => match self.escape().filter(|&escaped| escaped != '\0') {
                    Some(escaped) => value.push(escaped),
                    None => return fail(self.since(before), "invalid escape"),
                },
                Some(next) => value.push(next),
                None => return fail(Place::new(start, before), format!("this literal has no closing `{quote}`")),
            }
        }
    }

    /// One of C's escapes, after its backslash.
    fn escape(&mut self) -> Option<char> {
        let (radix, most) = match self.bump()? {
            '0'..='7' => {
                self.at -= 1;
                (8, 3)
            }
            'x' => (16, usize::MAX),
            'u' => (16, 4),
            'U' => (16, 8),
            itself @ ('\\' | '\'' | '"' | '?') => return Some(itself),
            letter => return "abtnvfr".find(letter).map(|offset| char::from(7 + offset as u8)),
        };
        let length = self.rest().chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let digits = &self.rest()[..length];
        self.at += length;
        char::from_u32(u32::from_str_radix(digits, radix).ok()?)
    }

    /// Steps over C, C++, Java or D, up to the brace or `%}` that closes it.
    fn code(&mut self, start: usize, kind: Kind<'a>) -> Result<Kind<'a>> {
        let (opening, braced) = (self.since(start), kind != Kind::Prologue);
        let mut depth = 1_usize;
        loop {
            self.eat_while(|next| !matches!(next, '{' | '}' | '<' | '%' | '/' | '"' | '\''));
            if self.block_comment()? {
                continue;
            }
            let before = self.at;
            match self.bump() {
                Some('/') if self.eat("/") => _ = self.skip_in_line(None),
                Some('"') if !self.skip_in_line(Some('"')) => {
                    return fail(Place::new(before, before + 1), "this string has no closing `\"`");
                }
                Some('\'') => self.skip_character_in_code(),
                Some('%') if !braced && self.eat("}") => return Ok(kind),
                Some('<') if self.eat("<") => {}
                // `<%` and `%>` are C's other spellings of the braces.
                Some(next) if braced && (next == '{' || (next == '<' && self.eat("%"))) => depth += 1,
                Some(next) if braced && (next == '}' || (next == '%' && self.eat(">"))) => {
                    depth -= 1;
                    if depth == 0 {
                        return Ok(kind);
                    }
                }
                Some(_) => {}
                None => {
                    return fail(opening, format!("this code has no closing `{}`", if braced { "}" } else { "%}" }));
                }
            }
        }
    }

    /// Skips to the end of the line, which a backslash continues, or past `quote` if that is first.
    fn skip_in_line(&mut self, quote: Option<char>) -> bool {
        while let Some(next) = self.bump().filter(|&next| !is_line_end(next)) {
            if Some(next) == quote {
                return true;
            }
            if next == '\\' && !self.eat("\r\n") {
                self.bump();
            }
        }
        false
    }

    /// An apostrophe that is not soon closed is no literal: `1'000`, or `#error can't`.
    fn skip_character_in_code(&mut self) {
        let mut ahead = self.rest().char_indices().take_while(|&(_, next)| !is_line_end(next));
        let closing = match ahead.next() {
            Some((_, '\\')) => ahead.skip(1).take(9).find(|&(_, next)| next == '\''),
            Some((_, first)) if first.is_alphanumeric() => ahead.take(4).find(|&(_, next)| !next.is_alphanumeric()),
            _ => ahead.next(),
        };
        if let Some((offset, '\'')) = closing {
            self.at += offset + 1;
        }
    }
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}
