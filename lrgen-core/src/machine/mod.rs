//! The table as a generated parser runs it.
//!
//! Each state takes its commonest reduction by default. A state that can only reduce is fused
//! into the transitions that enter it. Unit rules that only pass a value on are skipped. None of
//! this changes which token is the first bad one, nor what is expected in its place.

pub mod pack;
mod units;

use std::collections::HashMap;

use crate::analysis::Analysis;
use crate::grammar::Grammar;
use crate::ids::{NonterminalId, ProductionId, StateId, TerminalId};
use crate::sort;
use crate::table::{Action, Table, endless};

/// Where a shift or a goto leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    State(u32),
    /// Straight on to reducing this rule.
    Reduce(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Shift(Target),
    Reduce(u32),
    Accept,
    Error,
}

/// Productions that a driver cannot tell apart.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub lhs: NonterminalId,
    pub length: usize,
    /// The code that makes its value, unless the value stacks stay as they are.
    pub routine: Option<usize>,
    /// The first of them.
    pub production: ProductionId,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// A state of the automaton that it stands for.
    pub origin: StateId,
    pub default: Step,
    /// The steps that differ from the default, by terminal.
    pub steps: Vec<(TerminalId, Step)>,
    pub gotos: Vec<(NonterminalId, Target)>,
}

impl Row {
    pub fn goto(&self, nonterminal: NonterminalId) -> Option<Target> {
        self.gotos.binary_search_by_key(&nonterminal, |goto| goto.0).ok().map(|index| self.gotos[index].1)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Machine {
    pub rows: Vec<Row>,
    /// The rows below this one reduce an empty rule whatever comes next.
    pub eager_rows: usize,
    /// Those with a routine come first.
    pub rules: Vec<Rule>,
    /// The row of each start symbol.
    pub starts: Vec<u32>,
    pub terminals: usize,
    pub nonterminals: usize,
    /// Whether defaults and fusing were applied.
    is_optimised: bool,
}

impl Machine {
    /// `routines` has an entry for each production, the augmenting ones too.
    pub fn new(analysis: &Analysis, routines: &[Option<usize>]) -> Self {
        let (grammar, table) = (&analysis.spec.grammar, &analysis.table);
        let mut productions = grammar.user_productions();
        sort::by_key(&mut productions, |production| routines[production.index()].is_none());
        let (mut rules, mut rule_of, mut known) = (Vec::new(), vec![0; grammar.productions.len()], HashMap::new());
        for production in productions {
            let rule = Rule { routine: routines[production.index()], ..plain_rule(grammar, production) };
            rule_of[production.index()] = *known.entry((rule.lhs, rule.length, rule.routine)).or_insert_with(|| {
                rules.push(rule);
                rules.len() as u32 - 1
            });
        }
        // On a cycle of nullable gotos, a default reduction on a bad token could go round for ever.
        let is_optimised = endless::states_on_nullable_cycles(&analysis.sets, table).is_empty();
        let mut machine = Self::with_rules(grammar, table, rules, &rule_of, is_optimised);
        if is_optimised {
            machine.fuse();
        }
        machine
    }

    /// The textbook's table: rows are its states, and rules its productions.
    pub fn exact(analysis: &Analysis) -> Self {
        let grammar = &analysis.spec.grammar;
        let numbers: Vec<u32> = (0..grammar.productions.len() as u32).collect();
        let rules = numbers.iter().map(|&number| plain_rule(grammar, ProductionId(number))).collect();
        Self::with_rules(grammar, &analysis.table, rules, &numbers, false)
    }

    fn with_rules(grammar: &Grammar, table: &Table, rules: Vec<Rule>, rule_of: &[u32], is_optimised: bool) -> Self {
        Self {
            rows: table.automaton.state_ids().map(|state| row(grammar, table, state, rule_of, is_optimised)).collect(),
            eager_rows: 0,
            rules,
            starts: (0..grammar.start_productions.len() as u32).collect(),
            terminals: grammar.terminals.len(),
            nonterminals: grammar.nonterminals.len(),
            is_optimised,
        }
    }

    /// Removes the rows that only reduce a non-empty rule, and puts the eager ones first.
    fn fuse(&mut self) {
        let only_rule = |row: &Row| match row.default {
            Step::Reduce(rule) if row.steps.is_empty() && row.origin.index() >= self.starts.len() => Some(rule),
            _ => None,
        };
        let mut targets: Vec<Target> =
            self.rows.iter().map(|row| Target::Reduce(only_rule(row).unwrap_or(0))).collect();
        let (mut rows, mut others) = (Vec::new(), Vec::new());
        for row in std::mem::take(&mut self.rows) {
            match only_rule(&row) {
                Some(rule) if self.rules[rule as usize].length == 0 => rows.push(row),
                Some(_) => {}
                None => others.push(row),
            }
        }
        self.eager_rows = rows.len();
        rows.append(&mut others);
        for (index, row) in rows.iter().enumerate() {
            targets[row.origin.index()] = Target::State(index as u32);
        }
        let renumber = |target: &mut Target| {
            if let Target::State(state) = *target {
                *target = targets[state as usize];
            }
        };
        for row in &mut rows {
            row.gotos.iter_mut().for_each(|goto| renumber(&mut goto.1));
            for step in &mut row.steps {
                if let Step::Shift(target) = &mut step.1 {
                    renumber(target);
                }
            }
        }
        self.starts.iter_mut().for_each(|start| *start += self.eager_rows as u32);
        self.rows = rows;
    }
}

fn plain_rule(grammar: &Grammar, production: ProductionId) -> Rule {
    Rule { lhs: grammar[production].lhs, length: grammar[production].rhs.len(), routine: None, production }
}

fn row(grammar: &Grammar, table: &Table, id: StateId, rule_of: &[u32], with_default: bool) -> Row {
    let state = &table.automaton[id];
    let step = |action: Action| match action {
        Action::Shift(target) => Step::Shift(Target::State(target.0)),
        Action::Reduce(production) => Step::Reduce(rule_of[production.index()]),
        Action::Accept => Step::Accept,
        Action::Error => Step::Error,
    };
    let mut reducing =
        state.reductions.iter().filter(|reduction| with_default && !grammar.is_start_production(reduction.production));
    let commonest = if state.reductions.len() > 1 {
        reducing.rev().max_by_key(|reduction| reduction.lookahead.iter().count())
    } else {
        reducing.next_back()
    };
    let default = commonest.map_or(Step::Error, |reduction| step(Action::Reduce(reduction.production)));

    let mut steps: Vec<(TerminalId, Step)> = Vec::with_capacity(state.shifts.len());
    for &(terminal, target) in &state.shifts {
        steps.push((terminal, Step::Shift(Target::State(target.0))));
    }
    let mut others = state
        .reductions
        .iter()
        .filter(|reduction| commonest.is_none_or(|chosen| chosen.production != reduction.production))
        .peekable();
    if others.peek().is_some() || !table.contests_in(id).is_empty() {
        let mut listed = grammar.no_terminals();
        state.shifts.iter().for_each(|shift| listed.insert(shift.0));
        others.for_each(|reduction| _ = listed.union_with(&reduction.lookahead));
        steps = listed.iter().map(|terminal| (terminal, step(table.action(id, terminal)))).collect();
        steps.retain(|cell| cell.1 != default);
    }
    Row {
        origin: id,
        default,
        steps,
        gotos: state.gotos.iter().map(|goto| (goto.0, Target::State(goto.1.0))).collect(),
    }
}
