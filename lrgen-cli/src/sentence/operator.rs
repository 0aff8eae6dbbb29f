//! The operator-precedence parser.
//!
//! The textbook's treats all nonterminals alike, and so accepts more than the language. This one
//! keeps, for each reduced phrase, every nonterminal that derives it. A handle must then match a
//! production exactly, and the whole derivation can be read off at the end, unit productions too.

use std::collections::BTreeMap;

use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::{NonterminalId, ProductionId, TerminalId};
use lrgen_core::table::interpret::Outcome;

use super::{mark_handle, remaining};
use crate::theory::column_terminals;
use crate::theory::operator::{Relation, Relations};

/// A right side with its nonterminals blanked.
type Shape = Vec<Option<TerminalId>>;

/// The relations, which have no unsettled clash, and indices of the productions.
pub struct Tables<'a> {
    grammar: &'a Grammar,
    relations: Relations,
    by_shape: BTreeMap<Shape, Vec<ProductionId>>,
    /// For each nonterminal `B`, the productions `A -> B`.
    units: Vec<Vec<ProductionId>>,
}

/// A reduced stretch of the input.
#[derive(Clone)]
struct Phrase {
    /// For each nonterminal that derives it, the first production of the shortest way.
    productions: Vec<ProductionId>,
    /// The phrases in its handle.
    children: Vec<usize>,
}

/// A terminal on the stack, and the phrase on top of it.
#[derive(Clone, Copy)]
struct Entry {
    terminal: TerminalId,
    /// To the terminal beneath it.
    relation: Relation,
    phrase: Option<usize>,
}

/// The stack from the topmost `⋖` on, with the phrase before it.
struct Handle {
    /// The entry of its first terminal.
    first: usize,
    shape: Shape,
    children: Vec<usize>,
}

#[derive(Clone, Copy)]
enum Step {
    Shift(Relation),
    Reduce(ProductionId),
    /// The phrase that is the whole input.
    Accept(usize),
    Error,
}

#[derive(Clone)]
struct Run<'a> {
    tables: &'a Tables<'a>,
    start: NonterminalId,
    stack: Vec<Entry>,
    phrases: Vec<Phrase>,
}

impl<'a> Tables<'a> {
    pub fn new(grammar: &'a Grammar, relations: Relations) -> Self {
        let (mut by_shape, mut units) = (BTreeMap::<_, Vec<_>>::new(), vec![Vec::new(); grammar.nonterminals.len()]);
        let blank = |symbol: &Symbol| if let Symbol::Terminal(terminal) = *symbol { Some(terminal) } else { None };
        for production in grammar.user_productions() {
            match &grammar[production].rhs[..] {
                [Symbol::Nonterminal(inner)] => units[inner.index()].push(production),
                rhs => by_shape.entry(rhs.iter().map(blank).collect()).or_default().push(production),
            }
        }
        Self { grammar, relations, by_shape, units }
    }

    fn begin(&self, start: usize) -> Run<'_> {
        let start = self.grammar.start_symbols().nth(start).expect("the start symbol exists");
        let bottom = Entry { terminal: TerminalId::END, relation: Relation::Yields, phrase: None };
        Run { tables: self, start, stack: vec![bottom], phrases: Vec::new() }
    }

    pub fn run(&self, start: usize, sentence: &[TerminalId]) -> Outcome {
        let mut run = self.begin(start);
        let at = sentence.iter().position(|&terminal| matches!(run.feed(terminal), Step::Error));
        if at.is_none()
            && let Step::Accept(root) = run.feed(TerminalId::END)
        {
            return Outcome::Accepted { reductions: run.reductions(root) };
        }
        let at = at.unwrap_or(sentence.len());
        let mut before = self.begin(start);
        sentence[..at].iter().for_each(|&terminal| _ = before.feed(terminal));
        let mut expected = column_terminals(self.grammar);
        expected
            .retain(|&terminal| terminal != TerminalId::ERROR && !matches!(before.clone().feed(terminal), Step::Error));
        Outcome::Rejected { at, expected }
    }

    /// The stack, input and action of each step.
    pub fn trace(&self, start: usize, sentence: &[TerminalId]) -> impl Iterator<Item = Vec<String>> + Clone {
        let grammar = self.grammar;
        let (mut run, mut position, mut finished) = (self.begin(start), 0, false);
        std::iter::from_fn(move || {
            if finished {
                return None;
            }
            let lookahead = sentence.get(position).copied().unwrap_or(TerminalId::END);
            let (before, input) = (run.stack.clone(), remaining(grammar, sentence, position));
            let step = run.step(lookahead);
            let because = |relation: Relation| {
                let top = before[before.len() - 1].terminal;
                format!("{} {} {}", grammar[top].name, relation.sign(), grammar[lookahead].name)
            };
            let action = match step {
                Step::Shift(relation) => format!("{}: shift", because(relation)),
                Step::Reduce(production) => {
                    format!("{}: reduce {}", because(Relation::Takes), grammar.show_production(production))
                }
                Step::Accept(_) => "accept".into(),
                Step::Error => "error".into(),
            };
            position += usize::from(matches!(step, Step::Shift(_)));
            finished = matches!(step, Step::Accept(_) | Step::Error);
            Some(vec![run.show_stack(&before, step), input, action])
        })
    }
}

