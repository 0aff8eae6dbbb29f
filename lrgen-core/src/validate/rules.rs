//! Rules that derive nothing, cannot be reached, or derive themselves.

use std::collections::VecDeque;

use crate::diagnostic::{Diagnostic, Severity, has_errors};
use crate::grammar::{Grammar, Symbol};
use crate::graph::{Components, reachable};
use crate::ids::{NonterminalId, ProductionId};
use crate::sets::{nullable, productive};
use crate::sort;
use crate::spec::{Dialect, NonterminalKind, Spec};

/// Reports bad rules, and drops the useless ones from the grammar.
pub fn check(spec: &mut Spec) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let productive = productive(&spec.grammar);
    report_unproductive(spec, &productive, &mut diagnostics);
    if has_errors(&diagnostics) {
        return diagnostics;
    }
    let Grammar { nonterminals, productions, .. } = &mut spec.grammar;
    for nonterminal in nonterminals {
        nonterminal.productions.retain(|production| {
            let barren = |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(inner) if !productive[inner.index()]);
            !productions[production.index()].rhs.iter().any(barren)
        });
    }
    drop_unreachable(spec, &mut diagnostics);
    report_cycles(spec, &mut diagnostics);
    diagnostics
}

/// The nonterminals in the productions of each nonterminal.
fn mentions(grammar: &Grammar) -> Vec<Vec<u32>> {
    let mentioned = |productions: &[ProductionId]| {
        let symbols = productions.iter().flat_map(|&production| &grammar[production].rhs);
        symbols
            .filter_map(|symbol| if let Symbol::Nonterminal(inner) = symbol { Some(inner.0) } else { None })
            .collect()
    };
    grammar.nonterminals.iter().map(|nonterminal| mentioned(&nonterminal.productions)).collect()
}

fn report_unproductive(spec: &Spec, productive: &[bool], diagnostics: &mut Vec<Diagnostic>) {
    let grammar = &spec.grammar;
    let mut needs = mentions(grammar);
    needs.iter_mut().for_each(|needed| needed.retain(|&inner| !productive[inner as usize]));
    let components = Components::new(&needs);
    let mut is_cause = vec![true; needs.len()];
    for (lhs, needed) in needs.iter().enumerate() {
        if needed.iter().any(|&inner| components.of_node[inner as usize] != components.of_node[lhs]) {
            is_cause[components.of_node[lhs] as usize] = false;
        }
    }
    for lhs in grammar.user_nonterminals().filter(|lhs| !productive[lhs.index()]) {
        let origin = spec.nonterminals[lhs.index()];
        let mut diagnostic = Diagnostic::error(origin.place, format!("`{}` derives nothing", grammar[lhs].name));
        if spec.dialect == Dialect::Yacc && grammar.start_symbols().all(|start| start != lhs) {
            diagnostic.severity = Severity::Warning;
            diagnostics.push(diagnostic.note("it is dropped, with every alternative that uses it"));
        } else if spec.dialect == Dialect::Yacc
            // A rule that only suffers from another's fault is not reported.
            || (is_cause[components.of_node[lhs.index()] as usize] && origin.kind != NonterminalKind::Repetition)
        {
            diagnostics.push(
                diagnostic
                    .note("each of its alternatives needs a rule that never ends")
                    .help("add an alternative that ends the recursion"),
            );
        }
    }
}

fn drop_unreachable(spec: &mut Spec, diagnostics: &mut Vec<Diagnostic>) {
    let grammar = &spec.grammar;
    let reached = reachable(&mentions(grammar), grammar.start_symbols().map(|start| start.0));
    let starts: Vec<String> = grammar.start_symbols().map(|start| format!("`{}`", grammar[start].name)).collect();
    let mut dropped = Vec::new();
    for lhs in grammar.user_nonterminals().filter(|lhs| !reached[lhs.index()]) {
        dropped.push((lhs, std::mem::take(&mut spec.grammar.nonterminals[lhs.index()].productions)));
    }
    let grammar = &spec.grammar;
    let used = grammar.used_terminals();
    for (lhs, productions) in dropped {
        let origin = spec.nonterminals[lhs.index()];
        if origin.kind != NonterminalKind::Rule || productions.is_empty() {
            continue;
        }
        let message = format!("`{}` cannot be reached from {}", grammar[lhs].name, starts.join(" or "));
        let mut warning = Diagnostic::warning(origin.place, message);
        let mut reserved: Vec<Symbol> = (productions.iter().flat_map(|&production| &grammar[production].rhs))
            .filter(|symbol| matches!(symbol, Symbol::Terminal(t) if spec.terminals[t.index()].reserved && !used.contains(*t)))
            .copied()
            .collect();
        sort::unique(&mut reserved);
        if !reserved.is_empty() {
            let words =
                reserved.iter().map(|&symbol| format!("`{}`", grammar.name(symbol))).collect::<Vec<_>>().join(", ");
            warning = warning.note(format!("it still reserves {words} in the lexer"));
        }
        diagnostics.push(warning);
    }
}

/// A cycle is `A ⇒+ A`: such a grammar gives some sentence endlessly many trees.
fn report_cycles(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) {
    let grammar = &spec.grammar;
    let nullable = nullable(grammar);
    let mut steps: Vec<Vec<(NonterminalId, ProductionId)>> = vec![Vec::new(); grammar.nonterminals.len()];
    for production in grammar.user_productions() {
        let rhs = &grammar[production].rhs;
        let is_solid = |symbol: &Symbol| !matches!(symbol, Symbol::Nonterminal(inner) if nullable[inner.index()]);
        let solid = rhs.iter().filter(|symbol| is_solid(symbol)).count();
        for symbol in rhs.iter().filter(|symbol| solid == usize::from(is_solid(symbol))) {
            if let Symbol::Nonterminal(inner) = *symbol {
                steps[grammar[production].lhs.index()].push((inner, production));
            }
        }
    }
    let edges: Vec<Vec<u32>> = steps.iter().map(|steps| steps.iter().map(|step| step.0.0).collect()).collect();
    for nodes in Components::new(&edges).cyclic(&edges) {
        let head = NonterminalId(nodes.iter().copied().min().unwrap_or(nodes[0]));
        let cycle = shortest_cycle(grammar, &steps, head);
        let shown: Vec<String> = cycle.iter().map(|&step| format!("`{}`", grammar.show_production(step))).collect();
        let message = format!("cycle: `{}` can derive itself without reading a token", grammar[head].name);
        let mut error =
            Diagnostic::error(spec.origin(cycle[0]).place, message).note(format!("the cycle is {}", shown.join(", ")));
        if cycle.iter().any(|&step| grammar[step].rhs.len() > 1) {
            error = error.note("the other symbols there can all be empty");
        }
        diagnostics.push(error);
    }
}

fn shortest_cycle(
    grammar: &Grammar,
    steps: &[Vec<(NonterminalId, ProductionId)>],
    head: NonterminalId,
) -> Vec<ProductionId> {
    let mut reached_by: Vec<Option<ProductionId>> = vec![None; steps.len()];
    let mut pending = VecDeque::from([head]);
    while let (Some(from), None) = (pending.pop_front(), reached_by[head.index()]) {
        for &(to, production) in &steps[from.index()] {
            if reached_by[to.index()].is_none() {
                reached_by[to.index()] = Some(production);
                pending.push_back(to);
            }
        }
    }
    let (mut cycle, mut at) = (Vec::new(), head);
    while let Some(production) = reached_by[at.index()].take() {
        cycle.push(production);
        at = grammar[production].lhs;
    }
    cycle.reverse();
    cycle
}
