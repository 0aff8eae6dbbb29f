//! Random grammars as text. Terminals and productions keep their numbers when it is read back.

use std::collections::BTreeMap;

use lrgen_core::grammar::Grammar;
use lrgen_core::ids::{ProductionId, TerminalId};

/// A yacc file with no `%shift` or `%reduce`. `action` gives what follows each alternative.
pub fn to_yacc(grammar: &Grammar, action: impl Fn(ProductionId) -> String) -> String {
    let mut text = declarations(grammar, "") + "%%\n";
    for production in grammar.user_productions() {
        let lhs = &grammar[grammar[production].lhs].name;
        text += &format!("{lhs}:{}{};\n", alternative(grammar, production), action(production));
    }
    text
}

/// The body of a `grammar!` call. Every rule has the type `()` and no action.
pub fn to_macro(grammar: &Grammar) -> String {
    let mut text = declarations(grammar, ";");
    for lhs in grammar.user_nonterminals() {
        let annotated = |&id: &ProductionId| {
            let named = |word: &str, terminals: &[TerminalId]| -> String {
                terminals.iter().map(|&terminal| format!(" {word} {}", grammar[terminal].name)).collect()
            };
            let production = &grammar[id];
            alternative(grammar, id) + &named("%shift", &production.shift_on) + &named("%reduce", &production.reduce_on)
        };
        let alternatives: Vec<String> = grammar[lhs].productions.iter().map(annotated).collect();
        text += &format!("{}: () ->{};\n", grammar[lhs].name, alternatives.join(" |"));
    }
    text
}

fn declarations(grammar: &Grammar, end: &str) -> String {
    let mut lines = BTreeMap::from([(None, String::from("%token"))]);
    for terminal in &grammar.terminals[TerminalId::ERROR.index() + 1..] {
        let name = format!(" {}", terminal.name);
        lines.entry(None).or_default().push_str(&name);
        if let Some(precedence) = terminal.precedence {
            let line = lines.entry(Some(precedence.level));
            line.or_insert_with(|| precedence.associativity.directive().into()).push_str(&name);
        }
    }
    lines.values().map(|line| format!("{line}{end}\n")).collect()
}

fn alternative(grammar: &Grammar, production: ProductionId) -> String {
    let production = &grammar[production];
    let symbols: String = production.rhs.iter().map(|&symbol| format!(" {}", grammar.name(symbol))).collect();
    let prec = production.prec.map(|terminal| format!(" %prec {}", grammar[terminal].name)).unwrap_or_default();
    if symbols.is_empty() { format!(" %empty{prec}") } else { symbols + &prec }
}