impl Run<'_> {
    /// Reduces for as long as `lookahead` asks, and returns the step after that.
    fn feed(&mut self, lookahead: TerminalId) -> Step {
        loop {
            match self.step(lookahead) {
                Step::Reduce(_) => {}
                last => return last,
            }
        }
    }

    fn step(&mut self, lookahead: TerminalId) -> Step {
        let top = self.stack[self.stack.len() - 1];
        match self.tables.relations.between(top.terminal, lookahead).next() {
            Some(Relation::Takes) => self.reduce().unwrap_or(Step::Error),
            Some(relation) => {
                self.stack.push(Entry { terminal: lookahead, relation, phrase: None });
                // The relations alone allow `+ *`, whose missing operand only a reduction would notice.
                let shape = self.handle().shape;
                let next = self.tables.by_shape.range::<Shape, _>(&shape..).next();
                if next.is_some_and(|(whole, _)| whole.starts_with(&shape)) {
                    Step::Shift(relation)
                } else {
                    Step::Error
                }
            }
            None if (top.terminal, lookahead) == (TerminalId::END, TerminalId::END) => {
                top.phrase.filter(|&root| self.derivation(root, self.start).is_some()).map_or(Step::Error, Step::Accept)
            }
            None => Step::Error,
        }
    }

    fn handle(&self) -> Handle {
        let first = self.stack.iter().rposition(|entry| entry.relation == Relation::Yields).unwrap_or(0).max(1);
        let (mut shape, mut children) = (Vec::new(), Vec::new());
        for (offset, entry) in self.stack[first - 1..].iter().enumerate() {
            shape.extend((offset > 0).then_some(Some(entry.terminal)));
            shape.extend(entry.phrase.map(|_| None));
            children.extend(entry.phrase);
        }
        Handle { first, shape, children }
    }

    fn reduce(&mut self) -> Option<Step> {
        let grammar = self.tables.grammar;
        let Handle { first, shape, children } = self.handle();
        let fits = |production: &ProductionId| {
            let mut wanted = nonterminals(grammar, *production).zip(&children);
            wanted.all(|(nonterminal, &child)| self.derivation(child, nonterminal).is_some())
        };
        let mut productions: Vec<ProductionId> =
            self.tables.by_shape.get(&shape)?.iter().copied().filter(fits).collect();
        let (reduced, mut next) = (*productions.first()?, 0);
        while let Some(&known) = productions.get(next) {
            for &unit in &self.tables.units[grammar[known].lhs.index()] {
                if productions.iter().all(|&other| grammar[other].lhs != grammar[unit].lhs) {
                    productions.push(unit);
                }
            }
            next += 1;
        }
        self.stack.truncate(first);
        self.stack[first - 1].phrase = Some(self.phrases.len());
        self.phrases.push(Phrase { productions, children });
        Some(Step::Reduce(reduced))
    }

    /// The production by which `nonterminal` begins to derive `phrase`, if it does.
    fn derivation(&self, phrase: usize, nonterminal: NonterminalId) -> Option<ProductionId> {
        self.phrases[phrase].productions.iter().copied().find(|&first| self.tables.grammar[first].lhs == nonterminal)
    }

    /// What an LR parser would have reduced: the rightmost derivation, backwards.
    fn reductions(&self, root: usize) -> Vec<ProductionId> {
        let grammar = self.tables.grammar;
        let (mut derivation, mut open) = (Vec::new(), vec![(self.start, root)]);
        while let Some((nonterminal, phrase)) = open.pop() {
            let production = self.derivation(phrase, nonterminal).expect("the handle was matched");
            derivation.push(production);
            match grammar[production].rhs[..] {
                [Symbol::Nonterminal(inner)] => open.push((inner, phrase)),
                _ => open.extend(nonterminals(grammar, production).zip(self.phrases[phrase].children.iter().copied())),
            }
        }
        derivation.reverse();
        derivation
    }

    /// `$ E + ⟨E * E⟩`.
    fn show_stack(&self, stack: &[Entry], step: Step) -> String {
        let grammar = self.tables.grammar;
        let mut names = Vec::new();
        for entry in stack {
            names.push(grammar[entry.terminal].name.as_str());
            names.extend(
                entry.phrase.map(|phrase| grammar[grammar[self.phrases[phrase].productions[0]].lhs].name.as_str()),
            );
        }
        let Step::Reduce(production) = step else { return names.join(" ") };
        mark_handle(&names, grammar[production].rhs.len())
    }
}

fn nonterminals(grammar: &Grammar, production: ProductionId) -> impl Iterator<Item = NonterminalId> {
    grammar[production].rhs.iter().filter_map(|symbol| match *symbol {
        Symbol::Nonterminal(nonterminal) => Some(nonterminal),
        Symbol::Terminal(_) => None,
    })
}
