//! JSON from text into an allocated tree with spans. Every contestant reads from this one lexer.

use std::ops::Range;

use grammars::actions::mix;
use logos::Logos;

/// A token. Numbers are whole, and strings keep their quotes and escapes.
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[allow(missing_docs)]
pub enum Token<'s> {
    #[regex(r#""([^"\\]|\\.)*""#)]
    String(&'s str),
    #[regex("-?[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
}

/// Tokens with their spans.
pub type Lexer<'s> = logos::SpannedIter<'s, Token<'s>>;

/// Starts lexing.
#[inline]
pub fn lex(text: &str) -> Lexer<'_> {
    Token::lexer(text).spanned()
}

/// A value and the bytes that it covers.
pub struct Json<'s> {
    span: Range<usize>,
    value: Value<'s>,
}

/// An object's key and its value.
pub type Member<'s> = (&'s str, Json<'s>);

/// What a node holds.
#[allow(missing_docs)]
pub enum Value<'s> {
    Null,
    Bool(bool),
    Number(i64),
    String(&'s str),
    Array(Vec<Json<'s>>),
    Object(Vec<Member<'s>>),
}

impl<'s> Json<'s> {
    /// A node.
    #[inline]
    pub fn new(span: Range<usize>, value: Value<'s>) -> Self {
        Self { span, value }
    }

    /// A checksum of the shape, the spans, the numbers and the strings' lengths.
    pub fn checksum(&self) -> u32 {
        let span = mix(self.span.start as u32, self.span.end as u32 * 2);
        match &self.value {
            Value::Null => span,
            Value::Bool(truth) => mix(span, 1 + u32::from(*truth)),
            Value::Number(number) => mix(span, *number as u32),
            Value::String(text) => mix(span, text.len() as u32),
            Value::Array(elements) => elements.iter().fold(span, |sum, element| mix(sum, element.checksum())),
            Value::Object(members) => {
                members.iter().fold(span, |sum, (key, value)| mix(mix(sum, key.len() as u32), value.checksum()))
            }
        }
    }
}

/// The list with one more item.
#[inline]
pub fn push<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}
