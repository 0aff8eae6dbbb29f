//! Gives the user's rules their types, choices and values.

use std::rc::Rc;

use lrgen_core::diagnostic::{Diagnostic, Place};
use lrgen_core::ids::TerminalId;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenTree};

use super::Lowering;
use super::nodes::{Annotations, Choice, Kind, NodeId};
use super::program::{Action, Arguments, Operation, Value, ValueType};
use crate::syntax::ast::{Alternative, Name, Rule, Type};

impl<'a> Lowering<'a> {
    /// Groups the rules by name, and makes the tree of each plain one that has no type.
    pub fn define_rules(&mut self) {
        for rule in &self.file.rules {
            let Name { text, place, .. } = &rule.name;
            if matches!(text.as_str(), "error" | "ε" | "_" | "self" | "Self" | "super" | "crate" | "$crate") {
                self.report(Diagnostic::error(*place, format!("`{text}` is reserved, and cannot name a rule")));
                continue;
            }
            for (index, parameter) in rule.parameters.iter().enumerate() {
                if rule.parameters[..index].iter().any(|other| other.text == parameter.text) {
                    self.report(Diagnostic::error(
                        parameter.place,
                        format!("two parameters are called `{}`", parameter.text),
                    ));
                }
            }
            let definition = *self.definitions.entry(text).or_insert(self.rules_of.len());
            if definition == self.rules_of.len() {
                self.rules_of.push(vec![rule]);
                continue;
            }
            let first = self.rules_of[definition][0];
            let names = |rule: &'a Rule| rule.parameters.iter().map(|parameter| &parameter.text);
            let is_broken = |rule: &Rule| rule.value_type.as_ref().is_some_and(Type::is_unknown);
            let type_text = |rule: &Rule| rule.value_type.as_ref().map(|written| written.tokens.to_string());
            let differs = if is_broken(first) || is_broken(rule) {
                self.rules_of[definition].push(rule);
                continue;
            } else if !names(first).eq(names(rule)) {
                "other parameters"
            } else if rule.value_type.is_some() && type_text(rule) != type_text(first) {
                "another type"
            } else if rule.is_inline && !first.is_inline {
                "no `%inline`"
            } else {
                self.rules_of[definition].push(rule);
                continue;
            };
            self.report_twice(format!("the first rule of `{text}` has {differs}"), &rule.name, first.name.place);
        }
        for definition in 0..self.rules_of.len() {
            let first = self.rules_of[definition][0];
            if let (None, Some(action)) = (&first.value_type, self.first_action(definition)) {
                let name = &first.name.text;
                let error = Diagnostic::error(action, format!("`{name}` has an action, but no type"));
                self.report(
                    error.help(format!("write `{name}: Type -> …`, or `{name}: () -> …` if there is no value")),
                );
            } else if first.value_type.is_none() && first.parameters.is_empty() {
                let tree = self.new_tree(&first.name.text, first.name.text.clone(), definition);
                self.tree_by_name.insert(first.name.text.clone(), tree);
            }
        }
    }

    fn first_action(&self, definition: usize) -> Option<Place> {
        let mut alternatives = self.rules_of[definition].iter().flat_map(|rule| &rule.alternatives);
        alternatives.find_map(|alternative| Some(alternative.action.as_ref()?.place))
    }

    fn argument_types(&self, definition: usize, arguments: &[NodeId]) -> Arguments {
        let parameters = self.rules_of[definition][0].parameters.iter();
        Rc::new(
            parameters
                .zip(arguments)
                .map(|(name, &node)| (name.text.clone(), self.nodes[node].value_type.clone()))
                .collect(),
        )
    }

    pub fn rule_type(&mut self, node: NodeId, definition: usize, arguments: &[NodeId]) -> ValueType {
        let first = self.rules_of[definition][0];
        match &first.value_type {
            Some(written) => self.value_type(written, &self.argument_types(definition, arguments)),
            None if self.first_action(definition).is_some() => ValueType::Unknown,
            None if arguments.is_empty() => ValueType::Tree(self.tree_by_name[&first.name.text]),
            None => ValueType::Tree(self.new_tree(&self.rust_name(node), self.nodes[node].text.clone(), definition)),
        }
    }

    /// Resolves the alternatives of a rule's node, which may bring up more nodes.
    pub fn resolve_rule(&mut self, node: NodeId) {
        let Kind::Rule(definition, arguments) = self.nodes[node].kind.clone() else { return };
        let rules = self.rules_of[definition].clone();
        let scope: Vec<(&str, NodeId)> =
            rules[0].parameters.iter().map(|name| name.text.as_str()).zip(arguments.iter().copied()).collect();
        let types = self.argument_types(definition, &arguments);
        let tree = match self.nodes[node].value_type {
            ValueType::Tree(tree) if rules[0].value_type.is_none() => Some(tree),
            _ => None,
        };
        let (mut choices, mut written) = (Vec::new(), Vec::new());
        for rule in rules {
            for alternative in &rule.alternatives {
                let reported = self.diagnostics.len();
                let elements: Vec<NodeId> =
                    alternative.elements.iter().map(|element| self.resolve(&element.1, &scope)).collect();
                let operands: Vec<Value> = (elements.iter().enumerate())
                    .map(|(at, &element)| match self.nodes[element].kind {
                        Kind::Span => Value::Span(0, elements.len()),
                        _ => Value::Symbol(at),
                    })
                    .collect();
                let value = match tree {
                    Some(tree) => {
                        let fields =
                            elements.iter().zip(operands).filter(|field| !self.nodes[*field.0].value_type.is_unit());
                        Value::Apply(Operation::Variant(tree, choices.len()), fields.map(|field| field.1).collect())
                    }
                    None => self.typed_value(node, rule, alternative, &elements, operands, &types),
                };
                let annotations = self.annotations(alternative, &scope);
                choices.push(Choice { elements, value, place: alternative.place, annotations });
                written.push(alternative);
                if alternative.is_broken {
                    self.diagnostics.truncate(reported);
                }
            }
        }
        if let Some(tree) = tree {
            self.add_variants(tree, &written, &choices);
        }
        self.spend(choices.iter().map(|choice| 1 + choice.elements.len()).sum(), self.nodes[node].place);
        self.nodes[node].choices = Rc::new(choices);
    }

