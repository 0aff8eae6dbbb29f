//! The tokens of Lua 5.4, after section 3.1 of its reference manual.
//!
//! It is written by hand, and on bytes: long brackets are no regular language, and source need not be UTF-8.

use std::ops::Range;

use crate::grammar::Token;
use crate::numeral;

/// A value, or what is wrong with its text.
type Lexed<T> = Result<T, &'static str>;

pub struct Lexer<'s> {
    source: &'s [u8],
    at: usize,
}

impl<'s> Iterator for Lexer<'s> {
    type Item = (Lexed<Token<'s>>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            self.take_all(is_blank);
            let start = self.at;
            let token = match self.rest() {
                [] => return None,
                [b'-', b'-', ..] => match self.comment() {
                    Ok(()) => continue,
                    Err(reason) => Err(reason),
                },
                [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => Ok(word(ascii(self.take_all(is_in_name)))),
                [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.numeral(),
                [b'"' | b'\'', ..] => self.short_string().map(Token::String),
                [b'[', b'[' | b'=', ..] => self.long_string().map(Token::String),
                _ => self.punctuation(),
            };
            return Some((token, start..self.at));
        }
    }
}

impl<'s> Lexer<'s> {
    /// Like the `lua` command, it skips a byte order mark, and a first line that starts with `#`.
    pub fn new(source: &'s [u8]) -> Self {
        let mut lexer = Self { source, at: 0 };
        lexer.eat("\u{feff}".as_bytes());
        if lexer.eat(b"#") {
            lexer.take_all(|byte| byte != b'\n');
        }
        lexer
    }

    fn rest(&self) -> &'s [u8] {
        &self.source[self.at..]
    }

    fn eat(&mut self, prefix: &[u8]) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn eat_line_end(&mut self) -> bool {
        self.eat(b"\r\n") || self.eat(b"\n\r") || self.eat(b"\n") || self.eat(b"\r")
    }

    fn take_if(&mut self, wanted: impl Fn(u8) -> bool) -> Option<u8> {
        self.rest().first().copied().filter(|&byte| wanted(byte)).inspect(|_| self.at += 1)
    }

