//! A calculator: precedence, actions that can fail, and a hand-written lexer.
//!
//! ```sh
//! cargo run --example calc -- "2 * (3 + 4)"
//! ```

use std::ops::Range;
use std::process::ExitCode;

use lrgen::{ParseError, Position};

const OVERFLOW: &str = "the number does not fit in 64 bits";

lrgen::grammar! {
    %error &'static str;
    %token digits: &'s str;
    %describe digits "a number";

    %left + -;
    %left * / %;
    %precedence NEG;

    Expr: i64
        -> a@Expr + b@Expr    =>? { a.checked_add(b).ok_or(OVERFLOW) }
         | a@Expr - b@Expr    =>? { a.checked_sub(b).ok_or(OVERFLOW) }
         | a@Expr * b@Expr    =>? { a.checked_mul(b).ok_or(OVERFLOW) }
         | a@Expr / b@Expr    =>? { a.checked_div(divisor(b)?).ok_or(OVERFLOW) }
         | a@Expr % b@Expr    =>? { Ok(a.wrapping_rem(divisor(b)?)) }
         | - a@Expr %prec NEG =>? { a.checked_neg().ok_or(OVERFLOW) }
         | text@digits        =>? { text.parse().map_err(|_| OVERFLOW) }
         | (Expr);
}

fn divisor(number: i64) -> Result<i64, &'static str> {
    if number == 0 { Err("division by zero") } else { Ok(number) }
}

/// Each token, or else the character that starts none, with its place in `text`.
fn tokens(text: &str) -> impl Iterator<Item = (Result<Token<'_>, char>, Range<usize>)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let (start, first) = (text.len() - rest.len(), rest.chars().next()?);
        end = start + rest.bytes().take_while(u8::is_ascii_digit).count().max(first.len_utf8());
        let token = match first {
            '0'..='9' => Ok(Token::Digits(&text[start..end])),
            '+' => Ok(Token::Plus),
            '-' => Ok(Token::Minus),
            '*' => Ok(Token::Star),
            '/' => Ok(Token::Slash),
            '%' => Ok(Token::Percent),
            '(' => Ok(Token::LParen),
            ')' => Ok(Token::RParen),
            other => Err(other),
        };
        Some((token, start..end))
    })
}

fn evaluate(text: &str) -> Result<i64, ParseError<&'static str, char>> {
    Parser::parse_spanned(tokens(text))
}

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
    if words.is_empty() {
        eprintln!("usage: calc EXPRESSION");
        return ExitCode::from(2);
    }
    let text = words.join(" ");
    match evaluate(&text) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("error at column {}: {error}", Position::of(&text, error.span().start).column);
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failure(text: &str) -> (&str, String) {
        let error = evaluate(text).unwrap_err();
        (&text[error.span()], error.to_string())
    }

    #[test]
    fn operators_bind_as_in_arithmetic() {
        let values = ["2 * (3 + 4)", "2+3*4", " 10 - 3 - 2 ", "-2 + 3", "40 / 2 % 7", "2 - -2"].map(evaluate);
        assert_eq!(values, [14, 14, 5, 1, 6, 4].map(Ok));
    }

    #[test]
    fn bad_arithmetic_is_an_error_at_its_operation() {
        assert_eq!(failure("1 + 6 / (2 - 2)"), ("6 / (2 - 2)", "division by zero".into()));
        assert_eq!(failure("6 % 0").1, "division by zero");
        let least = "(-9223372036854775807 - 1)";
        for operation in ["# + -1", "# - 1", "# * 2", "# / -1", "-#", "9223372036854775808"] {
            assert_eq!(failure(&operation.replace('#', least)).1, OVERFLOW, "{operation}");
        }
        assert_eq!(evaluate(&format!("{least} % -1")), Ok(0));
    }

    #[test]
    fn bad_text_is_an_error_at_its_token() {
        assert_eq!(failure("2 * )"), (")", "expected a number, `(` or `-`, found `)`".into()));
        assert_eq!(failure("2 × 3"), ("×", "invalid token: '×'".into()));
    }
}
