//! The language as a compiler's author would write it: recursive descent, with precedence climbing for operators.

use workloads::language::Token::{self, *};

use super::node;

type Input<'t> = super::Cursor<'t, Token>;

/// A function that reads a part of the program.
trait Part: std::ops::Fn(&mut Input) -> Option<u32> {}
impl<F: std::ops::Fn(&mut Input) -> Option<u32>> Part for F {}

/// The value of a production whose first bare terminal is `token`.
#[inline]
fn made<const N: usize>(token: Token, values: [u32; N]) -> Option<u32> {
    Some(node(token.kind(), values))
}

/// One or more items with separators.
#[inline]
fn separated(input: &mut Input, item: impl Part, separator: Token) -> Option<u32> {
    let first = item(input)?;
    continued(input, first, item, separator)
}

/// The rest of a list with separators.
#[inline]
fn continued(input: &mut Input, mut list: u32, item: impl Part, by: Token) -> Option<u32> {
    while input.eat(by) {
        list = made(by, [list, item(input)?])?;
    }
    Some(list)
}

/// Adds items to a list, up to a closing brace or the end of the input.
#[inline]
fn repeated(input: &mut Input, mut list: u32, kind: u32, item: impl Part) -> Option<u32> {
    while !matches!(input.peek(), None | Some(RBrace)) {
        list = node(kind, [list, item(input)?]);
    }
    Some(list)
}

#[inline]
fn braced(input: &mut Input, inside: impl Part) -> Option<u32> {
    input.expect(LBrace)?.until(inside, RBrace)
}

#[inline]
fn bracketed(input: &mut Input, inside: impl Part) -> Option<u32> {
    input.expect(LParen)?.until(inside, RParen)
}

#[inline]
fn name(input: &mut Input) -> Option<u32> {
    if let Name(name) = input.next()? { Some(name) } else { None }
}

pub fn items(input: &mut Input) -> Option<u32> {
    repeated(input, 0, 0, item)
}

fn item(input: &mut Input) -> Option<u32> {
    match input.peek()? {
        Pub => made(Pub, [declaration(input.skip())?]),
        Pound => made(Pound, [input.skip().expect(LBracket)?.until(path, RBracket)?, item(input)?]),
        Import => {
            let path = path(input.skip())?;
            match input.next()? {
                Semi => made(Import, [path]),
                As => made(Import, [path, input.until(name, Semi)?]),
                _ => None,
            }
        }
        _ => declaration(input),
    }
}

fn declaration(input: &mut Input) -> Option<u32> {
    let token = input.next()?;
    match token {
        Fn => Some(node(0, [header(input)?, block(input)?])),
        Struct => made(token, [name(input)?, generics(input)?, braced(input, fields)?]),
        Enum => made(token, [name(input)?, generics(input)?, braced(input, |input| separated(input, variant, Comma))?]),
        Type => made(token, [name(input)?, input.until(generics, Eq)?, input.until(ty, Semi)?]),
        Const | Static => made(token, [input.until(name, Colon)?, input.until(ty, Eq)?, input.until(expr, Semi)?]),
        Trait => {
            made(token, [name(input)?, generics(input)?, braced(input, |input| repeated(input, 0, 0, signature))?])
        }
        Impl => made(token, [generics(input)?, input.until(path, For)?, ty(input)?, braced(input, items)?]),
        Module => made(token, [name(input)?, braced(input, items)?]),
        _ => None,
    }
}

/// What follows `fn`.
fn header(input: &mut Input) -> Option<u32> {
    let (name, generics, parameters) = (name(input)?, generics(input)?, bracketed(input, parameters)?);
    let returns = if input.eat(MinusGt) { made(MinusGt, [ty(input)?])? } else { 0 };
    made(Fn, [name, generics, parameters, returns])
}

fn generics(input: &mut Input) -> Option<u32> {
    if input.eat(Lt) { made(Lt, [input.until(|input| separated(input, type_parameter, Comma), Gt)?]) } else { Some(0) }
}

fn type_parameter(input: &mut Input) -> Option<u32> {
    let name = name(input)?;
    if input.eat(Colon) { made(Colon, [name, separated(input, path, Plus)?]) } else { Some(name) }
}

fn parameters(input: &mut Input) -> Option<u32> {
    if matches!(input.peek()?, RParen) { Some(0) } else { separated(input, parameter, Comma) }
}

fn parameter(input: &mut Input) -> Option<u32> {
    match input.peek()? {
        SelfValue => input.next().map(Token::kind),
        And => input.skip().expect(SelfValue).and(made(And, [])),
        _ => made(Colon, [input.until(pattern, Colon)?, ty(input)?]),
    }
}

