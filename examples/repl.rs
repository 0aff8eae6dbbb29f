//! A prefix calculator whose expressions continue over lines: the push parser, with a context.
//!
//! ```text
//! $ cargo run --example repl
//! > (define side
//! .   (+ 1 2))
//! 3
//! > (* side side)
//! 9
//! ```

use std::collections::HashMap;
use std::io::{self, Write};

use lrgen::ParseError;

type Variables = HashMap<String, f64>;

lrgen::grammar! {
    %context variables: &mut Variables;
    %error String;
    %token number: f64;
    %token name: String;
    %describe number "a number";
    %describe name "a name";

    Expr: f64
        -> number
         | key@name                     =>? { variables.get(&key).copied().ok_or(format!("`{key}` is not defined")) }
         | (define key@name value@Expr) => { variables.insert(key, value); value }
         | (+ terms@$(Expr)+)           => { terms.iter().sum() }
         | (* factors@$(Expr)+)         => { factors.iter().product() }
         | (- a@Expr)                   => { -a }
         | (- a@Expr b@Expr)            => { a - b }
         | (/ a@Expr b@Expr)            => { a / b };
}

fn token(word: &str) -> Token {
    match word {
        "(" => Token::LParen,
        ")" => Token::RParen,
        "+" => Token::Plus,
        "-" => Token::Minus,
        "*" => Token::Star,
        "/" => Token::Slash,
        "define" => Token::Define,
        _ => word.parse().map_or_else(|_| Token::Name(word.into()), Token::Number),
    }
}

/// Adds a line to what the parser holds, and gives the value of the whole.
fn feed(parser: &mut Parser, line: &str, variables: &mut Variables) -> Result<f64, ParseError<String>> {
    for word in line.replace('(', " ( ").replace(')', " ) ").split_whitespace() {
        parser.push(token(word), variables)?;
    }
    parser.finish(variables)
}

fn converse(input: impl io::BufRead, mut output: impl Write) -> io::Result<()> {
    let (mut parser, mut variables) = (Parser::new(), Variables::new());
    let mut lines = input.lines();
    let mut unfinished = None;
    loop {
        write!(output, "{} ", if unfinished.is_some() { '.' } else { '>' })?;
        output.flush()?;
        let Some(line) = lines.next().transpose()? else { break };
        if line.trim().is_empty() {
            continue;
        }
        unfinished = None;
        match feed(&mut parser, &line, &mut variables) {
            Ok(value) => writeln!(output, "{value}")?,
            // The parser is as it was before `finish`, and takes the next line.
            Err(error) if error.is_incomplete() => unfinished = Some(error),
            Err(error) => {
                writeln!(output, "error: {error}")?;
                parser = Parser::new();
            }
        }
    }
    match unfinished {
        Some(error) => writeln!(output, "error: {error}"),
        None => writeln!(output),
    }
}

fn main() -> io::Result<()> {
    converse(io::stdin().lock(), io::stdout())
}

#[cfg(test)]
mod tests {
    fn replies(input: &str) -> String {
        let mut output = Vec::new();
        super::converse(input.as_bytes(), &mut output).unwrap();
        String::from_utf8(output).unwrap()
    }

    #[test]
    fn an_expression_continues_over_lines() {
        assert_eq!(replies("(define side\n\n(+ 1 2))\n\n(/ (* side side) (- 1 (- 1)))\n"), "> . . 3\n> > 4.5\n> \n");
    }

    #[test]
    fn an_error_drops_the_expression_and_keeps_the_variables() {
        let expected = "> 2\n> . error: expected `)`, found a number\n> error: `y` is not defined\n> 2\n> \n";
        assert_eq!(replies("(define x 2)\n(/ 1\n2 3)\n(+ y\nx\n"), expected);
    }

    #[test]
    fn input_that_ends_early_is_an_error() {
        assert_eq!(replies("(define\n"), "> . error: expected a name, found end of input\n");
    }
}