    fn take_all(&mut self, wanted: impl Fn(u8) -> bool) -> &'s [u8] {
        let start = self.at;
        while self.take_if(&wanted).is_some() {}
        &self.source[start..self.at]
    }

    /// The value of as many digits as there are, if that count is in `count`; it takes no more than that allows.
    fn digits(&mut self, radix: u32, count: std::ops::RangeInclusive<usize>) -> Option<u32> {
        let length =
            self.rest().iter().take(*count.end()).take_while(|&&byte| char::from(byte).is_digit(radix)).count();
        let digits = ascii(&self.rest()[..length]);
        self.at += length;
        u32::from_str_radix(digits, radix).ok().filter(|_| count.contains(&length))
    }

    fn comment(&mut self) -> Lexed<()> {
        self.eat(b"--");
        match self.opening_bracket() {
            Some(level) => _ = self.until_closing_bracket(level).ok_or("unfinished long comment")?,
            None => _ = self.take_all(is_in_line),
        }
        Ok(())
    }

    /// It takes letters that touch the numeral too, so that `3x` is one bad token and not two good ones.
    fn numeral(&mut self) -> Lexed<Token<'s>> {
        let start = self.at;
        let exponent = if self.eat(b"0x") || self.eat(b"0X") { b'p' } else { b'e' };
        while let Some(byte) = self.take_if(|byte| is_in_name(byte) || byte == b'.') {
            if byte.to_ascii_lowercase() == exponent {
                self.take_if(|sign| matches!(sign, b'+' | b'-'));
            }
        }
        numeral::value(ascii(&self.source[start..self.at])).map(Token::Number).ok_or("malformed number")
    }

    fn long_string(&mut self) -> Lexed<Vec<u8>> {
        let level = self.opening_bracket().ok_or("a long string needs a second `[` here")?;
        self.until_closing_bracket(level).ok_or("unfinished long string")
    }

    /// The number of `=` in a `[==[`.
    fn opening_bracket(&mut self) -> Option<usize> {
        let level = self.eat(b"[").then(|| self.take_all(|byte| byte == b'=').len())?;
        self.eat(b"[").then_some(level)
    }

    fn until_closing_bracket(&mut self, level: usize) -> Option<Vec<u8>> {
        let closing = [b"]", &*b"=".repeat(level), b"]"].concat();
        let mut bytes = Vec::new();
        self.eat_line_end();
        loop {
            bytes.extend(self.take_all(|byte| is_in_line(byte) && byte != b']'));
            if self.eat(&closing) {
                return Some(bytes);
            }
            bytes.push(if self.eat_line_end() { b'\n' } else { self.take_if(|_| true)? });
        }
    }

    /// After a bad escape it reads on to the closing quote, so that the next token is a real one.
    fn short_string(&mut self) -> Lexed<Vec<u8>> {
        let quote = self.take_if(|_| true);
        let (mut bytes, mut escapes) = (Vec::new(), Ok(()));
        loop {
            match self.take_if(is_in_line).ok_or("unfinished string")? {
                byte if Some(byte) == quote => return escapes.map(|()| bytes),
                b'\\' => escapes = escapes.and(self.escape(&mut bytes)),
                byte => bytes.push(byte),
            }
        }
    }

    fn escape(&mut self, bytes: &mut Vec<u8>) -> Lexed<()> {
        const SIMPLE: (&[u8], &[u8]) = (b"abfnrtv\\\"'", b"\x07\x08\x0c\n\r\t\x0b\\\"'");
        if let Some(index) = SIMPLE.0.iter().position(|&letter| self.eat(&[letter])) {
            bytes.push(SIMPLE.1[index]);
        } else if self.eat_line_end() {
            bytes.push(b'\n');
        } else if self.eat(b"z") {
            self.take_all(is_blank);
        } else if self.eat(b"x") {
            bytes.push(self.digits(16, 2..=2).ok_or("`\\x` needs two hexadecimal digits")? as u8);
        } else if self.eat(b"u{") {
            let code = self.digits(16, 1..=usize::MAX).filter(|&code| code < 1 << 31 && self.eat(b"}"));
            encode_utf8(code.ok_or("`\\u{` needs a hexadecimal number below 2^31, and then `}`")?, bytes);
        } else {
            let code = self.digits(10, 1..=3).ok_or("unknown escape in this string")?;
            bytes.push(code.try_into().map_err(|_| "a decimal escape is at most `\\255`")?);
        }
        Ok(())
    }

    fn punctuation(&mut self) -> Lexed<Token<'s>> {
        let (token, length) = match self.rest() {
            [b'.', b'.', b'.', ..] => (Token::DotDotDot, 3),
            [b'.', b'.', ..] => (Token::DotDot, 2),
            [b':', b':', ..] => (Token::ColonColon, 2),
            [b'/', b'/', ..] => (Token::SlashSlash, 2),
            [b'<', b'<', ..] => (Token::LtLt, 2),
            [b'>', b'>', ..] => (Token::GtGt, 2),
            [b'<', b'=', ..] => (Token::LtEq, 2),
            [b'>', b'=', ..] => (Token::GtEq, 2),
            [b'=', b'=', ..] => (Token::EqEq, 2),
            [b'~', b'=', ..] => (Token::TildeEq, 2),
            [b'+', ..] => (Token::Plus, 1),
            [b'-', ..] => (Token::Minus, 1),
            [b'*', ..] => (Token::Star, 1),
            [b'/', ..] => (Token::Slash, 1),
            [b'%', ..] => (Token::Percent, 1),
            [b'^', ..] => (Token::Caret, 1),
            [b'#', ..] => (Token::Hash, 1),
            [b'&', ..] => (Token::Amp, 1),
            [b'~', ..] => (Token::Tilde, 1),
            [b'|', ..] => (Token::Pipe, 1),
            [b'<', ..] => (Token::Lt, 1),
            [b'>', ..] => (Token::Gt, 1),
            [b'=', ..] => (Token::Eq, 1),
            [b'(', ..] => (Token::LParen, 1),
            [b')', ..] => (Token::RParen, 1),
            [b'{', ..] => (Token::LBrace, 1),
            [b'}', ..] => (Token::RBrace, 1),
            [b'[', ..] => (Token::LBracket, 1),
            [b']', ..] => (Token::RBracket, 1),
            [b';', ..] => (Token::Semi, 1),
            [b':', ..] => (Token::Colon, 1),
            [b',', ..] => (Token::Comma, 1),
            [b'.', ..] => (Token::Dot, 1),
            _ => {
                self.at += 1;
                self.take_all(|byte| !byte.is_ascii());
                return Err("no token starts with this character");
            }
        };
        self.at += length;
        Ok(token)
    }
}

fn word(text: &str) -> Token<'_> {
    match text {
        "and" => Token::And,
        "break" => Token::Break,
        "do" => Token::Do,
        "else" => Token::Else,
        "elseif" => Token::Elseif,
        "end" => Token::End,
        "false" => Token::False,
        "for" => Token::For,
        "function" => Token::Function,
        "goto" => Token::Goto,
        "if" => Token::If,
        "in" => Token::In,
        "local" => Token::Local,
        "nil" => Token::Nil,
        "not" => Token::Not,
        "or" => Token::Or,
        "repeat" => Token::Repeat,
        "return" => Token::Return,
        "then" => Token::Then,
        "true" => Token::True,
        "until" => Token::Until,
        "while" => Token::While,
        _ => Token::Name(text),
    }
}

/// Lua's UTF-8 is the original one, with surrogates and up to six bytes, so `char` will not do.
fn encode_utf8(code: u32, bytes: &mut Vec<u8>) {
    if code < 0x80 {
        return bytes.push(code as u8);
    }
    let followers = (code.ilog2() - 1) / 5;
    bytes.push(!(0x7f >> followers) | (code >> (6 * followers)) as u8);
    bytes.extend((0..followers).rev().map(|place| 0x80 | ((code >> (6 * place)) as u8 & 0x3f)));
}

fn ascii(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).expect("only ASCII was taken")
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn is_in_line(byte: u8) -> bool {
    !matches!(byte, b'\n' | b'\r')
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