fn fields(input: &mut Input) -> Option<u32> {
    repeated(input, 0, Semi.kind(), |input| {
        let first = if input.eat(Pub) { Pub } else { Colon };
        made(first, [input.until(name, Colon)?, input.until(ty, Semi)?])
    })
}

fn variant(input: &mut Input) -> Option<u32> {
    let name = name(input)?;
    match input.peek()? {
        LParen => made(LParen, [name, bracketed(input, types)?]),
        LBrace => made(LBrace, [name, braced(input, fields)?]),
        Eq => made(Eq, [name, expr(input.skip())?]),
        _ => Some(name),
    }
}

fn signature(input: &mut Input) -> Option<u32> {
    match input.next()? {
        Fn => made(Semi, [input.until(header, Semi)?]),
        Type => made(Type, [input.until(name, Semi)?]),
        Const => made(Const, [input.until(name, Colon)?, input.until(ty, Semi)?]),
        _ => None,
    }
}

#[inline]
fn path(input: &mut Input) -> Option<u32> {
    separated(input, name, ColonColon)
}

fn ty(input: &mut Input) -> Option<u32> {
    let token = input.next()?;
    match token {
        Name(first) => {
            let path = continued(input, first, name, ColonColon)?;
            if input.eat(Lt) { made(Lt, [path, input.until(types, Gt)?]) } else { Some(path) }
        }
        And => {
            input.eat(Mut);
            made(token, [ty(input)?])
        }
        Star | Question => made(token, [ty(input)?]),
        LBracket => match (ty(input)?, input.next()?) {
            (element, RBracket) => made(token, [element]),
            (element, Semi) => made(token, [element, input.until(expr, RBracket)?]),
            _ => None,
        },
        LParen if input.eat(RParen) => made(token, []),
        LParen => made(token, [input.until(types, RParen)?]),
        Fn => made(token, [bracketed(input, types)?, ty(input.expect(MinusGt)?)?]),
        _ => None,
    }
}

fn types(input: &mut Input) -> Option<u32> {
    separated(input, ty, Comma)
}

fn pattern(input: &mut Input) -> Option<u32> {
    let token = input.next()?;
    match token {
        Name(first) => {
            let path = continued(input, first, name, ColonColon)?;
            if input.eat(LParen) { made(LParen, [path, input.until(patterns, RParen)?]) } else { Some(path) }
        }
        Underscore => made(token, []),
        Mut => made(token, [name(input)?]),
        Int(low) if input.eat(DotDot) => {
            let Int(high) = input.next()? else { return None };
            made(DotDot, [low, high])
        }
        LParen => made(token, [input.until(patterns, RParen)?]),
        LBracket => made(token, [input.until(patterns, RBracket)?]),
        _ => literal(token),
    }
}

fn patterns(input: &mut Input) -> Option<u32> {
    separated(input, pattern, Comma)
}

fn block(input: &mut Input) -> Option<u32> {
    made(LBrace, [braced(input, |input| repeated(input, 0, 0, statement))?])
}

fn statement(input: &mut Input) -> Option<u32> {
    let token = input.peek()?;
    match token {
        Let => {
            let pattern = pattern(input.skip())?;
            let annotation = if input.eat(Colon) { made(Colon, [ty(input)?])? } else { 0 };
            match input.next()? {
                Eq => made(token, [pattern, annotation, input.until(expr, Semi)?]),
                Semi => made(token, [pattern, annotation]),
                _ => None,
            }
        }
        If => conditional(input.skip()),
        While => made(token, [expr(input.skip())?, block(input)?]),
        Do => made(token, [input.skip().until(block, While)?, input.until(expr, Semi)?]),
        For => made(token, [input.skip().until(pattern, In)?, expr(input)?, block(input)?]),
        Loop => made(token, [block(input.skip())?]),
        Match => made(token, [expr(input.skip())?, braced(input, arms)?]),
        Return if input.skip().eat(Semi) => made(token, []),
        Return => made(token, [input.until(expr, Semi)?]),
        Break | Continue => input.skip().expect(Semi).and(made(token, [])),
        Defer => made(token, [statement(input.skip())?]),
        Throw => made(token, [input.skip().until(expr, Semi)?]),
        Try => made(token, [input.skip().until(block, Catch)?, pattern(input)?, block(input)?]),
        LBrace => block(input),
        _ => {
            let (left, operator) = (expr(input)?, input.next()?);
            match operator {
                Semi => made(Semi, [left]),
                Eq | PlusEq | MinusEq | StarEq | SlashEq | PercentEq | AndEq | OrEq | CaretEq | LtLtEq | GtGtEq => {
                    made(Semi, [left, operator.kind(), input.until(expr, Semi)?])
                }
                _ => None,
            }
        }
    }
}

