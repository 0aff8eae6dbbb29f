//! Lowers a macro body, with its repetitions, templates and inlining, to a plain grammar.

mod entries;
mod expand;
mod nodes;
pub mod program;
mod rules;
mod terminals;
mod trees;

use std::collections::{HashMap, HashSet};

use lrgen_core::diagnostic::{Diagnostic, Place, has_errors};
use lrgen_core::grammar::{GrammarBuilder, MAX_PRODUCTIONS};
use lrgen_core::sort;
use lrgen_core::spec::{Dialect, NonterminalOrigin, ProductionOrigin, Spec};
use proc_macro2::{Span, TokenStream};

use self::nodes::{Kind, MISSING, Node, NodeId};
use self::program::{Action, Program, Tree, Value};
use self::terminals::Terminals;
use crate::syntax::ast::{self, File, Name, Rule};

/// The most symbols and values that lowering may write.
const MAX_SIZE: usize = 100 * MAX_PRODUCTIONS;

/// The ends of the messages that are given once for a name, at its first use.
const UNDEFINED: &str = "is not defined";
const NO_PRECEDENCE: &str = "has no precedence";

/// A macro body, read and lowered.
pub struct Lowered {
    /// None if `diagnostics` has an error.
    pub spec: Option<Spec>,
    /// As much as could be understood.
    pub program: Program,
    /// A [`Place`] is a range of indices into these. In an empty body it is empty.
    pub spans: Vec<Span>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Lowered {
    /// The name of the main parser.
    pub fn parser_name(&self) -> String {
        self.program.entries[0].0.name.to_string()
    }
}

/// Reads the body of a `grammar!` call.
pub fn read(body: TokenStream) -> Lowered {
    let mut diagnostics = Vec::new();
    let (file, spans) = crate::syntax::parse(body, &mut diagnostics);
    let mut lowering = Lowering::new(&file, &spans, diagnostics);
    lowering.resolve_rules();
    let (mut entries, mut token_enum) = (lowering.entries(), lowering.token_enum());
    lowering.check_item_names(&mut entries, &mut token_enum);
    let starts: Vec<_> = entries.iter().filter_map(|entry| lowering.nodes[entry.1].nonterminal).collect();
    if !has_errors(&lowering.diagnostics) {
        lowering.check_repetitions();
        lowering.expand_all();
        lowering.warn_of_unused_rules();
    }

    let missing_error_type = lowering.first_fallible.filter(|_| file.options.error.is_none());
    let Lowering { builder, terminals, nodes, nonterminals, origins, trees, actions, values, mut diagnostics, .. } =
        lowering;
    if let Some(place) = missing_error_type {
        diagnostics.push(Diagnostic::error(place, "`=>?` needs an error type").help("declare it: `%error MyError;`"));
    }
    // A mistake in a template is found once for each use, and a missing definition wherever it is needed.
    let mut seen = HashSet::new();
    sort::by_key(&mut diagnostics, |diagnostic| diagnostic.place.start);
    diagnostics.retain(|Diagnostic { place, message, .. }| {
        let is_local = !message.ends_with(UNDEFINED) && !message.ends_with(NO_PRECEDENCE);
        seen.insert((is_local.then_some(*place), message.clone()))
    });
    let spec = (!has_errors(&diagnostics)).then(|| Spec {
        grammar: builder.finish(&starts),
        dialect: Dialect::Macro,
        settings: file.settings,
        terminals: terminals.origins,
        nonterminals: nonterminals.iter().map(|nonterminal| nonterminal.1).collect(),
        productions: origins,
    });
    let program = Program {
        entries: entries.into_iter().map(|(item, start)| (item, nodes[start].value_type.clone())).collect(),
        nonterminal_types: nonterminals.iter().map(|nonterminal| nodes[nonterminal.0].value_type.clone()).collect(),
        tokens: terminals.kinds,
        options: ast::Options {
            error: file.options.error.or(missing_error_type.map(ast::Type::unknown)),
            ..file.options
        },
        token_enum,
        trees,
        actions,
        values,
    };
    Lowered { spec, program, spans, diagnostics }
}

/// Token types that match a terminal's own text, and have no variants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scalar {
    Char,
    Byte,
    Str,
}

pub fn scalar_tokens(token_type: &ast::Type) -> Option<Scalar> {
    match token_type.tokens.to_string().as_str() {
        "char" => Some(Scalar::Char),
        "u8" => Some(Scalar::Byte),
        text => (text.starts_with('&') && text.ends_with(" str")).then_some(Scalar::Str),
    }
}

