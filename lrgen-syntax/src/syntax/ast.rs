//! A macro body as written.

use lrgen_core::diagnostic::Place;
use lrgen_core::grammar::Associativity;
use lrgen_core::spec::Settings;
use proc_macro2::{Group, Ident, TokenStream};

#[derive(Default)]
pub struct File {
    pub settings: Settings,
    pub options: Options,
    pub tokens: Vec<TokenDeclaration>,
    pub precedence: Vec<(Associativity, Vec<Name>)>,
    /// `%describe`.
    pub descriptions: Vec<(Name, String)>,
    /// `%fill`.
    pub fillers: Vec<(Name, Group)>,
    pub starts: Vec<Start>,
    pub rules: Vec<Rule>,
}

/// The directives that concern only the generated code.
#[derive(Default)]
pub struct Options {
    pub parser: Option<Item>,
    pub token_enum: Option<Item>,
    pub extern_tokens: Option<Type>,
    pub generics: syn::Generics,
    pub context: Option<(Ident, Type)>,
    pub error: Option<Type>,
    pub derive: Option<TokenStream>,
    pub crate_path: Option<TokenStream>,
    pub max_depth: Option<usize>,
    pub driver: Option<(Driver, Place)>,
    /// Whether an empty alternative is written `ε`.
    pub has_epsilon: bool,
    pub skips: Vec<(String, Place)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Driver {
    Tables,
    Direct,
}

/// The name of a generated item.
#[derive(Clone)]
pub struct Item {
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    pub place: Place,
}

pub struct Start {
    pub rule: Name,
    pub parser: Option<(Ident, Place)>,
    pub attributes: TokenStream,
}

/// A Rust type.
#[derive(Clone)]
pub struct Type {
    pub tokens: TokenStream,
    pub parsed: syn::Type,
    pub place: Place,
}

impl Type {
    /// Stands for a type with a mistake that was reported.
    pub fn unknown(place: Place) -> Self {
        Self { tokens: TokenStream::new(), parsed: syn::Type::Verbatim(TokenStream::new()), place }
    }

    pub fn is_unknown(&self) -> bool {
        self.tokens.is_empty()
    }
}

/// A terminal, a rule or a template's parameter.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    /// Whether it is a bare identifier. Anything else is a terminal.
    pub is_word: bool,
    pub place: Place,
}

/// One terminal of a `%token` or `%regex` line.
#[derive(Clone)]
pub struct TokenDeclaration {
    pub attributes: TokenStream,
    pub name: Name,
    pub variant: Option<Ident>,
    pub payload: Option<Type>,
    pub matcher: Option<Matcher>,
}

/// What follows `=` in a declaration.
#[derive(Clone)]
pub enum Matcher {
    Pattern { pattern: TokenStream, guard: Option<TokenStream>, payload: Option<Group>, place: Place },
    Regex { regex: String, conversion: Option<(Ident, Action)>, place: Place },
}

pub struct Rule {
    pub attributes: TokenStream,
    pub is_inline: bool,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub value_type: Option<Type>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Default)]
pub struct Alternative {
    pub docs: TokenStream,
    pub elements: Vec<(Option<Ident>, Term)>,
    pub prec: Option<Name>,
    pub shift_on: Vec<Name>,
    pub reduce_on: Vec<Name>,
    /// `%as`.
    pub variant: Option<(Ident, Place)>,
    pub action: Option<Action>,
    /// Everything but the action.
    pub place: Place,
    /// Whether a mistake in it was reported. What is left serves only to name variants.
    pub is_broken: bool,
}

#[derive(Clone)]
pub struct Action {
    pub block: Group,
    /// `=>?`.
    pub is_fallible: bool,
    pub place: Place,
}

pub struct Term {
    pub kind: TermKind,
    pub place: Place,
}

pub enum TermKind {
    /// A symbol, or a template with its arguments.
    Symbol(Name, Vec<Term>),
    Repetition {
        alternatives: Vec<Vec<Term>>,
        separator: Option<Name>,
        operator: Repeat,
    },
    Span,
    Spanned(Box<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    Optional,
    ZeroOrMore,
    OneOrMore,
}
