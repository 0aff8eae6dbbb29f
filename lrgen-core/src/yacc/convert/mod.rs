//! Writes a yacc grammar as a `grammar!` call with the same tables.

mod adapt;
mod spell;

use std::collections::BTreeMap;

use self::adapt::{Adapted, adapt};
use self::spell::Spellings;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::ids::{ProductionId, TerminalId};
use crate::sets::Sets;
use crate::spec::{Settings, Spec};
use crate::table::Table;

const WIDTH: usize = 100;

/// The call, with every rule typed `()`. It begins with a comment for each of [`inexpressible`].
pub fn convert(spec: &Spec) -> String {
    let Adapted { grammar, losses } = adapt(spec);
    let spellings = Spellings::new(&grammar, spec);
    let mut text = String::new();
    for loss in losses {
        for sentence in [&loss.message].into_iter().chain(&loss.notes) {
            text += &wrapped("//", "//", sentence.split_whitespace(), "");
        }
    }
    let sections = [
        directives(&grammar, &spellings, &spec.settings),
        declarations(&grammar, &spellings),
        rules(&grammar, &spellings),
    ];
    let sections: Vec<String> = sections.into_iter().filter(|section| !section.is_empty()).collect();
    format!("{text}lrgen::grammar! {{\n{}}}\n", sections.join("\n"))
}

/// A warning for each part of `spec` that the macro has no way to say, so that [`convert`] changes it.
pub fn inexpressible(spec: &Spec) -> Vec<Diagnostic> {
    adapt(spec).losses
}

/// `words` between `opening` and `closing`, on as many lines as they need.
fn wrapped(opening: &str, indent: &str, words: impl IntoIterator<Item = impl AsRef<str>>, closing: &str) -> String {
    let (mut text, mut line_start) = (opening.to_owned(), 0);
    for (index, word) in words.into_iter().enumerate() {
        if index > 0 && text.len() - line_start + 1 + word.as_ref().len() >= WIDTH {
            line_start = text.len() + 1;
            text.extend(["\n", indent]);
        }
        text.extend([" ", word.as_ref()]);
    }
    text + closing + "\n"
}

fn directives(grammar: &Grammar, spellings: &Spellings, settings: &Settings) -> String {
    let mut text = format!("    %start {};\n", spellings.starts.join(", "));
    if let Some((algorithm, _)) = settings.algorithm {
        text += &format!("    %algorithm {};\n", algorithm.keyword());
    }
    if let Some((limit, _)) = settings.max_states {
        text += &format!("    %max_states {limit};\n");
    }
    // Yacc settles conflicts whether or not they are expected, but the macro must be told of each.
    let table = Table::build(grammar, &Sets::new(grammar), settings.algorithm(), settings.max_states()).ok();
    let kinds = [
        ("%expect", settings.expect, table.as_ref().map(Table::shift_reduce_count)),
        ("%expect_rr", settings.expect_rr, table.as_ref().map(Table::reduce_reduce_count)),
    ];
    for (directive, declared, found) in kinds {
        let declared = declared.map(|setting| setting.0);
        let count = found.or(declared).unwrap_or(0);
        match declared {
            None if count == 0 => {}
            Some(declared) if declared == count => text += &format!("    {directive} {count};\n"),
            _ => text += &format!("    {directive} {count}; // The yacc file expects {}.\n", declared.unwrap_or(0)),
        }
    }
    text
}

/// Every token is declared, which keeps their order, and so the numbers of the states.
fn declarations(grammar: &Grammar, spellings: &Spellings) -> String {
    let mut mentioned = grammar.used_terminals();
    let tokens: Vec<String> = (mentioned.iter().filter(|&terminal| terminal != TerminalId::ERROR))
        .map(|terminal| spellings.declaration(terminal))
        .collect();
    for terminal in grammar.productions.iter().filter_map(|production| production.prec) {
        mentioned.insert(terminal);
    }
    let mut lines = BTreeMap::new();
    if !tokens.is_empty() {
        lines.insert(None, ("%token", tokens));
    }
    for terminal in mentioned.iter() {
        if let Some(precedence) = grammar[terminal].precedence {
            let line =
                lines.entry(Some(precedence.level)).or_insert((precedence.associativity.directive(), Vec::new()));
            line.1.push(spellings.terminal(terminal).to_owned());
        }
    }
    lines.values().map(|(directive, names)| wrapped(&format!("    {directive}"), "       ", names, ";")).collect()
}

/// A name heads several rules if others come between its productions: their order settles conflicts.
fn rules(grammar: &Grammar, spellings: &Spellings) -> String {
    let mut rules = Vec::new();
    for run in grammar.user_productions().chunk_by(|&left, &right| grammar[left].lhs == grammar[right].lhs) {
        let mut rule = format!("    {}: ()\n", spellings.rules[grammar[run[0]].lhs.index()]);
        for (index, &production) in run.iter().enumerate() {
            let opening = if index == 0 { "        ->" } else { "         |" };
            let closing = if index + 1 == run.len() { ";" } else { "" };
            rule += &wrapped(opening, "              ", alternative(grammar, spellings, production), closing);
        }
        rules.push(rule);
    }
    rules.join("\n")
}

fn alternative<'a>(grammar: &Grammar, spellings: &'a Spellings, production: ProductionId) -> Vec<&'a str> {
    let production = &grammar[production];
    let mut words: Vec<&str> = production.rhs.iter().map(|&symbol| spellings.symbol(symbol)).collect();
    if words.is_empty() {
        words.push("%empty");
    }
    let annotations =
        [("%prec", production.prec.as_slice()), ("%shift", &production.shift_on), ("%reduce", &production.reduce_on)];
    for (directive, terminals) in annotations.into_iter().filter(|(_, terminals)| !terminals.is_empty()) {
        words.push(directive);
        words.extend(terminals.iter().map(|&terminal| spellings.terminal(terminal)));
    }
    words
}
