use std::ops::Range;

use workloads::tree::{Json, Lexer, Member, Token, Value, lex};

/// JSON needs no lookahead if each function is handed its first token.
type Spanned<'s> = (Token<'s>, Range<usize>);

pub fn parse(text: &str) -> Option<u32> {
    let mut lexer = lex(text);
    let tree = node(next(&mut lexer)?, &mut lexer)?;
    lexer.next().is_none().then(|| tree.checksum())
}

#[inline]
fn next<'s>(lexer: &mut Lexer<'s>) -> Option<Spanned<'s>> {
    let (token, span) = lexer.next()?;
    Some((token.ok()?, span))
}

fn node<'s>((token, mut span): Spanned<'s>, lexer: &mut Lexer<'s>) -> Option<Json<'s>> {
    let value = match token {
        Token::String(text) => Value::String(text),
        Token::Number(number) => Value::Number(number),
        Token::True => Value::Bool(true),
        Token::False => Value::Bool(false),
        Token::Null => Value::Null,
        Token::LBracket => Value::Array(list(lexer, node, Token::RBracket, &mut span.end)?),
        Token::LBrace => Value::Object(list(lexer, member, Token::RBrace, &mut span.end)?),
        _ => return None,
    };
    Some(Json::new(span, value))
}

#[inline]
fn member<'s>((token, _): Spanned<'s>, lexer: &mut Lexer<'s>) -> Option<Member<'s>> {
    let (Token::String(key), (Token::Colon, _)) = (token, next(lexer)?) else { return None };
    Some((key, node(next(lexer)?, lexer)?))
}

/// Reads up to and including `closer`, and stores where that ends.
#[inline]
fn list<'s, T>(
    lexer: &mut Lexer<'s>,
    item: impl Fn(Spanned<'s>, &mut Lexer<'s>) -> Option<T>,
    closer: Token<'s>,
    end: &mut usize,
) -> Option<Vec<T>> {
    let mut items = Vec::new();
    let mut token = next(lexer)?;
    if token.0 != closer {
        loop {
            items.push(item(token, lexer)?);
            token = next(lexer)?;
            if !matches!(token.0, Token::Comma) {
                break;
            }
            token = next(lexer)?;
        }
    }
    *end = token.1.end;
    (token.0 == closer).then_some(items)
}
