//! What a macro body says beyond its grammar: the types, values and items to generate.

use std::rc::Rc;

use lrgen_core::diagnostic::Place;
use proc_macro2::{Group, Ident, TokenStream};

use crate::syntax::ast::{self, Item, Matcher, Options};

pub struct Program {
    pub options: Options,
    /// One parser for each start symbol. There is always one, even when the grammar has no rule.
    pub entries: Vec<(Item, ValueType)>,
    /// The token enum, which is generated unless `%extern` names another.
    pub token_enum: Item,
    /// Indexed by terminal.
    pub tokens: Vec<TokenKind>,
    pub trees: Vec<Tree>,
    pub actions: Vec<Action>,
    /// Indexed by nonterminal, less the augmented start symbols.
    pub nonterminal_types: Vec<ValueType>,
    /// The value of each of the user's productions, in order.
    pub values: Vec<Value>,
}

impl Program {
    /// Whether `%regex` or `%skip` asks for the built-in lexer.
    pub fn has_lexer(&self) -> bool {
        !self.options.skips.is_empty()
            || self.tokens.iter().any(|token| matches!(token.matcher, Some(Matcher::Regex { .. })))
    }
}

/// A terminal, as the input supplies it.
pub struct TokenKind {
    /// Its own spelling, which is what the lexer matches by default.
    pub text: String,
    pub place: Place,
    /// None if no token stands for it: `$`, `error`, and names that only carry a precedence.
    pub variant: Option<Ident>,
    pub attributes: TokenStream,
    pub payload: ValueType,
    pub matcher: Option<Matcher>,
    pub description: Option<String>,
    pub filler: Option<Group>,
}

/// The value types of a template's arguments, by parameter.
pub type Arguments = Rc<Vec<(String, ValueType)>>;

#[derive(Clone)]
pub enum ValueType {
    Unit,
    /// A Rust type, in which a template's parameters are still to be replaced.
    Written(Rc<ast::Type>, Arguments),
    /// An index into [`Program::trees`].
    Tree(usize),
    Vec(Rc<Self>),
    Option(Rc<Self>),
    Tuple(Rc<[Self]>),
    Span,
    Spanned(Rc<Self>),
    /// Follows from a mistake that was reported.
    Unknown,
}

impl ValueType {
    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Unit)
    }

    /// The types directly inside, less those in a written one.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Vec(inner) | Self::Option(inner) | Self::Spanned(inner) => std::slice::from_ref(inner),
            Self::Tuple(parts) => parts,
            _ => &[],
        }
    }

    /// Whether `test` holds for it or for a type inside it.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    pub fn has_tree(&self) -> bool {
        self.any(&|part| matches!(part, Self::Tree(_)))
    }

    pub fn is_known(&self) -> bool {
        !self.any(&|part| match part {
            Self::Written(_, arguments) => arguments.iter().any(|argument| !argument.1.is_known()),
            _ => matches!(part, Self::Unknown),
        })
    }

    /// About how long it is in Rust, where a parameter's argument is written out at each use.
    pub fn length(&self) -> usize {
        let Self::Written(written, arguments) = self else {
            return 4 + self.parts().iter().map(Self::length).sum::<usize>();
        };
        let text = written.tokens.to_string();
        let copies = |(name, value): &(String, Self)| text.matches(name.as_str()).count().max(1) * value.length();
        text.len() + arguments.iter().map(copies).sum::<usize>()
    }

    /// Types with equal keys are the same type. The reverse need not hold.
    pub fn key(&self) -> String {
        let inner: Vec<String> = self.parts().iter().map(Self::key).collect();
        let head = match self {
            Self::Written(written, arguments) => {
                let keys: Vec<String> =
                    arguments.iter().map(|(name, value)| format!("{name}={}", value.key())).collect();
                return format!("{}#{}#", written.tokens, keys.join(","));
            }
            Self::Tree(index) => return format!("#{index}"),
            Self::Unit | Self::Tuple(_) => "",
            Self::Vec(_) => "Vec",
            Self::Option(_) => "Option",
            Self::Span => "Span",
            Self::Spanned(_) => "Spanned",
            Self::Unknown => "Unknown",
        };
        format!("#{head}({})", inner.join(","))
    }
}

/// How a production's value comes from those of its symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// That of the symbol at this position.
    Symbol(usize),
    /// The span of the symbols in this range.
    Span(usize, usize),
    /// Evaluates the operands from left to right, and combines them.
    Apply(Operation, Vec<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// Calls one of [`Program::actions`]. If it can fail, the last operand is the error's span.
    Action(usize),
    /// Builds a variant of a tree: the indices of both.
    Variant(usize, usize),
    Tuple,
    /// Gives the operand at this index, or `()`; the others run only for their effects.
    Keep(Option<usize>),
    Some,
    None,
    /// A list of the operands.
    List,
    /// Pushes the second operand on the first.
    Append,
    /// Pairs a value with a span.
    Spanned,
}

impl Value {
    pub fn uses_spans(&self) -> bool {
        match self {
            Self::Symbol(_) => false,
            Self::Span(..) => true,
            Self::Apply(_, operands) => operands.iter().any(Self::uses_spans),
        }
    }
}

/// A block of the user's, which becomes a function.
pub struct Action {
    pub attributes: TokenStream,
    pub parameters: Vec<(Ident, ValueType)>,
    pub result: ValueType,
    pub block: Group,
    pub is_fallible: bool,
    pub arguments: Arguments,
}

/// The enum of a rule that has no type.
pub struct Tree {
    pub name: Ident,
    /// Its name as printed: `E`, `Parens<E>`.
    pub label: String,
    pub place: Place,
    pub attributes: TokenStream,
    pub variants: Vec<Variant>,
}

pub struct Variant {
    pub name: Ident,
    pub docs: TokenStream,
    /// The alternative, as text.
    pub source: String,
    /// One for each symbol. Those of a type other than `()` are the fields.
    pub children: Vec<Child>,
}

/// A symbol in a tree.
pub struct Child {
    pub value_type: ValueType,
    pub shape: Shape,
}

/// How a child prints.
pub enum Shape {
    /// Under this name; a tree has its own.
    Named(String),
    List(Box<Child>, Option<String>),
    Optional(Box<Child>),
    /// Those with a value share a tuple, if there are several.
    Sequence(Vec<Child>),
    Spanned(Box<Child>),
    Hidden,
}
