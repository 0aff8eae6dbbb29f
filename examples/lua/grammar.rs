//! The syntax of Lua 5.4, after sections 3 and 9 of its reference manual.

use crate::ast::{
    Attribute, BinaryOp, Block, Call, Expr, ExprKind, Field, ForRange, Function, Name, Number, StatementKind, UnaryOp,
};

lrgen::grammar! {
    %error String;
    // Lua allows 200 levels of nesting, and a level is at most about ten symbols.
    %max_depth 2500;

    %token name: &'s str;
    %token number: Number;
    %token string: Vec<u8>;
    %describe name "a name";
    %describe number "a number";
    %describe string "a string";
    // What `recover` may put in for a missing name or operand.
    %fill name => { "_" };

    %left or;
    %left and;
    %left < > <= >= "~=" ==;
    %left "|";
    %left ~;
    %left &;
    %left << >>;
    %right ..;
    %left + -;
    %left * / "//" %;
    %precedence UNARY;
    %right ^;

    Block: Block<'s> -> all@$(%spanned<Statement>)* last@$(%spanned<Return>)? => { all.extend(last); all };

    Return: StatementKind<'s> -> return values@$(Expr),* $(";")? => { StatementKind::Return(values) };

    Statement: StatementKind<'s>
        -> ";"                                        => { StatementKind::Empty }
         | targets@$(%spanned<Variable>),+ = values@Exprs => { StatementKind::Assign { targets, values } }
         | call@Call                                  => { StatementKind::Call(call) }
         | :: label@Name ::                           => { StatementKind::Label(label) }
         | break                                      => { StatementKind::Break }
         | goto label@Name                            => { StatementKind::Goto(label) }
         | body@Do                                    => { StatementKind::Do(body) }
         | while condition@Expr body@Do               => { StatementKind::While { condition, body } }
         | repeat body@Block until condition@Expr     => { StatementKind::Repeat { body, condition } }
         | if branches@$(Expr then Block)elseif+ otherwise@$(else Block)? end
               => { StatementKind::If { branches, otherwise } }
         | for variable@Name = start@Expr , limit@Expr step@$(, Expr)? body@Do
               => { StatementKind::NumericFor { variable, range: Box::new(ForRange { start, limit, step }), body } }
         | for variables@$(Name),+ in values@Exprs body@Do
               => { StatementKind::GenericFor { variables, values, body } }
         | function path@$(Name).+ method@$(: Name)? function@Function
               => { StatementKind::Function { path, method, function } }
         | local function name@Name function@Function
               => { StatementKind::LocalFunction { name, function } }
         | local variables@$(Name $(< Attribute >)?),+ values@$(= Exprs)?
               => { StatementKind::Local { variables, values: values.unwrap_or_default() } };

    Do: Block<'s> -> do Block end;

    Attribute: Attribute -> word@name =>? {
        match word {
            "const" => Ok(Attribute::Const),
            "close" => Ok(Attribute::Close),
            _ => Err(format!("unknown attribute `{word}`: expected `const` or `close`")),
        }
    };

    Function: Box<Function<'s>> -> (list@Parameters) body@Block end => {
        let (parameters, has_varargs) = list;
        Box::new(Function { parameters, has_varargs, body })
    };

    Parameters: (Vec<Name<'s>>, bool)
        -> names@$(Name),+ dots@$(, ...)? => { (names, dots.is_some()) }
         | dots@$(...)?                   => { (Vec::new(), dots.is_some()) };

    Exprs: Vec<Expr<'s>> -> $(Expr),+;
    Expr: Expr<'s> -> %spanned<ExprKind>;

    // Statements need no separator, so a `(` after a prefix could also start the next statement.
    // The manual says that it never does, and so do `%shift "("` here and `%reduce "("` below.
    ExprKind: ExprKind<'s>
        -> Prefix %shift "("
         | Literal
         | nil                               => { ExprKind::Nil }
         | true                              => { ExprKind::Bool(true) }
         | false                             => { ExprKind::Bool(false) }
         | value@number                      => { ExprKind::Number(value) }
         | ...                               => { ExprKind::Varargs }
         | function function@Function        => { ExprKind::Function(function) }
         | op@UnaryOp a@Expr %prec UNARY     => { ExprKind::Unary(op, Box::new(a)) }
         | a@Expr op@BinaryOp b@Expr         => { ExprKind::Binary(Box::new(a), op, Box::new(b)) };

    Prefix: ExprKind<'s>
        -> Variable
         | call@Call %reduce "("             => { ExprKind::Call(call) }
         | (inner@Expr)                      => { ExprKind::Group(Box::new(inner)) };

    Variable: ExprKind<'s>
        -> word@name                         => { ExprKind::Variable(word) }
         | table@%spanned<Prefix> [key@Expr] => { ExprKind::Index(Box::new(table), Box::new(key)) }
         | table@%spanned<Prefix> . key@Key  => { ExprKind::Index(Box::new(table), Box::new(key)) };

    Call: Call<'s> -> callee@%spanned<Prefix> method@$(: Name)? arguments@Arguments
        => { Call { callee: Box::new(callee), method, arguments } };

    Arguments: Vec<Expr<'s>> -> ($(Expr),*) | only@%spanned<Literal> => { vec![only] };

    // What can be an argument without parentheses.
    Literal: ExprKind<'s>
        -> bytes@string                      => { ExprKind::String(bytes) }
         | { fields@$(Field Separator)* last@$(Field)? } => { fields.extend(last); ExprKind::Table(fields) };

    Field: Field<'s>
        -> [key@Expr] = value@Expr           => { Field { key: Some(key), value } }
         | key@Key = value@Expr              => { Field { key: Some(key), value } }
         | value@Expr                        => { Field { key: None, value } };

    Separator: () -> , | ";";
    Name: Name<'s> -> %spanned<name>;
    Key: Expr<'s> -> word@name span@%span => { Expr { value: ExprKind::String(word.into()), span } };

    UnaryOp: UnaryOp
        -> -    => { UnaryOp::Negate }
         | not  => { UnaryOp::Not }
         | #    => { UnaryOp::Length }
         | ~    => { UnaryOp::BitNot };

    // Inlined, so that each operator gives the production its own precedence.
    %inline BinaryOp: BinaryOp
        -> or   => { BinaryOp::Or }
         | and  => { BinaryOp::And }
         | <    => { BinaryOp::Less }
         | >    => { BinaryOp::Greater }
         | <=   => { BinaryOp::LessOrEqual }
         | >=   => { BinaryOp::GreaterOrEqual }
         | "~=" => { BinaryOp::NotEqual }
         | ==   => { BinaryOp::Equal }
         | "|"  => { BinaryOp::BitOr }
         | ~    => { BinaryOp::BitXor }
         | &    => { BinaryOp::BitAnd }
         | <<   => { BinaryOp::ShiftLeft }
         | >>   => { BinaryOp::ShiftRight }
         | ..   => { BinaryOp::Concat }
         | +    => { BinaryOp::Add }
         | -    => { BinaryOp::Subtract }
         | *    => { BinaryOp::Multiply }
         | /    => { BinaryOp::Divide }
         | "//" => { BinaryOp::FloorDivide }
         | %    => { BinaryOp::Modulo }
         | ^    => { BinaryOp::Power };
}
