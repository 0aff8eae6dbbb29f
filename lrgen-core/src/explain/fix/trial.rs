//! A grammar with a fix pasted in, and what rebuilding its table shows.

use crate::analysis::Analysis;
use crate::diagnostic::Place;
use crate::explain::group::Conflict;
use crate::explain::queue::Budget;
use crate::grammar::{Grammar, GrammarBuilder, MAX_PRODUCTIONS, Production, Symbol};
use crate::ids::{NonterminalId, ProductionId, TerminalId};
use crate::sets::Sets;
use crate::spec::Spec;
use crate::table::{Table, endless};

/// What a conflict is to the user, whatever the states: alternatives, and a terminal.
pub type Signature = (Place, Option<Place>, TerminalId);

#[derive(Clone)]
pub struct Trial<'a> {
    pub spec: &'a Spec,
    pub grammar: Grammar,
    /// For each production, the one of `spec` that it came from.
    pub hosts: Vec<ProductionId>,
}

impl<'a> Trial<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let hosts = (0..spec.grammar.productions.len()).map(ProductionId::new).collect();
        Self { spec, grammar: spec.grammar.clone(), hosts }
    }

    pub fn place(&self, production: ProductionId) -> Place {
        self.spec.origin(self.hosts[production.index()]).place
    }

    pub fn signature(&self, conflict: Conflict) -> Signature {
        let (own, rival) = (self.place(conflict.reduce), conflict.rival.map(|rival| self.place(rival)));
        (rival.map_or(own, |rival| rival.min(own)), rival.map(|rival| rival.max(own)), conflict.terminal)
    }

    /// Changes every production that comes from the same alternative as `production`.
    pub fn edit(&mut self, production: ProductionId, change: &dyn Fn(&mut Production)) {
        let place = self.place(production);
        for index in 0..self.hosts.len() {
            let id = ProductionId::new(index);
            if !self.grammar.is_start_production(id) && self.place(id) == place {
                change(&mut self.grammar.productions[index]);
            }
        }
    }

    /// The table, unless the budget is spent, it grows too far, or it would reduce for ever.
    pub fn build(&self, original: &Analysis, budget: &mut Budget) -> Option<Table> {
        let automaton = &original.table.automaton;
        if budget.0 == 0 {
            return None;
        }
        budget.spend(automaton.states.iter().map(|state| 8 + state.shifts.len() + state.gotos.len()).sum());
        let limit = self.spec.settings.max_states().min(4 * automaton.states.len() + 1_000);
        let sets = Sets::new(&self.grammar);
        let table = Table::build(&self.grammar, &sets, automaton.algorithm, limit).ok()?;
        endless::find(&self.grammar, &sets, &table).is_none().then_some(table)
    }

    /// With the productions of `rule` in place of each use, unless it uses itself or is too large.
    pub fn inlined(&self, rule: NonterminalId) -> Option<Self> {
        let (grammar, target) = (&self.grammar, Symbol::Nonterminal(rule));
        let nonterminals = grammar.user_nonterminals().map(|id| grammar[id].name.clone()).collect();
        let mut builder =
            GrammarBuilder { terminals: grammar.terminals.clone(), nonterminals, productions: Vec::new() };
        // Production 0 augments the grammar, and any others that do are put last.
        let mut hosts = vec![ProductionId(0)];
        let limit = MAX_PRODUCTIONS.min(2 * self.spec.grammar.productions.len() + 200);
        for host in grammar.user_productions() {
            if grammar[host].lhs == rule {
                if grammar[host].rhs.contains(&target) {
                    return None;
                }
                continue;
            }
            let mut pending = vec![grammar[host].clone()];
            while let Some(production) = pending.pop() {
                if hosts.len() + pending.len() > limit {
                    return None;
                }
                let Some(at) = production.rhs.iter().position(|&symbol| symbol == target) else {
                    builder.productions.push(production);
                    hosts.push(self.hosts[host.index()]);
                    continue;
                };
                for &inner in grammar[rule].productions.iter().rev() {
                    let (mut expanded, inner) = (production.clone(), &grammar[inner]);
                    expanded.rhs = [&production.rhs[..at], &inner.rhs, &production.rhs[at + 1..]].concat();
                    expanded.prec = expanded.prec.or(inner.prec);
                    expanded.shift_on.extend_from_slice(&inner.shift_on);
                    expanded.reduce_on.extend_from_slice(&inner.reduce_on);
                    pending.push(expanded);
                }
            }
        }
        let starts: Vec<NonterminalId> = grammar.start_symbols().collect();
        hosts.extend_from_slice(&self.spec.grammar.start_productions[1..]);
        (!starts.contains(&rule)).then(|| Self { spec: self.spec, grammar: builder.finish(&starts), hosts })
    }
}