    fn typed_value(
        &mut self,
        node: NodeId,
        rule: &Rule,
        alternative: &Alternative,
        elements: &[NodeId],
        mut operands: Vec<Value>,
        arguments: &Arguments,
    ) -> Value {
        let result = self.nodes[node].value_type.clone();
        if let (Some(&(_, place)), true) = (alternative.variant.as_ref(), result.is_known()) {
            let error = Diagnostic::error(place, "`%as` names a variant of a tree, but this rule has a type");
            self.report(error);
        }
        let (mut parameters, mut passed) = (Vec::new(), Vec::new());
        let (block, is_fallible) = if let Some(action) = &alternative.action {
            for ((element, &inner), operand) in alternative.elements.iter().zip(elements).zip(operands) {
                if let Some(name) = &element.0 {
                    parameters.push((name.clone(), self.nodes[inner].value_type.clone()));
                    passed.push(operand);
                }
            }
            if action.is_fallible {
                passed.push(Value::Span(0, elements.len()));
                self.first_fallible = self.first_fallible.into_iter().chain([action.place]).min();
            }
            (action.block.clone(), action.is_fallible)
        } else {
            let Some(at) = self.default_symbol(node, alternative, elements) else {
                return Value::Apply(Operation::Keep(None), Vec::new());
            };
            let (value_type, operand) = (self.nodes[elements[at]].value_type.clone(), operands.swap_remove(at));
            if value_type.key() == result.key() {
                return operand;
            }
            // The types may still be equal. The compiler judges, at the symbol.
            let span = Span::mixed_site().located_at(self.span(alternative.elements[at].1.place));
            let name = Ident::new("__value", span);
            let mut block = Group::new(Delimiter::Brace, TokenTree::Ident(name.clone()).into());
            block.set_span(span);
            parameters.push((name, value_type));
            passed.push(operand);
            (block, false)
        };
        let (attributes, arguments) = (rule.attributes.clone(), arguments.clone());
        self.actions.push(Action { attributes, parameters, result, block, is_fallible, arguments });
        Value::Apply(Operation::Action(self.actions.len() - 1), passed)
    }

    /// The element whose value an alternative with no action passes on.
    fn default_symbol(&mut self, node: NodeId, alternative: &Alternative, elements: &[NodeId]) -> Option<usize> {
        let type_of = |at: usize| &self.nodes[elements[at]].value_type;
        let result = &self.nodes[node].value_type;
        if result.is_unit() || !result.is_known() || (0..elements.len()).any(|at| !type_of(at).is_known()) {
            return None;
        }
        let mut carriers: Vec<usize> = (0..elements.len()).filter(|&at| !type_of(at).is_unit()).collect();
        // `$(,)?` says only whether it was there, so it yields to a real value.
        let has_content = |at: &usize| {
            type_of(*at).any(&|part| !matches!(part, ValueType::Unit | ValueType::Vec(_) | ValueType::Option(_)))
        };
        if carriers.iter().any(has_content) {
            carriers.retain(has_content);
        }
        let found = match carriers[..] {
            [only] => return Some(only),
            [] => "no symbol here carries one".to_owned(),
            _ => {
                let carriers: Vec<NodeId> = carriers.iter().map(|&at| elements[at]).collect();
                format!("several symbols here carry one: `{}`", self.texts(&carriers, "`, `"))
            }
        };
        let help = match elements.last() {
            Some(&last) if self.nodes[last].text == "}" => "braces alone are terminals: an action is `=> { … }`",
            _ => "bind symbols with `name@Symbol`, and add `=> { … }`",
        };
        let error = Diagnostic::error(alternative.place, "this alternative needs an action")
            .note(format!("`{}` must have a value, but {found}", self.nodes[node].text))
            .help(help);
        self.report(error);
        None
    }

    fn annotations(&mut self, alternative: &Alternative, scope: &[(&str, NodeId)]) -> Annotations {
        if alternative.is_broken {
            return Annotations::default();
        }
        let mut terminal = |name: &Name| -> Option<(TerminalId, Place)> {
            let argument = scope.iter().find(|parameter| name.is_word && parameter.0 == name.text);
            match argument.map(|argument| &self.nodes[argument.1].kind) {
                Some(&Kind::Terminal(terminal)) => Some((terminal, name.place)),
                Some(_) => {
                    self.report(Diagnostic::error(
                        name.place,
                        format!("the argument for `{}` is not a terminal", name.text),
                    ));
                    None
                }
                None => Some((self.named_terminal(name)?, name.place)),
            }
        };
        let annotations = Annotations {
            prec: alternative.prec.as_ref().and_then(&mut terminal),
            shift_on: alternative.shift_on.iter().filter_map(&mut terminal).collect(),
            reduce_on: alternative.reduce_on.iter().filter_map(&mut terminal).collect(),
        };
        for &(terminal, place) in &annotations.reduce_on {
            if annotations.shift_on.iter().any(|shifted| shifted.0 == terminal) {
                self.report(Diagnostic::error(place, "this terminal stands in both `%shift` and `%reduce`"));
            }
        }
        annotations
    }
}
