//! Turns nodes into plain productions: each is either substituted in place or becomes a nonterminal.

use lrgen_core::diagnostic::Diagnostic;
use lrgen_core::grammar::{GrammarBuilder, MAX_PRODUCTIONS, Production, Symbol};
use lrgen_core::ids::{NonterminalId, TerminalId};
use lrgen_core::sets::nullable;
use lrgen_core::sort;
use lrgen_core::spec::{NonterminalKind, NonterminalOrigin, ProductionOrigin};

use super::nodes::{Annotations, Choice, Kind, NodeId};
use super::program::{Operation, Value};
use super::{Lowering, limit};
use crate::syntax::MAX_NESTING;

/// How many `?` groups of an alternative expand in place. `*` groups take the rest of this number.
const GROUPS_IN_PLACE: usize = 4;

/// A stretch of a production. Positions in a value count `symbols`.
#[derive(Clone, Default)]
struct Fragment {
    symbols: Vec<Symbol>,
    /// One for each element that it stands for.
    values: Vec<Value>,
    /// Where each of those elements ends in `symbols`.
    ends: Vec<usize>,
    annotations: Annotations,
    absent: Vec<NodeId>,
    /// A measure of `values`.
    size: usize,
}

/// The state of one alternative's expansion.
struct Expansion {
    optionals_left: usize,
    lists_left: usize,
    /// The `%inline` rules being substituted.
    inlining: Vec<NodeId>,
}

