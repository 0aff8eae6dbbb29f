//! The report's data. `web/data.js` declares its types.

use std::collections::HashMap;

use lrgen_core::analysis::Analysis;
use lrgen_core::bitset::TerminalSet;
use lrgen_core::explain::{self, Cause};
use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::{NonterminalId, StateId};
use serde_json::{Value, json};

use crate::input::Subject;
use crate::sentence::vocabulary::Vocabulary;
use crate::theory::contests::{abbreviate, cell, conflicts, settlements, show_conflict, show_settlement};
use crate::theory::items::ItemSets;
use crate::theory::paths::Prefixes;
use crate::theory::{column_terminals, live_nonterminals};

/// The most causes of conflicts that are explained.
const MAX_CAUSES: usize = 200;

/// Gives equal values one index. States share most of their lookaheads and remarks.
#[derive(Default)]
struct Pool<T> {
    indices: HashMap<T, usize>,
    values: Vec<T>,
}

impl<T: Clone + Eq + std::hash::Hash> Pool<T> {
    fn index(&mut self, value: T) -> usize {
        *self.indices.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}

struct Writer<'a> {
    analysis: &'a Analysis,
    grammar: &'a Grammar,
    items: ItemSets<'a>,
    prefixes: Prefixes,
    sets: Pool<Vec<u32>>,
    remarks: Pool<String>,
}

pub fn to_json(subject: &Subject, with_examples: bool) -> String {
    let analysis = &subject.analysis;
    let (grammar, table) = (&analysis.spec.grammar, &analysis.table);
    let (items, prefixes) = (ItemSets::new(analysis), Prefixes::new(grammar, &table.automaton));
    let mut writer = Writer { analysis, grammar, items, prefixes, sets: Pool::default(), remarks: Pool::default() };
    // As text, the states take a tenth of the memory.
    let states: Vec<String> = table.automaton.state_ids().map(|state| writer.state(state).to_string()).collect();
    let nonterminals: Value = live_nonterminals(grammar).into_iter().map(|id| writer.nonterminal(id)).collect();

    let terminal_names = grammar.terminals.iter().map(|terminal| &terminal.name);
    let names: Vec<_> =
        terminal_names.chain(grammar.nonterminals.iter().map(|nonterminal| &nonterminal.name)).collect();
    let productions = grammar.productions.iter().map(|production| {
        let rhs: Value = production.rhs.iter().map(|&symbol| writer.number(symbol)).collect();
        json!({"lhs": writer.number(Symbol::Nonterminal(production.lhs)), "rhs": rhs, "prec": production.prec.map(|it| it.0)})
    });
    let causes = explain::causes(analysis, with_examples);
    let cause = |cause: &Cause| {
        let example = cause.example.as_ref().map(|example| {
            let sentence: Value = example.sentence.iter().map(|terminal| terminal.0).collect();
            json!({"start": example.start, "sentence": sentence, "dot": example.dot})
        });
        let states: Value = cause.states.iter().map(|state| state.0).collect();
        json!({"text": subject.source.plain(&cause.diagnostic), "states": states, "example": example})
    };
    let words = Vocabulary::new(&analysis.spec).words.into_iter().map(|(word, terminal)| json!([word, terminal.0]));
    let rest = json!({
        "title": subject.title(),
        "summary": subject.summary(),
        "names": names,
        "terminalCount": grammar.terminals.len(),
        "columns": column_terminals(grammar).iter().map(|terminal| terminal.0).collect::<Value>(),
        "words": words.collect::<Value>(),
        "precedence": precedence(grammar),
        "productions": productions.collect::<Value>(),
        "starts": grammar.start_productions.iter().map(|production| production.0).collect::<Value>(),
        "nonterminals": nonterminals,
        "sets": writer.sets.values,
        "remarks": writer.remarks.values,
        "causes": causes.iter().take(MAX_CAUSES).map(cause).collect::<Value>(),
        "causeCount": causes.len(),
        "unexpected": analysis.has_unexpected_conflicts(),
        "endless": analysis.endless_reduction().map(|error| subject.source.plain(&error)),
    });
    format!("{{\"states\":[\n{}],\n{}", states.join(",\n"), &rest.to_string()[1..])
}

/// The declarations, loosest first.
fn precedence(grammar: &Grammar) -> Value {
    let terminals = grammar.terminals.iter().enumerate();
    let mut declared: Vec<_> = terminals.filter_map(|(id, terminal)| Some((terminal.precedence?, id))).collect();
    declared.sort_by_key(|(precedence, _)| precedence.level);
    (declared.chunk_by(|one, other| one.0 == other.0))
        .map(|level| {
            let terminals: Value = level.iter().map(|entry| entry.1).collect();
            json!({"directive": level[0].0.associativity.directive(), "terminals": terminals})
        })
        .collect()
}

impl Writer<'_> {
    /// Symbols share one numbering, terminals first.
    fn number(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.grammar.terminals.len() + nonterminal.index(),
        }
    }

    fn set(&mut self, set: &TerminalSet) -> usize {
        self.sets.index(self.grammar.in_display_order(set).into_iter().map(|terminal| terminal.0).collect())
    }

    fn nonterminal(&mut self, id: NonterminalId) -> Value {
        let sets = &self.analysis.sets;
        json!({
            "symbol": self.number(Symbol::Nonterminal(id)),
            "productions": self.grammar[id].productions.iter().map(|production| production.0).collect::<Value>(),
            "nullable": sets.nullable[id.index()],
            "first": self.set(&sets.first[id.index()]),
            "follow": self.set(&sets.follow[id.index()]),
        })
    }

    fn state(&mut self, id: StateId) -> Value {
        let (grammar, table) = (self.grammar, &self.analysis.table);
        let state = &table.automaton[id];
        let mut lookahead = |item| self.items.lookahead(id, item).cloned().map(|set| self.set(&set));
        let kernel: Value = state
            .kernel
            .iter()
            .map(|&item| json!([grammar[item].production.0, grammar[item].dot, lookahead(item)]))
            .collect();
        let closure: Value =
            state.gotos.iter().map(|goto| lookahead(grammar.first_item(grammar[goto.0].productions[0]))).collect();
        let reductions: Value = state
            .reductions
            .iter()
            .map(|reduction| json!([reduction.production.0, self.set(&reduction.lookahead)]))
            .collect();
        let contests = table.contests_in(id).iter().map(|contest| {
            let actions: Value = cell(table, id, contest.terminal).into_iter().map(abbreviate).collect();
            json!([contest.terminal.0, abbreviate(contest.action), actions])
        });
        let settled: Value = settlements(table, id)
            .map(|(on, settlement)| self.remarks.index(show_settlement(grammar, on, settlement)))
            .collect();
        let conflicts: Value =
            conflicts(table, id).map(|contest| self.remarks.index(show_conflict(grammar, table, contest))).collect();
        json!({
            "symbol": state.accessing_symbol(grammar).map(|symbol| self.number(symbol)),
            "from": self.prefixes.reached_from[id.index()].map(|step| step.0.0),
            "kernel": kernel,
            "closure": closure,
            "next": state.transitions().map(|(_, target)| target.0).collect::<Value>(),
            "reductions": reductions,
            "contests": contests.collect::<Value>(),
            "settled": settled,
            "conflicts": conflicts,
        })
    }
}
