//! Resolves what an alternative says into *nodes*: terminals, rules with their arguments, and groups.
//!
//! Equal text gives the same node, so two uses of `$(X),+` share one helper rule and cannot
//! conflict with each other.

use std::rc::Rc;

use lrgen_core::diagnostic::{Diagnostic, Place, closest};
use lrgen_core::ids::{NonterminalId, TerminalId};

use super::program::{Arguments, Operation, Value, ValueType};
use super::{Lowering, UNDEFINED, limit};
use crate::syntax::MAX_NESTING;
use crate::syntax::ast::{self, Name, Repeat, Term, TermKind};

/// The longest name, or type, that a template may produce.
const MAX_TEXT: usize = 1 << 14;

pub type NodeId = usize;

#[derive(Clone)]
pub enum Kind {
    Terminal(TerminalId),
    /// A definition, and the arguments of a template.
    Rule(usize, Vec<NodeId>),
    /// The alternatives between `$(` and `)`.
    Group(Vec<Vec<NodeId>>),
    /// `+`: an element, and a separator.
    List(NodeId, Option<NodeId>),
    /// `*`: nothing, or this list.
    MaybeList(NodeId),
    Optional(NodeId),
    Spanned(NodeId),
    Span,
    /// Stands for a mistake that was reported.
    Missing,
}

pub struct Node {
    pub kind: Kind,
    /// As the user would write it.
    pub text: String,
    /// Its definition or first use.
    pub place: Place,
    pub nesting: usize,
    pub value_type: ValueType,
    pub choices: Rc<Vec<Choice>>,
    pub nonterminal: Option<NonterminalId>,
    pub is_used: bool,
}

/// An alternative of a node. Positions in `value` count its elements.
#[derive(Clone)]
pub struct Choice {
    pub elements: Vec<NodeId>,
    pub value: Value,
    pub place: Place,
    pub annotations: Annotations,
}

#[derive(Clone, Default)]
pub struct Annotations {
    pub prec: Option<(TerminalId, Place)>,
    pub shift_on: Vec<(TerminalId, Place)>,
    pub reduce_on: Vec<(TerminalId, Place)>,
}

/// The node for any name that could not be resolved.
pub const MISSING: NodeId = 0;

