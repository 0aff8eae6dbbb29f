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
    /// For many positions in one text, use a [`Locator`].
    #[must_use]
    pub fn of(text: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        Locator::new(text).position(offset)
    }
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// Finds the [`Position`]s of many offsets in one text, each from the one before.
///
/// The text may be bytes, of which each that is not UTF-8 counts as a character.
///
/// ```
/// let mut locator = lrgen::Locator::new(b"caf\xe9 au\nlait");
/// assert_eq!(locator.position(10).to_string(), "2:3");
/// assert_eq!(locator.position(5).to_string(), "1:6");
/// ```
#[derive(Clone, Debug)]
pub struct Locator<'a> {
    text: &'a [u8],
    offset: usize,
    position: Position,
}

impl<'a> Locator<'a> {
    /// Starts at the beginning of `text`.
    #[must_use]
    pub fn new(text: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { text: text.as_ref(), offset: 0, position: Position { line: 1, column: 1 } }
    }

    /// As [`Position::of`].
    pub fn position(&mut self, offset: usize) -> Position {
        if offset < self.offset {
            let line_start = self.text[..offset].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
            let lines_back = self.text[line_start..self.offset].iter().filter(|&&byte| byte == b'\n').count();
            (self.offset, self.position) = (line_start, Position { line: self.position.line - lines_back, column: 1 });
        }
        while let Some(chunk) = self.text[self.offset..self.text.len().min(self.offset + 4)].utf8_chunks().next() {
            let (character, is_crlf) = (chunk.valid().chars().next(), chunk.valid().starts_with("\r\n"));
            let end = self.offset + character.map_or(1, char::len_utf8) + usize::from(is_crlf);
            if end > offset {
                break;
            }
            if is_crlf || character == Some('\n') {
                self.position = Position { line: self.position.line + 1, column: 1 };
            } else if (self.offset, character) != (0, Some('\u{feff}')) {
                self.position.column += 1;
            }
            self.offset = end;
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
