use workloads::json::Token::{self, *};

use super::node;

type Input<'t> = super::Cursor<'t, Token>;

#[inline(always)]
pub fn value(input: &mut Input) -> Option<u32> {
    match input.next()? {
        String(value) | Number(value) => Some(value),
        token @ (True | False | Null) => Some(token.kind()),
        LBracket => array(input),
        LBrace => object(input),
        _ => None,
    }
}

#[inline(never)]
fn array(input: &mut Input) -> Option<u32> {
    list(input, LBracket, value, RBracket)
}

#[inline(never)]
fn object(input: &mut Input) -> Option<u32> {
    list(input, LBrace, member, RBrace)
}

#[inline(always)]
fn member(input: &mut Input) -> Option<u32> {
    let String(key) = input.next()? else { return None };
    Some(node(Colon.kind(), [key, value(input.expect(Colon)?)?]))
}

#[inline(always)]
fn list(input: &mut Input, opener: Token, item: fn(&mut Input) -> Option<u32>, closer: Token) -> Option<u32> {
    if input.eat(closer) {
        return Some(opener.kind());
    }
    let mut items = item(input)?;
    while input.eat(Comma) {
        items = node(Comma.kind(), [items, item(input)?]);
    }
    input.expect(closer)?;
    Some(node(opener.kind(), [items]))
}
