//! Checks JSON and prints it without blanks: a parser on the caller's own logos tokens.
//!
//! ```sh
//! cargo run --example json -- FILE
//! cargo metadata --format-version 1 | cargo run --example json
//! ```

use std::fmt::{self, Write as _};
use std::io::{self, Write as _};
use std::process::ExitCode;

use logos::Logos;
use lrgen::Position;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'s str),
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'s str),
}

enum Json<'s> {
    Null,
    Bool(bool),
    /// As it was written, since JSON sets no precision.
    Number(&'s str),
    String(String),
    Array(Vec<Json<'s>>),
    Object(Vec<(String, Json<'s>)>),
}

lrgen::grammar! {
    // Terminals match the variants of their default names: `{` is `Token::LBrace`.
    %extern Token<'s>;
    %token number: &'s str;
    %token string: &'s str;
    %describe number "a number";
    %describe string "a string";
    %error &'static str;
    // The parser needs no limit, but printing and dropping a `Json` recurse.
    %max_depth 1000;

    Value: Json<'s>
        -> null                           => { Json::Null }
         | true                           => { Json::Bool(true) }
         | false                          => { Json::Bool(false) }
         | digits@number                  => { Json::Number(digits) }
         | text@Text                      => { Json::String(text) }
         | [ items@$(Value),* ]           => { Json::Array(items) }
         | { members@$(Text : Value),* }  => { Json::Object(members) };

    Text: String -> quoted@string =>? { unquote(quoted).ok_or("this string has half of a surrogate pair") };
}

/// The value of a string token. JSON's escapes stand for UTF-16 units.
fn unquote(quoted: &str) -> Option<String> {
    let (mut rest, mut units) = (&quoted[1..quoted.len() - 1], Vec::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).ok()?, 5),
            b'b' => (0x08, 1),
            b't' => (0x09, 1),
            b'n' => (0x0a, 1),
            b'f' => (0x0c, 1),
            b'r' => (0x0d, 1),
            itself => (itself.into(), 1),
        };
        units.extend(plain.encode_utf16().chain([unit]));
        rest = &escape[length..];
    }
    Some(String::from_utf16(&units).ok()? + rest)
}

fn write_quoted(out: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(out, "\\{character}")?,
            '\n' => out.write_str("\\n")?,
            ..' ' => write!(out, "\\u{:04x}", u32::from(character))?,
            _ => out.write_char(character)?,
        }
    }
    out.write_char('"')
}

impl fmt::Display for Json<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Null => out.write_str("null"),
            Self::Bool(value) => write!(out, "{value}"),
            Self::Number(digits) => out.write_str(digits),
            Self::String(text) => write_quoted(out, text),
            Self::Array(items) => {
                out.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    write!(out, "{}{item}", comma(index))?;
                }
                out.write_char(']')
            }
            Self::Object(members) => {
                out.write_char('{')?;
                for (index, (key, value)) in members.iter().enumerate() {
                    out.write_str(comma(index))?;
                    write_quoted(out, key)?;
                    write!(out, ":{value}")?;
                }
                out.write_char('}')
            }
        }
    }
}

fn minify(text: &str) -> Result<String, String> {
    match Parser::parse_spanned(Token::lexer(text).spanned()) {
        Ok(json) => Ok(json.to_string()),
        Err(error) => Err(format!("{}: {error}", Position::of(text, error.span().start))),
    }
}

fn run() -> Result<(), String> {
    let (name, text) = match std::env::args_os().nth(1) {
        Some(path) => (path.display().to_string(), std::fs::read_to_string(&path)),
        None => ("<stdin>".into(), io::read_to_string(io::stdin())),
    };
    let text = text.map_err(|error| format!("{name}: {error}"))?;
    let json = minify(&text).map_err(|error| format!("{name}:{error}"))?;
    writeln!(io::stdout(), "{json}").map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::minify;

    /// Both refuse `text`, or serde_json finds the same value in it and in what is printed.
    fn compare_with_serde_json(text: &str) -> bool {
        let read = |text: &str| serde_json::from_str::<serde_json::Value>(text);
        let ours = minify(text).ok().map(|printed| read(&printed).unwrap());
        assert_eq!(ours, read(text).ok(), "{text}");
        ours.is_some()
    }

    #[test]
    fn it_reads_cargo_s_metadata_as_serde_json_does() {
        let arguments = ["metadata", "--format-version", "1", "--no-deps", "--offline"];
        let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
        assert!(compare_with_serde_json(str::from_utf8(&output.stdout).unwrap()));
    }

    #[test]
    fn it_agrees_with_serde_json_whichever_character_is_missing() {
        let text = r#" {"a": [0, -1.5e+3, 20E1, true, false, null, [], {}],
            "é\"": "\\\/\b\f\n\r\t\u00e9\ud83d\ude00."} "#;
        assert!(compare_with_serde_json(text));
        for (at, missing) in text.char_indices() {
            compare_with_serde_json(&[&text[..at], &text[at + missing.len_utf8()..]].concat());
        }
    }

    #[test]
    fn an_error_has_its_line_and_column() {
        assert_eq!(minify("{\"a\": 1,\n }").unwrap_err(), "2:2: expected a string, found `}`");
    }

    #[test]
    fn size_and_depth_never_overflow_the_stack() {
        for text in ["[".repeat(990) + &"]".repeat(990), format!("\"{}\"", r"a\n".repeat(300_000))] {
            assert_eq!(minify(&text), Ok(text));
        }
        assert!(minify(&"[".repeat(1_000_000)).unwrap_err().contains("nests too deeply"));
    }
}
