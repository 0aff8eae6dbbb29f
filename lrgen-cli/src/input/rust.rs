//! Rust's tokens: lexes a file, and finds the `grammar!` calls in it.

use lrgen_core::diagnostic::{Diagnostic, Place};
use proc_macro2::{Span, TokenStream, TokenTree};

/// How deep brackets may nest in a grammar. `syn` recurses once for each level.
const MAX_DEPTH: usize = 256;

/// Places in the error count bytes.
pub fn lex(text: &str) -> Result<TokenStream, Box<Diagnostic>> {
    let has_shebang = text.starts_with("#!") && !text[2..].trim_start().starts_with('[');
    let skipped = if has_shebang { text.find('\n').unwrap_or(text.len()) } else { 0 };
    let lexed = " ".repeat(skipped) + &text[skipped..];
    lexed.parse().map_err(|error: proc_macro2::LexError| Box::new(explain(text, error.span().byte_range().start)))
}

fn explain(text: &str, at: usize) -> Diagnostic {
    let rest = text.get(at..).unwrap_or_default();
    let first = rest.chars().next().unwrap_or(' ');
    let error = |message: String| Diagnostic::error(Place::new(at, at + first.len_utf8()), message);
    let quote = |what: &str| format!("a terminal that is {what} needs quotes: \"{}\"", first.escape_debug());
    match first {
        '(' | '[' | '{' => error(format!("this `{first}` is never closed")).help(quote("a lone bracket")),
        ')' | ']' | '}' => error(format!("this `{first}` closes nothing that is open")).help(quote("a lone bracket")),
        '\'' => error("this is not a character literal".into())
            .help("a terminal of several characters takes double quotes, and a name cannot contain `'`"),
        '→' | '⟶' => error(format!("`{first}` is not a token of Rust")).help("write `->`"),
        _ if rest.starts_with("/*") => error("this comment never ends".into()),
        _ if rest.trim_start_matches(['b', 'c', 'r', '#']).starts_with('"') => {
            error("this string never ends, or has an escape that Rust lacks".into())
        }
        _ if first.is_ascii_alphanumeric() => error("this is not a token of Rust".into()),
        _ => error(format!("`{first}` (U+{:04X}) is not a token of Rust", u32::from(first)))
            .help(quote("no token of Rust")),
    }
}

/// The body of each call, in the order of the file. A call in a `macro_rules!` is only a pattern.
pub fn calls(file: TokenStream) -> Vec<(Span, TokenStream)> {
    let mut bodies = Vec::new();
    // For each open group, the tokens still to come and the last three.
    let mut open = vec![(file.into_iter(), [None, None, None])];
    while let Some((tokens, before)) = open.last_mut() {
        let Some(token) = tokens.next() else {
            open.pop();
            continue;
        };
        let TokenTree::Group(group) = token else {
            before.rotate_left(1);
            before[2] = Some(token);
            continue;
        };
        let invokes = |name: &str, tokens: &[Option<TokenTree>]| matches!(tokens, [Some(TokenTree::Ident(word)), Some(TokenTree::Punct(bang))] if word == name && bang.as_char() == '!');
        let before = std::mem::take(before);
        if invokes("grammar", &before[1..]) {
            bodies.push((group.span_open(), group.stream()));
        } else if !invokes("macro_rules", &before[..2]) {
            open.push((group.stream().into_iter(), [None, None, None]));
        }
    }
    bodies
}

/// Places in the error count bytes.
pub fn check_depth(body: &TokenStream) -> Result<(), Box<Diagnostic>> {
    let mut open = vec![body.clone().into_iter()];
    while let Some(tokens) = open.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_DEPTH => {
                let message = format!("brackets nest more than {MAX_DEPTH} deep, the limit");
                return Err(Box::new(Diagnostic::error(place_of(group.span_open()), message)));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => _ = open.pop(),
        }
    }
    Ok(())
}

fn place_of(span: Span) -> Place {
    let bytes = span.byte_range();
    Place::new(bytes.start, bytes.end)
}