/// What follows `if`.
fn conditional(input: &mut Input) -> Option<u32> {
    let (condition, then) = (expr(input)?, block(input)?);
    if !input.eat(Else) {
        return made(If, [condition, then]);
    }
    made(If, [condition, then, if input.eat(If) { conditional(input)? } else { block(input)? }])
}

fn arms(input: &mut Input) -> Option<u32> {
    let first = arm(input)?;
    repeated(input, first, 0, arm)
}

fn arm(input: &mut Input) -> Option<u32> {
    match (pattern(input)?, input.next()?) {
        (pattern, EqGt) => made(EqGt, [pattern, statement(input)?]),
        (pattern, If) => made(If, [pattern, input.until(expr, EqGt)?, statement(input)?]),
        _ => None,
    }
}

fn expr(input: &mut Input) -> Option<u32> {
    if input.eat(Fn) {
        return made(Fn, [bracketed(input, parameters)?, expr(input.expect(EqGt)?)?]);
    }
    let left = binary(input, 0)?;
    match input.peek() {
        Some(Question) => made(Question, [left, input.skip().until(expr, Colon)?, expr(input)?]),
        Some(DotDot) => made(DotDot, [left, binary(input.skip(), 0)?]),
        _ => Some(left),
    }
}

fn exprs(input: &mut Input) -> Option<u32> {
    separated(input, expr, Comma)
}

/// Reads the operators that bind tighter than `floor`.
fn binary(input: &mut Input, floor: u8) -> Option<u32> {
    let operand = unary(input)?;
    let mut left = continued(input, operand, path, As)?;
    loop {
        let Some(operator) = input.peek().filter(|&token| level(token) > floor) else { return Some(left) };
        left = made(operator, [left, binary(input.skip(), level(operator))?])?;
    }
}

#[inline]
fn level(token: Token) -> u8 {
    match token {
        OrOr => 1,
        AndAnd => 2,
        EqEq | NotEq | Lt | LtEq | Gt | GtEq => 3,
        Or => 4,
        Caret => 5,
        And => 6,
        LtLt | GtGt => 7,
        Plus | Minus => 8,
        Star | Slash | Percent => 9,
        _ => 0,
    }
}

fn unary(input: &mut Input) -> Option<u32> {
    let token = input.next()?;
    let primary = match token {
        Minus | Not | Tilde | Star | Await => return made(token, [unary(input)?]),
        And => {
            input.eat(Mut);
            return made(token, [unary(input)?]);
        }
        Name(first) => continued(input, first, name, ColonColon),
        SelfValue => made(token, []),
        LParen => match (expr(input)?, input.next()?) {
            (inside, RParen) => made(token, [inside]),
            (first, Comma) => made(token, [first, input.until(exprs, RParen)?]),
            _ => None,
        },
        LBracket => input.until(array, RBracket),
        New => made(token, [path(input)?, braced(input, |input| separated(input, initialiser, Comma))?]),
        Sizeof => made(token, [bracketed(input, ty)?]),
        _ => literal(token),
    };
    postfix(input, primary?)
}

#[inline]
fn postfix(input: &mut Input, mut value: u32) -> Option<u32> {
    loop {
        value = match input.peek() {
            Some(LParen) if input.skip().eat(RParen) => made(LParen, [value, 0]),
            Some(LParen) => made(LParen, [value, input.until(exprs, RParen)?]),
            Some(LBracket) => made(LBracket, [value, input.skip().until(expr, RBracket)?]),
            Some(Dot) => match input.skip().next()? {
                Name(field) | Int(field) => made(Dot, [value, field]),
                _ => None,
            },
            _ => return Some(value),
        }?;
    }
}

/// What is between an array's brackets.
fn array(input: &mut Input) -> Option<u32> {
    if matches!(input.peek()?, RBracket) {
        return made(LBracket, []);
    }
    let first = expr(input)?;
    if input.eat(Semi) {
        return made(LBracket, [first, expr(input)?]);
    }
    made(LBracket, [continued(input, first, expr, Comma)?])
}

fn initialiser(input: &mut Input) -> Option<u32> {
    let name = name(input)?;
    if input.eat(Colon) { made(Colon, [name, expr(input)?]) } else { Some(name) }
}

#[inline]
fn literal(token: Token) -> Option<u32> {
    match token {
        Int(value) | Float(value) | String(value) | Char(value) => Some(value),
        True | False | Null => made(token, []),
        _ => None,
    }
}