impl Lowering<'_> {
    pub fn nonterminal(&mut self, id: NodeId) -> NonterminalId {
        let node = &mut self.nodes[id];
        *node.nonterminal.get_or_insert_with(|| {
            let kind = match &node.kind {
                Kind::Rule(_, arguments) if arguments.is_empty() => NonterminalKind::Rule,
                Kind::Rule(..) => NonterminalKind::Instance,
                _ => NonterminalKind::Repetition,
            };
            self.nonterminals.push((id, NonterminalOrigin { place: node.place, kind }));
            self.builder.nonterminal(node.text.clone())
        })
    }

    /// Adds the productions of the nonterminals so far in source order, then those of their helpers.
    pub fn expand_all(&mut self) {
        let mut next = 0;
        while next < self.nonterminals.len() {
            let mut pending = Vec::new();
            for (offset, &(node, _)) in self.nonterminals[next..].iter().enumerate() {
                let lhs = NonterminalId::new(next + offset);
                pending.extend(self.nodes[node].choices.iter().map(|choice| (lhs, choice.clone())));
            }
            next = self.nonterminals.len();
            sort::by_key(&mut pending, |(_, choice)| choice.place.start);
            for (lhs, choice) in pending {
                self.add_productions(lhs, &choice);
            }
        }
    }

    fn add_productions(&mut self, lhs: NonterminalId, choice: &Choice) {
        let optionals =
            choice.elements.iter().filter(|&&node| matches!(self.nodes[node].kind, Kind::Optional(_))).count();
        let lists_left = GROUPS_IN_PLACE.saturating_sub(optionals);
        let mut expansion = Expansion { optionals_left: GROUPS_IN_PLACE, lists_left, inlining: Vec::new() };
        for mut fragment in self.expand_choice(choice, &mut expansion) {
            if self.builder.productions.len() == MAX_PRODUCTIONS {
                return self.give_up(limit(choice.place));
            }
            let Annotations { prec, shift_on, reduce_on } = fragment.annotations;
            let terminals = |named: &[(TerminalId, _)]| named.iter().map(|named| named.0).collect();
            self.builder.productions.push(Production {
                prec: prec.map(|prec| prec.0),
                shift_on: terminals(&shift_on),
                reduce_on: terminals(&reduce_on),
                ..Production::new(lhs, fragment.symbols)
            });
            self.origins.push(ProductionOrigin {
                place: choice.place,
                absent: fragment.absent.iter().map(|&node| self.nodes[node].text.clone()).collect(),
                annotations: [shift_on, reduce_on].concat(),
            });
            self.values.append(&mut fragment.values);
        }
    }

    /// Every way to write out a choice. Each fragment has one value.
    fn expand_choice(&mut self, choice: &Choice, expansion: &mut Expansion) -> Vec<Fragment> {
        let mut fragments = vec![Fragment::default()];
        for &element in &choice.elements {
            let options = self.expand_node(element, expansion);
            if fragments.len() * options.len() > MAX_PRODUCTIONS {
                self.give_up(limit(choice.place));
            }
            let mut longer = Vec::new();
            for mut fragment in fragments {
                for (index, option) in options.iter().enumerate() {
                    let is_last = index + 1 == options.len();
                    self.spend(option.size + if is_last { 0 } else { fragment.size }, choice.place);
                    if self.gave_up {
                        return Vec::new();
                    }
                    let base = if is_last { std::mem::take(&mut fragment) } else { fragment.clone() };
                    longer.push(base.followed_by(option));
                }
            }
            fragments = longer;
        }
        fragments.into_iter().map(|fragment| fragment.combined_by(choice)).collect()
    }

    fn expand_node(&mut self, id: NodeId, expansion: &mut Expansion) -> Vec<Fragment> {
        let take = |left: &mut usize| std::mem::replace(left, left.saturating_sub(1)) > 0;
        let in_place = match self.nodes[id].kind {
            Kind::Terminal(terminal) => return vec![Fragment::symbol(Symbol::Terminal(terminal))],
            Kind::Rule(definition, _) => self.rules_of[definition][0].is_inline,
            Kind::List(..) => false,
            Kind::Optional(_) => take(&mut expansion.optionals_left),
            Kind::MaybeList(_) => take(&mut expansion.lists_left),
            Kind::Group(_) | Kind::Spanned(_) | Kind::Span | Kind::Missing => true,
        };
        if !in_place {
            return vec![Fragment::symbol(Symbol::Nonterminal(self.nonterminal(id)))];
        }
        let (node, is_rule) = (&self.nodes[id], matches!(self.nodes[id].kind, Kind::Rule(..)));
        if expansion.inlining.contains(&id) && is_rule {
            let error =
                Diagnostic::error(node.place, format!("`{}` is recursive, so it cannot be `%inline`", node.text));
            self.give_up(error);
        } else if expansion.inlining.len() > 3 * MAX_NESTING
            || expansion
                .inlining
                .iter()
                .chain([&id])
                .filter(|&&outer| matches!(self.nodes[outer].kind, Kind::Rule(..)))
                .count()
                > MAX_NESTING
        {
            self.give_up(Diagnostic::error(
                node.place,
                format!("`%inline` rules nest more than {MAX_NESTING} deep, the limit"),
            ));
        }
        let mut fragments = Vec::new();
        expansion.inlining.push(id);
        for choice in self.nodes[id].choices.clone().iter() {
            if self.gave_up {
                break;
            }
            fragments.append(&mut self.expand_choice(choice, expansion));
        }
        expansion.inlining.pop();
        if let (Kind::Optional(_) | Kind::MaybeList(_), Some(empty)) = (&self.nodes[id].kind, fragments.first_mut()) {
            empty.absent.push(id);
        }
        fragments
    }

    /// Refuses `$(X)*` where `X` can be empty, since an input would not say how many there are.
    pub fn check_repetitions(&mut self) {
        if !self.nodes.iter().any(|node| matches!(node.kind, Kind::List(..) | Kind::Optional(_))) {
            return;
        }
        // Each node is a nonterminal here. A terminal's has no production, and so is not nullable.
        let mut builder = GrammarBuilder::default();
        for node in &self.nodes {
            let lhs = builder.nonterminal("");
            for choice in node.choices.iter() {
                let rhs = choice.elements.iter().map(|&element| Symbol::Nonterminal(NonterminalId::new(element)));
                builder.productions.push(Production::new(lhs, rhs.collect()));
            }
        }
        let nullable = nullable(&builder.finish(&[NonterminalId(0)]));
        for node in &self.nodes {
            let element = match node.kind {
                Kind::Optional(element) => element,
                Kind::List(element, separator) if separator.is_none_or(|separator| nullable[separator]) => element,
                Kind::MaybeList(list) => match self.nodes[list].kind {
                    Kind::List(element, Some(_)) => element,
                    _ => continue,
                },
                _ => continue,
            };
            if nullable[element] {
                let text = &self.nodes[element].text;
                let error = Diagnostic::error(
                    node.place,
                    format!("`{text}` can be empty, so it cannot be repeated or optional"),
                )
                .note(format!("no input could say how often an empty `{text}` stands here: repeating it is a cycle"))
                .help("make it need a token, or leave out the repetition");
                self.diagnostics.push(error);
            }
        }
    }
}