/// A template's parameters, with their arguments.
pub type Scope<'s> = &'s [(&'s str, NodeId)];

impl Lowering<'_> {
    /// The node with this text; `kind` is used only if it is new.
    pub fn node(&mut self, text: String, place: Place, kind: Kind) -> NodeId {
        if let Some(&known) = self.node_by_text.get(&text) {
            return known;
        }
        let (inner, step): (Vec<NodeId>, usize) = match &kind {
            Kind::Rule(_, arguments) => (arguments.clone(), usize::from(!arguments.is_empty())),
            Kind::Group(alternatives) => (alternatives.concat(), 0),
            Kind::List(element, separator) => (separator.iter().chain([element]).copied().collect(), 1),
            Kind::Optional(inner) | Kind::Spanned(inner) => (vec![*inner], 1),
            Kind::MaybeList(list) => (vec![*list], 0),
            Kind::Terminal(_) | Kind::Span | Kind::Missing => (Vec::new(), 0),
        };
        if inner.contains(&MISSING) || self.gave_up {
            return MISSING;
        }
        let nesting = step + inner.iter().map(|&inner| self.nodes[inner].nesting).max().unwrap_or(0);
        let id = self.nodes.len();
        let choices = Rc::default();
        self.nodes.push(Node {
            kind,
            text,
            place,
            nesting,
            value_type: ValueType::Unknown,
            choices,
            nonterminal: None,
            is_used: false,
        });
        self.describe(id);
        let node = &self.nodes[id];
        if nesting > MAX_NESTING || node.text.len() > MAX_TEXT || (step > 0 && node.value_type.length() > MAX_TEXT) {
            let excess = if nesting > MAX_NESTING {
                format!("nests more than {MAX_NESTING} deep")
            } else {
                format!("is longer than {MAX_TEXT} bytes")
            };
            let error = Diagnostic::error(place, format!("once expanded, this {excess}, the limit"));
            self.give_up(error.note("a template that passes itself a larger argument grows for ever"));
            return MISSING;
        }
        if id > 8 * lrgen_core::grammar::MAX_PRODUCTIONS {
            self.give_up(limit(place));
        }
        self.node_by_text.insert(self.nodes[id].text.clone(), id);
        id
    }

    /// Gives a new node its type and, unless the user wrote them, its choices.
    fn describe(&mut self, id: NodeId) {
        let place = self.nodes[id].place;
        let choice = |elements: Vec<NodeId>, operation: Operation, operands: Vec<Value>| Choice {
            elements,
            value: Value::Apply(operation, operands),
            place,
            annotations: Annotations::default(),
        };
        let type_of = |node: NodeId| self.nodes[node].value_type.clone();
        let first = || vec![Value::Symbol(0)];
        let (value_type, choices) = match self.nodes[id].kind.clone() {
            Kind::Terminal(terminal) => (self.terminals.kinds[terminal.index()].payload.clone(), Vec::new()),
            Kind::Missing => (ValueType::Unknown, Vec::new()),
            Kind::Rule(definition, arguments) => {
                self.unresolved.push(id);
                (self.rule_type(id, definition, &arguments), Vec::new())
            }
            Kind::Span => (ValueType::Span, vec![choice(Vec::new(), Operation::Keep(None), Vec::new())]),
            Kind::Spanned(inner) => (
                ValueType::Spanned(Rc::new(type_of(inner))),
                vec![choice(vec![inner], Operation::Spanned, vec![Value::Symbol(0), Value::Span(0, 1)])],
            ),
            Kind::Optional(inner) => (
                ValueType::Option(Rc::new(type_of(inner))),
                vec![choice(Vec::new(), Operation::None, Vec::new()), choice(vec![inner], Operation::Some, first())],
            ),
            Kind::MaybeList(list) => (
                type_of(list),
                vec![
                    choice(Vec::new(), Operation::List, Vec::new()),
                    choice(vec![list], Operation::Keep(Some(0)), first()),
                ],
            ),
            Kind::List(element, separator) => {
                let longer: Vec<NodeId> = [id].into_iter().chain(separator).chain([element]).collect();
                let operands = vec![Value::Symbol(0), Value::Symbol(longer.len() - 1)];
                (
                    ValueType::Vec(Rc::new(type_of(element))),
                    vec![choice(vec![element], Operation::List, first()), choice(longer, Operation::Append, operands)],
                )
            }
            Kind::Group(alternatives) => {
                let (mut types, mut choices) = (Vec::new(), Vec::new());
                for elements in alternatives {
                    let carriers: Vec<usize> =
                        (0..elements.len()).filter(|&at| !type_of(elements[at]).is_unit()).collect();
                    let parts: Rc<[ValueType]> = carriers.iter().map(|&at| type_of(elements[at])).collect();
                    let (value_type, operation) = match &*parts {
                        [] => (ValueType::Unit, Operation::Keep(None)),
                        [only] => (only.clone(), Operation::Keep(Some(0))),
                        _ => (ValueType::Tuple(parts), Operation::Tuple),
                    };
                    types.push(value_type);
                    choices.push(choice(elements, operation, carriers.into_iter().map(Value::Symbol).collect()));
                }
                if types.iter().all(ValueType::is_known) && types[1..].iter().any(|other| other.key() != types[0].key())
                {
                    let error = Diagnostic::error(place, "the alternatives of this group carry different values");
                    self.report(error.help("put them in a rule of their own"));
                    types[0] = ValueType::Unknown;
                }
                (types.swap_remove(0), choices)
            }
        };
        (self.nodes[id].value_type, self.nodes[id].choices) = (value_type, Rc::new(choices));
    }

    pub fn resolve(&mut self, term: &Term, scope: Scope) -> NodeId {
        let place = term.place;
        match &term.kind {
            TermKind::Span => self.node("%span".into(), place, Kind::Span),
            TermKind::Spanned(inner) => {
                let inner = self.resolve(inner, scope);
                self.node(format!("%spanned<{}>", self.nodes[inner].text), place, Kind::Spanned(inner))
            }
            TermKind::Symbol(name, arguments) => {
                let arguments: Vec<NodeId> = arguments.iter().map(|argument| self.resolve(argument, scope)).collect();
                self.resolve_name(name, arguments, place, scope)
            }
            TermKind::Repetition { alternatives, separator, operator } => {
                let mut resolve_all = |terms: &Vec<Term>| terms.iter().map(|term| self.resolve(term, scope)).collect();
                let alternatives: Vec<Vec<NodeId>> = alternatives.iter().map(&mut resolve_all).collect();
                let separator = separator.as_ref().map(|name| self.resolve_name(name, Vec::new(), name.place, scope));
                let texts: Vec<String> = alternatives.iter().map(|elements| self.texts(elements, " ")).collect();
                let group = format!("$({})", texts.join(" | "));
                let element = match alternatives.concat()[..] {
                    [only] => only,
                    _ => self.node(group.clone(), place, Kind::Group(alternatives)),
                };
                if *operator == Repeat::Optional {
                    return self.node(group + "?", place, Kind::Optional(element));
                }
                let stem = group + separator.map_or("", |separator| &self.nodes[separator].text);
                let list = self.node(format!("{stem}+"), place, Kind::List(element, separator));
                if *operator == Repeat::OneOrMore { list } else { self.node(stem + "*", place, Kind::MaybeList(list)) }
            }
        }
    }

    pub fn texts(&self, nodes: &[NodeId], separator: &str) -> String {
        nodes.iter().map(|&node| self.nodes[node].text.as_str()).collect::<Vec<_>>().join(separator)
    }

    fn resolve_name(&mut self, name: &Name, arguments: Vec<NodeId>, place: Place, scope: Scope) -> NodeId {
        let text = name.text.as_str();
        if let Some(parameter) = scope.iter().find(|parameter| name.is_word && parameter.0 == text) {
            if !arguments.is_empty() {
                self.report(Diagnostic::error(place, format!("the parameter `{text}` takes no arguments")));
            }
            return parameter.1;
        }
        if self.is_terminal(name) {
            let terminal = self.terminal(name);
            self.give_variant(terminal, name);
            // Quotes keep a terminal's text apart from the syntax of groups and arguments.
            let plain = &self.builder.terminals[terminal.index()].name;
            let is_clear =
                plain.len() == 1 && plain != "|" || plain == &self.terminals.origins[terminal.index()].spelling;
            let text = if is_clear { plain.clone() } else { format!("{text:?}") };
            return self.node(text, name.place, Kind::Terminal(terminal));
        }
        let Some(&definition) = self.definitions.get(text) else {
            self.report_undefined(name);
            return MISSING;
        };
        let rule = self.rules_of[definition][0];
        let wanted = rule.parameters.len();
        if arguments.len() != wanted {
            // Some parameters may have been lost to a mistake.
            if rule.value_type.as_ref().is_some_and(ast::Type::is_unknown) {
                return MISSING;
            }
            let plural = if wanted == 1 { "" } else { "s" };
            self.report(Diagnostic::error(
                place,
                format!("`{text}` takes {wanted} argument{plural}, not {}", arguments.len()),
            ));
            return MISSING;
        }
        let text = if wanted == 0 { text.to_owned() } else { format!("{text}<{}>", self.texts(&arguments, ", ")) };
        let node = self.node(text, place, Kind::Rule(definition, arguments));
        self.nodes[node].is_used = true;
        node
    }

    pub fn report_undefined(&mut self, name: &Name) {
        let text = &name.text;
        let error = Diagnostic::error(name.place, format!("`{text}` {UNDEFINED}"));
        let rules = self.rules_of.iter().map(|rules| rules[0].name.text.as_str());
        let known = rules.chain(self.file.tokens.iter().map(|token| token.name.text.as_str()));
        // Each search reads every name, so a flood of mistakes goes without.
        let meant = if self.diagnostics.len() < 100 { closest(text, known) } else { None };
        let help = match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("give it a rule, or make it a terminal with `%token {text};`"),
        };
        self.report(error.help(help));
    }

    /// Understands a written type as far as trees need: they wrap and print what is in it.
    pub fn value_type(&self, written: &ast::Type, arguments: &Arguments) -> ValueType {
        match self.structure(&written.parsed, arguments) {
            _ if written.is_unknown() => ValueType::Unknown,
            Some(known) if known.is_unit() || known.has_tree() || written.place.end - written.place.start == 1 => known,
            _ => {
                let text = written.tokens.to_string();
                let used = arguments.iter().filter(|argument| text.contains(&argument.0)).cloned();
                ValueType::Written(Rc::new(written.clone()), Rc::new(used.collect()))
            }
        }
    }

    fn structure(&self, written: &syn::Type, arguments: &Arguments) -> Option<ValueType> {
        let part = |parsed: &syn::Type| {
            self.structure(parsed, arguments).unwrap_or_else(|| {
                let tokens = quote::ToTokens::to_token_stream(parsed);
                let written = ast::Type { tokens, parsed: parsed.clone(), place: Place::default() };
                ValueType::Written(Rc::new(written), arguments.clone())
            })
        };
        let segment = match written {
            syn::Type::Tuple(tuple) if tuple.elems.is_empty() => return Some(ValueType::Unit),
            syn::Type::Tuple(tuple) => return Some(ValueType::Tuple(tuple.elems.iter().map(part).collect())),
            syn::Type::Path(path) if path.qself.is_none() && path.path.segments.len() == 1 => &path.path.segments[0],
            _ => return None,
        };
        let name = segment.ident.to_string();
        if let Some(argument) = arguments.iter().find(|argument| argument.0 == name) {
            return Some(argument.1.clone());
        }
        if let Some(&tree) = self.tree_by_name.get(&name) {
            return Some(ValueType::Tree(tree));
        }
        let syn::PathArguments::AngleBracketed(generics) = &segment.arguments else { return None };
        match (name.as_str(), generics.args.first()) {
            ("Vec", Some(syn::GenericArgument::Type(inner))) => Some(ValueType::Vec(Rc::new(part(inner)))),
            ("Option", Some(syn::GenericArgument::Type(inner))) => Some(ValueType::Option(Rc::new(part(inner)))),
            _ => None,
        }
    }
}
