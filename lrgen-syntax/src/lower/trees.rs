//! The enums of rules that have no type.

use std::collections::HashMap;

use lrgen_core::diagnostic::Diagnostic;
use lrgen_core::names::is_keyword;
use lrgen_core::names::variant_name;
use proc_macro2::{Ident, Span};

use super::Lowering;
use super::nodes::{Choice, Kind, NodeId};
use super::program::{Child, Shape, Tree, Variant};
use crate::syntax::ast::Alternative;

impl Lowering<'_> {
    pub fn new_tree(&mut self, name: &str, label: String, definition: usize) -> usize {
        let rules = &self.rules_of[definition];
        let place = rules[0].name.place;
        let span = Span::call_site().located_at(self.span(place));
        // `T<$(a)+>` and `T<$(a),+>` are alike in all their names, so they are numbered.
        let count = self.trees_per_name.entry(name.to_owned()).or_default();
        *count += 1;
        let name = if *count > 1 {
            Ident::new(&format!("{name}_{count}"), span)
        } else if is_keyword(name) {
            Ident::new_raw(name, span)
        } else {
            Ident::new(name, span)
        };
        let attributes = rules.iter().map(|rule| rule.attributes.clone()).collect();
        self.trees.push(Tree { name, label, place, attributes, variants: Vec::new() });
        self.trees.len() - 1
    }

    /// A node's text as part of a Rust name: `Parens<E>` is `ParensE`, and `$(E),*` is `EList`.
    pub fn rust_name(&self, node: NodeId) -> String {
        let all = |nodes: &[NodeId]| nodes.iter().map(|&inner| self.rust_name(inner)).collect::<String>();
        match &self.nodes[node].kind {
            Kind::Terminal(terminal) => match &self.terminals.kinds[terminal.index()].variant {
                Some(variant) => variant.to_string().trim_start_matches("r#").to_owned(),
                None => "Error".into(),
            },
            Kind::Rule(definition, arguments) => {
                let name = &self.rules_of[*definition][0].name.text;
                let name = if name.starts_with(char::is_uppercase) { name.clone() } else { variant_name(name, true) };
                name + &all(arguments)
            }
            Kind::Group(alternatives) => all(&alternatives.concat()),
            Kind::List(element, _) => self.rust_name(*element) + "List",
            Kind::MaybeList(inner) | Kind::Optional(inner) | Kind::Spanned(inner) => self.rust_name(*inner),
            Kind::Span => String::new(),
            Kind::Missing => "Missing".into(),
        }
    }

    pub fn add_variants(&mut self, tree: usize, alternatives: &[&Alternative], choices: &[Choice]) {
        let is_terminal = |&&node: &&NodeId| match self.nodes[node].kind {
            Kind::Spanned(inner) => matches!(self.nodes[inner].kind, Kind::Terminal(_)),
            ref kind => matches!(kind, Kind::Terminal(_)),
        };
        let mut names: Vec<String> = Vec::new();
        for (alternative, choice) in alternatives.iter().zip(choices) {
            let mut symbols = choice.elements.iter().filter(|&&node| !matches!(self.nodes[node].kind, Kind::Span));
            names.push(match (&alternative.variant, choice.elements.iter().find(is_terminal).or(symbols.next())) {
                (Some((given, _)), _) => given.to_string(),
                (None, Some(&node)) => self.rust_name(node),
                (None, None) => "Empty".into(),
            });
        }
        let mut uses: HashMap<String, usize> = HashMap::new();
        names.iter().for_each(|name| *uses.entry(name.clone()).or_default() += 1);
        let mut taken: HashMap<String, usize> = HashMap::new();
        for ((alternative, choice), mut name) in alternatives.iter().zip(choices).zip(names) {
            if alternative.variant.is_none() && uses[&name] > 1 {
                let long: String = choice.elements.iter().map(|&node| self.rust_name(node)).collect();
                name = if long.is_empty() { name } else { long };
            }
            let count = taken.entry(name.clone()).or_default();
            *count += 1;
            let span = Span::call_site().located_at(self.span(alternative.place));
            let name = match &alternative.variant {
                Some((given, _)) if *count == 1 => given.clone(),
                Some((_, place)) => {
                    self.report(Diagnostic::error(*place, format!("another alternative is called `{name}` already")));
                    continue;
                }
                // Alternatives that are alike in all their names are numbered.
                None if *count > 1 => Ident::new(&format!("{name}_{count}"), span),
                None if is_keyword(&name) => Ident::new(&format!("{name}_"), span),
                None => Ident::new(&name, span),
            };
            let children = choice.elements.iter().map(|&node| self.child(node)).collect();
            let source = if choice.elements.is_empty() { "ε".into() } else { self.texts(&choice.elements, " ") };
            self.trees[tree].variants.push(Variant { name, docs: alternative.docs.clone(), source, children });
        }
    }

    fn label(&self, node: NodeId) -> String {
        match self.nodes[node].kind {
            Kind::Terminal(terminal) => self.builder.terminals[terminal.index()].name.clone(),
            _ => self.nodes[node].text.clone(),
        }
    }

    fn child(&self, node: NodeId) -> Child {
        let shape = match &self.nodes[node].kind {
            Kind::Group(alternatives) if alternatives.len() == 1 => {
                Shape::Sequence(alternatives[0].iter().map(|&inner| self.child(inner)).collect())
            }
            Kind::List(element, separator) => {
                Shape::List(Box::new(self.child(*element)), separator.map(|separator| self.label(separator)))
            }
            Kind::MaybeList(list) => return self.child(*list),
            Kind::Optional(inner) => Shape::Optional(Box::new(self.child(*inner))),
            Kind::Spanned(inner) => Shape::Spanned(Box::new(self.child(*inner))),
            Kind::Span => Shape::Hidden,
            Kind::Terminal(_) | Kind::Rule(..) | Kind::Group(_) | Kind::Missing => Shape::Named(self.label(node)),
        };
        Child { value_type: self.nodes[node].value_type.clone(), shape }
    }
}
