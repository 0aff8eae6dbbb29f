//! The syntax tree. Names borrow from the source, and spans are in its bytes.
#![allow(dead_code, reason = "the command builds the tree, but only its tests read it")]

use lrgen::Spanned;

pub type Name<'s> = Spanned<&'s str>;
pub type Expr<'s> = Spanned<ExprKind<'s>>;
pub type Statement<'s> = Spanned<StatementKind<'s>>;

/// A `Return` can only be the last of them.
pub type Block<'s> = Vec<Statement<'s>>;

pub enum StatementKind<'s> {
    Empty,
    Assign { targets: Vec<Expr<'s>>, values: Vec<Expr<'s>> },
    Call(Call<'s>),
    Label(Name<'s>),
    Break,
    Goto(Name<'s>),
    Do(Block<'s>),
    While { condition: Expr<'s>, body: Block<'s> },
    Repeat { body: Block<'s>, condition: Expr<'s> },
    If { branches: Vec<(Expr<'s>, Block<'s>)>, otherwise: Option<Block<'s>> },
    NumericFor { variable: Name<'s>, range: Box<ForRange<'s>>, body: Block<'s> },
    GenericFor { variables: Vec<Name<'s>>, values: Vec<Expr<'s>>, body: Block<'s> },
    Function { path: Vec<Name<'s>>, method: Option<Name<'s>>, function: Box<Function<'s>> },
    LocalFunction { name: Name<'s>, function: Box<Function<'s>> },
    Local { variables: Vec<(Name<'s>, Option<Attribute>)>, values: Vec<Expr<'s>> },
    Return(Vec<Expr<'s>>),
}

pub struct ForRange<'s> {
    pub start: Expr<'s>,
    pub limit: Expr<'s>,
    pub step: Option<Expr<'s>>,
}

#[derive(Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

pub enum ExprKind<'s> {
    Nil,
    Bool(bool),
    Number(Number),
    /// Lua's strings are bytes.
    String(Vec<u8>),
    Varargs,
    Function(Box<Function<'s>>),
    Table(Vec<Field<'s>>),
    Variable(&'s str),
    /// `table[key]`, or `table.key` with the name as a string.
    Index(Box<Expr<'s>>, Box<Expr<'s>>),
    Call(Call<'s>),
    /// Parentheses matter: they cut a call's results to one.
    Group(Box<Expr<'s>>),
    Unary(UnaryOp, Box<Expr<'s>>),
    Binary(Box<Expr<'s>>, BinaryOp, Box<Expr<'s>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

pub struct Function<'s> {
    pub parameters: Vec<Name<'s>>,
    pub has_varargs: bool,
    pub body: Block<'s>,
}

pub struct Call<'s> {
    pub callee: Box<Expr<'s>>,
    pub method: Option<Name<'s>>,
    pub arguments: Vec<Expr<'s>>,
}

pub struct Field<'s> {
    /// `name = value` has the name as a string.
    pub key: Option<Expr<'s>>,
    pub value: Expr<'s>,
}

#[derive(Debug)]
pub enum UnaryOp {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Debug)]
pub enum BinaryOp {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl ExprKind<'_> {
    fn take_left_operand(&mut self) -> Option<Self> {
        let (Self::Binary(left, ..) | Self::Index(left, _) | Self::Call(Call { callee: left, .. })) = self else {
            return None;
        };
        Some(std::mem::replace(&mut left.value, Self::Nil))
    }
}

/// `%max_depth` bounds nesting, but left recursion takes no room on the parser's stack: `a + b + …`
/// and `a.b().c()…` make trees of any depth. So those chains are dropped in a loop.
impl Drop for ExprKind<'_> {
    fn drop(&mut self) {
        let mut next = self.take_left_operand();
        while let Some(mut operand) = next {
            next = operand.take_left_operand();
        }
    }
}