struct Lowering<'a> {
    file: &'a File,
    spans: &'a [Span],
    diagnostics: Vec<Diagnostic>,
    /// The index in `rules_of` of each name that heads a rule.
    definitions: HashMap<&'a str, usize>,
    rules_of: Vec<Vec<&'a Rule>>,
    terminals: Terminals<'a>,
    nodes: Vec<Node>,
    node_by_text: HashMap<String, NodeId>,
    /// Rules' nodes whose alternatives are still to be resolved.
    unresolved: Vec<NodeId>,
    trees: Vec<Tree>,
    tree_by_name: HashMap<String, usize>,
    trees_per_name: HashMap<String, usize>,
    actions: Vec<Action>,
    builder: GrammarBuilder,
    nonterminals: Vec<(NodeId, NonterminalOrigin)>,
    origins: Vec<ProductionOrigin>,
    values: Vec<Value>,
    /// The first `=>?`.
    first_fallible: Option<Place>,
    size: usize,
    /// Whether a limit was passed, after which nothing more is expanded.
    gave_up: bool,
}

impl<'a> Lowering<'a> {
    fn new(file: &'a File, spans: &'a [Span], diagnostics: Vec<Diagnostic>) -> Self {
        Self {
            file,
            spans,
            diagnostics,
            definitions: HashMap::new(),
            rules_of: Vec::new(),
            terminals: Terminals::default(),
            nodes: Vec::new(),
            node_by_text: HashMap::new(),
            unresolved: Vec::new(),
            trees: Vec::new(),
            tree_by_name: HashMap::new(),
            trees_per_name: HashMap::new(),
            actions: Vec::new(),
            builder: GrammarBuilder::default(),
            nonterminals: Vec::new(),
            origins: Vec::new(),
            values: Vec::new(),
            first_fallible: None,
            size: 0,
            gave_up: false,
        }
    }

    fn resolve_rules(&mut self) {
        self.node("<missing name>".into(), Place::default(), Kind::Missing);
        self.define_rules();
        self.declare_terminals();
        for definition in 0..self.rules_of.len() {
            let first = self.rules_of[definition][0];
            if first.parameters.is_empty() {
                let node = self.node(first.name.text.clone(), first.name.place, Kind::Rule(definition, Vec::new()));
                if !first.is_inline && node != MISSING {
                    self.nonterminal(node);
                }
            }
        }
        // Plain rules go in source order. Templates go depth first, to meet endless growth early.
        self.unresolved.reverse();
        while let (Some(node), false) = (self.unresolved.pop(), self.gave_up) {
            self.resolve_rule(node);
        }
        self.finish_terminals();
        for choice in self.nodes.iter().flat_map(|node| node.choices.iter()) {
            let Some((terminal, place)) = choice.annotations.prec else { continue };
            if self.builder.terminals[terminal.index()].precedence.is_none() {
                let name = &self.terminals.origins[terminal.index()].spelling;
                let error = Diagnostic::error(place, format!("`{name}` {NO_PRECEDENCE}"));
                self.diagnostics.push(error.help(format!("give it one among the others: `%precedence {name};`")));
            }
        }
    }

    /// Plain rules are judged later, by whether the start reaches them.
    fn warn_of_unused_rules(&mut self) {
        let mut is_used: Vec<bool> =
            self.rules_of.iter().map(|rules| rules[0].parameters.is_empty() && !rules[0].is_inline).collect();
        for node in &self.nodes {
            if let (Kind::Rule(definition, _), true) = (&node.kind, node.is_used) {
                is_used[*definition] = true;
            }
        }
        for (rules, _) in self.rules_of.iter().zip(is_used).filter(|(_, is_used)| !is_used) {
            self.diagnostics
                .push(Diagnostic::warning(rules[0].name.place, format!("`{}` is never used", rules[0].name.text)));
        }
    }

    fn span(&self, place: Place) -> Span {
        self.spans.get(place.start as usize).copied().unwrap_or_else(Span::call_site)
    }

    fn report(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
    }

    fn report_twice(&mut self, message: String, name: &Name, first: Place) {
        let error = Diagnostic::error(name.place, message).related(first, format!("the first `{}` is here", name.text));
        self.report(if name.text == "," {
            error.help("terminals are listed with blanks between them, not commas")
        } else {
            error
        });
    }

    fn give_up(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.gave_up, true) {
            self.report(error);
        }
    }

    fn spend(&mut self, size: usize, place: Place) {
        self.size += size;
        if self.size > MAX_SIZE {
            self.give_up(Diagnostic::error(
                place,
                format!("the grammar expands to more than {MAX_SIZE} symbols, the limit"),
            ));
        }
    }
}

fn limit(place: Place) -> Diagnostic {
    Diagnostic::error(place, format!("the grammar expands to more than {MAX_PRODUCTIONS} productions, the limit"))
        .note("each `?` group and each use of an `%inline` rule multiplies the productions of its alternative")
}
