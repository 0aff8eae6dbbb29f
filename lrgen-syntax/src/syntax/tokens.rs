//! Flattens token trees, since brackets are terminals like any other.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree, token_stream};

#[derive(PartialEq, Eq)]
pub enum Kind {
    /// An identifier or keyword, without any `r#`.
    Word(String),
    /// A character, and whether the next token is punctuation that touches it.
    Punct(char, bool),
    Literal,
    /// A bracket, and the index of its partner.
    Open(char, usize),
    Close(char),
    /// The braces of an action, left whole.
    Block,
}

pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// For a bracket, the whole group.
    pub tree: TokenTree,
    /// The number of brackets around it.
    pub depth: usize,
}

pub fn flatten(body: TokenStream) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    // Each stream being read, with the index of its opening bracket.
    let mut streams: Vec<(token_stream::IntoIter, Option<usize>)> = vec![(body.into_iter(), None)];
    let mut depth = 0;
    while let Some((stream, opening)) = streams.last_mut() {
        let Some(tree) = stream.next() else {
            if let Some(opening) = *opening {
                depth -= 1;
                close(&mut tokens, opening, depth);
            }
            streams.pop();
            continue;
        };
        let (mut span, own_depth) = (tree.span(), depth);
        let kind = match &tree {
            TokenTree::Ident(ident) => Kind::Word(ident.to_string().trim_start_matches("r#").to_owned()),
            TokenTree::Punct(punct) => Kind::Punct(punct.as_char(), punct.spacing() == Spacing::Joint),
            TokenTree::Literal(_) => Kind::Literal,
            TokenTree::Group(group) => {
                let bracket = match group.delimiter() {
                    // A fragment passed through `macro_rules!`.
                    Delimiter::None => {
                        streams.push((group.stream().into_iter(), None));
                        continue;
                    }
                    Delimiter::Parenthesis => '(',
                    Delimiter::Bracket => '[',
                    Delimiter::Brace => '{',
                };
                if bracket == '{' && expects_block(&tokens) {
                    Kind::Block
                } else {
                    streams.push((group.stream().into_iter(), Some(tokens.len())));
                    depth += 1;
                    span = group.span_open();
                    Kind::Open(bracket, 0)
                }
            }
        };
        tokens.push(Token { kind, span, tree, depth: own_depth });
    }
    tokens
}

fn close(tokens: &mut Vec<Token>, opening: usize, depth: usize) {
    let index = tokens.len();
    if let Token { kind: Kind::Open(bracket, partner), tree: TokenTree::Group(group), .. } = &mut tokens[opening] {
        *partner = index;
        let kind = Kind::Close(match bracket {
            '(' => ')',
            '[' => ']',
            _ => '}',
        });
        let token = Token { kind, span: group.span_close(), tree: group.clone().into(), depth };
        tokens.push(token);
    }
}

/// Whether the tokens end in `=>` or `=>?`, perhaps with `|name|` after it.
fn expects_block(mut tokens: &[Token]) -> bool {
    let is = |token: &Token, wanted: char| matches!(token.kind, Kind::Punct(found, _) if found == wanted);
    if let [before @ .., left, _, right] = tokens
        && is(left, '|')
        && is(right, '|')
    {
        tokens = before;
    }
    if let [before @ .., last] = tokens
        && is(last, '?')
    {
        tokens = before;
    }
    matches!(tokens, [.., first, second] if first.kind == Kind::Punct('=', true) && is(second, '>'))
}
