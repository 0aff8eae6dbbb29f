//! Places in the input.

use core::fmt;
use core::ops::Range;

/// A value with the stretch of input that it came from: what `%spanned<X>` gives.
///
/// ```
/// use lrgen::Spanned;
///
/// lrgen::grammar! { %token int: i64; Negative: Spanned<i64> -> - %spanned<int> }
///
/// let number = Parser::parse_spanned([(Token::Minus, 0..1), (Token::Int(42), 2..4)]);
/// assert_eq!(number, Ok(Spanned { value: 42, span: 2..4 }));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spanned<T> {
    /// The symbol's value.
    pub value: T,
    /// From the start of its first token to the end of its last.
    pub span: Range<usize>,
}

/// A line and a column, both counted from 1.
///
/// Lines end at `\n` or `\r\n`. A column counts characters, and a tab is one, as in rustc's messages.
///
/// ```
/// let position = lrgen::Position::of("é\r\n\tλ = 1", 8);
/// assert_eq!((position.line, position.column), (2, 4));
/// assert_eq!(position.to_string(), "2:4");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The character within the line.
    pub column: usize,
}

impl Position {
    /// The position of the character that holds byte `offset` of `text`, or else of the text's end.
    #[must_use]
    pub fn of(text: &str, offset: usize) -> Self {
        Locator::new(text).find(offset)
    }
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// Finds positions in ascending order in one pass over a text.
pub struct Locator<'a> {
    text: &'a str,
    offset: usize,
    position: Position,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a str) -> Self {
        let byte_order_mark = if text.starts_with('\u{feff}') { 3 } else { 0 };
        Self { text, offset: byte_order_mark, position: Position { line: 1, column: 1 } }
    }

    pub fn find(&mut self, offset: usize) -> Position {
        if offset < self.offset {
            *self = Self::new(self.text);
        }
        loop {
            let rest = &self.text[self.offset..];
            let Some(character) = rest.chars().next() else { break };
            let is_crlf = rest.starts_with("\r\n");
            let end = self.offset + character.len_utf8() + usize::from(is_crlf);
            if end > offset {
                break;
            }
            self.offset = end;
            if is_crlf || character == '\n' {
                self.position = Position { line: self.position.line + 1, column: 1 };
            } else {
                self.position.column += 1;
            }
        }
        self.position
    }
}

/// The span of a symbol on the stack. One with no token has only an end: that of the token before.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    start: usize,
    pub end: usize,
}

const NO_TOKEN: usize = usize::MAX;

impl Extent {
    #[inline(always)]
    pub fn of(span: Range<usize>) -> Self {
        Self { start: span.start, end: span.end }
    }
}

/// The extent of consecutive symbols, the last token of which, or before which, ends at `end`.
#[inline(always)]
pub fn join(extents: &[Extent], end: usize) -> Extent {
    let first = extents.iter().find(|extent| extent.start != NO_TOKEN);
    Extent { start: first.map_or(NO_TOKEN, |first| first.start), end }
}

/// The span of the symbols `from..to` of a production whose last token ends at `end`.
#[inline(always)]
pub fn span_of(extents: &[Extent], end: usize, from: usize, to: usize) -> Range<usize> {
    let end = if to == 0 { join(extents, end).start.min(end) } else { extents[to - 1].end };
    let start = join(&extents[from..to], end).start;
    (if start == NO_TOKEN { end } else { start })..end
}