impl Fragment {
    fn symbol(symbol: Symbol) -> Self {
        Self { symbols: vec![symbol], values: vec![Value::Symbol(0)], size: 1, ..Self::default() }
    }

    fn followed_by(mut self, next: &Self) -> Self {
        let offset = self.symbols.len();
        self.values.push(rewrite(&next.values[0], &mut |at| Value::Symbol(at + offset), &|at| at + offset));
        self.symbols.extend_from_slice(&next.symbols);
        self.ends.push(self.symbols.len());
        self.annotate(&next.annotations);
        self.absent.extend_from_slice(&next.absent);
        self.size += next.size;
        self
    }

    /// A later `%prec` wins, and the host's comes last.
    fn annotate(&mut self, annotations: &Annotations) {
        self.annotations.prec = annotations.prec.or(self.annotations.prec);
        self.annotations.shift_on.extend_from_slice(&annotations.shift_on);
        self.annotations.reduce_on.extend_from_slice(&annotations.reduce_on);
    }

    /// Replaces the values of the elements by that of the choice.
    fn combined_by(mut self, choice: &Choice) -> Self {
        let mut values: Vec<Option<Value>> = self.values.drain(..).map(Some).collect();
        let position = |element: usize| if element == 0 { 0 } else { self.ends[element - 1] };
        let mut value = rewrite(&choice.value, &mut |at| values[at].take().unwrap_or(Value::Symbol(at)), &position);
        // An inlined action runs even if nothing binds its value.
        if values.iter().flatten().any(has_action) {
            value = with_unbound_actions(choice, value, &values);
        }
        self.values.push(value);
        self.annotate(&choice.annotations);
        self.size += 1 + self.annotations.shift_on.len() + self.annotations.reduce_on.len();
        self
    }
}

fn rewrite(value: &Value, symbol: &mut dyn FnMut(usize) -> Value, position: &dyn Fn(usize) -> usize) -> Value {
    match value {
        Value::Symbol(at) => symbol(*at),
        Value::Span(start, end) => Value::Span(position(*start), position(*end)),
        Value::Apply(Operation::Keep(Some(0)), operands) if operands.len() == 1 => {
            rewrite(&operands[0], symbol, position)
        }
        Value::Apply(operation, operands) => {
            Value::Apply(*operation, operands.iter().map(|operand| rewrite(operand, symbol, position)).collect())
        }
    }
}

fn has_action(value: &Value) -> bool {
    matches!(value, Value::Apply(operation, operands) if matches!(operation, Operation::Action(_)) || operands.iter().any(has_action))
}

/// Fits the `unbound` elements' actions in among the operands of `value`, so that all run in the
/// order of the source.
fn with_unbound_actions(choice: &Choice, value: Value, unbound: &[Option<Value>]) -> Value {
    let between =
        |from: usize, to: usize| unbound[from..to].iter().flatten().filter(|value| has_action(value)).cloned();
    let keep = |before: Vec<Value>, operand: Value, after: Vec<Value>| {
        Value::Apply(Operation::Keep(Some(before.len())), [before, vec![operand], after].concat())
    };
    match (&choice.value, value) {
        (Value::Apply(written_operation, written), Value::Apply(operation, mut operands))
            if *written_operation != Operation::Keep(Some(0))
                && written.iter().any(|operand| matches!(operand, Value::Symbol(_))) =>
        {
            let bound: Vec<(usize, usize)> = (written.iter().enumerate())
                .filter_map(|(index, operand)| if let Value::Symbol(at) = operand { Some((index, *at)) } else { None })
                .collect();
            let mut done = 0;
            for (count, &(index, at)) in bound.iter().enumerate() {
                let end = if count + 1 == bound.len() { unbound.len() } else { at };
                operands[index] =
                    keep(between(done, at).collect(), operands[index].clone(), between(at, end).collect());
                done = at;
            }
            Value::Apply(operation, operands)
        }
        (written, value) => {
            let passed = match written {
                Value::Apply(Operation::Keep(Some(0)), operands) => &operands[0],
                other => other,
            };
            let at = if let Value::Symbol(at) = passed { *at } else { unbound.len() };
            keep(between(0, at).collect(), value, between(at, unbound.len()).collect())
        }
    }
}
