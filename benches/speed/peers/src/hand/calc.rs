use grammars::actions::{add, divide, multiply, subtract};
use workloads::calc::Token::{self, *};

type Input<'t> = super::Cursor<'t, Token>;

pub fn sum(input: &mut Input) -> Option<u32> {
    let mut value = product(input)?;
    loop {
        value = match input.peek() {
            Some(Plus) => add(value, product(input.skip())?),
            Some(Minus) => subtract(value, product(input.skip())?),
            _ => return Some(value),
        };
    }
}

#[inline(always)]
fn product(input: &mut Input) -> Option<u32> {
    let mut value = factor(input)?;
    loop {
        value = match input.peek() {
            Some(Star) => multiply(value, factor(input.skip())?),
            Some(Slash) => divide(value, factor(input.skip())?),
            _ => return Some(value),
        };
    }
}

#[inline(always)]
fn factor(input: &mut Input) -> Option<u32> {
    match input.next()? {
        Int(value) => Some(value),
        LParen => input.until(sum, RParen),
        Minus => negation(input),
        _ => None,
    }
}

/// Out of line, since `factor` could not be inlined if it called itself.
#[inline(never)]
fn negation(input: &mut Input) -> Option<u32> {
    Some(subtract(0, factor(input)?))
}
