//! The ladder twice: with a function for each level, and by precedence climbing, which needs no ladder.

use workloads::ladder::Token::{self, *};

use super::node;

type Input<'t> = super::Cursor<'t, Token>;

macro_rules! levels {
    ($($level:ident: $operators:pat => $operand:expr;)*) => {$(
        #[inline]
        fn $level(input: &mut Input) -> Option<u32> {
            let mut value = $operand(input)?;
            while let Some(operator @ $operators) = input.peek() {
                value = node(operator.kind(), [value, $operand(input.skip())?]);
            }
            Some(value)
        }
    )*};
}

levels! {
    or: OrOr => and;
    and: AndAnd => bit_or;
    bit_or: Or => bit_xor;
    bit_xor: Caret => bit_and;
    bit_and: And => equality;
    equality: EqEq | NotEq => order;
    order: Lt | Gt => shift;
    shift: LtLt | GtGt => sum;
    sum: Plus | Minus => product;
    product: Star | Slash => unary::<false>;
}

pub fn descend(input: &mut Input) -> Option<u32> {
    or(input)
}

/// Reads the operators that bind tighter than `floor`.
pub fn climb(input: &mut Input, floor: u8) -> Option<u32> {
    let mut value = unary::<true>(input)?;
    while let Some(operator) = input.peek() {
        let level = match operator {
            OrOr => 1,
            AndAnd => 2,
            Or => 3,
            Caret => 4,
            And => 5,
            EqEq | NotEq => 6,
            Lt | Gt => 7,
            LtLt | GtGt => 8,
            Plus | Minus => 9,
            Star | Slash => 10,
            _ => 0,
        };
        if level <= floor {
            break;
        }
        value = node(operator.kind(), [value, climb(input.skip(), level)?]);
    }
    Some(value)
}

#[inline(always)]
fn unary<const CLIMBING: bool>(input: &mut Input) -> Option<u32> {
    match input.next()? {
        Int(value) => Some(value),
        token => nested::<CLIMBING>(input, token),
    }
}

/// The recursive cases, out of line so that the rest can be inlined.
#[inline(never)]
fn nested<const CLIMBING: bool>(input: &mut Input, token: Token) -> Option<u32> {
    let value = match token {
        Minus | Not => unary::<CLIMBING>(input)?,
        LParen => input.until(|input| if CLIMBING { climb(input, 0) } else { or(input) }, RParen)?,
        _ => return None,
    };
    Some(node(token.kind(), [value]))
}
