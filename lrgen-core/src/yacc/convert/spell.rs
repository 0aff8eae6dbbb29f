//! Gives every symbol a spelling that the macro reads, and every token a variant of its own.

use std::collections::HashSet;

use crate::grammar::{Grammar, Symbol};
use crate::ids::TerminalId;
use crate::names::{is_keyword, is_word, variant_name};
use crate::spec::Spec;
use crate::yacc::lex::{Kind, Lexer, Name};

pub struct Spellings {
    /// Indexed by nonterminal.
    pub rules: Vec<String>,
    /// What follows `%start`.
    pub starts: Vec<String>,
    terminals: Vec<String>,
    /// For each terminal whose default variant is another's.
    variants: Vec<Option<String>>,
}

impl Spellings {
    /// `grammar` is the adapted form of `spec`.
    pub fn new(grammar: &Grammar, spec: &Spec) -> Self {
        let mut taken: HashSet<String> = grammar.terminals.iter().map(|terminal| terminal.name.clone()).collect();
        let mut texts: Vec<String> = grammar.terminals.iter().map(|terminal| terminal.name.clone()).collect();
        // The macro needs no escapes or quotes in a name, so `'\n'` is a line feed again.
        for (text, origin) in texts.iter_mut().zip(&spec.terminals).skip(TerminalId::ERROR.index() + 1) {
            if let Some(value) = literal_value(&origin.spelling).filter(|value| taken.insert(value.clone())) {
                *text = value;
            }
        }
        let rules = rule_names(grammar, taken);
        let rule_set: HashSet<&String> = rules.iter().collect();
        let spell = |text: &String| match text.chars().next() {
            _ if is_word(text) && !matches!(text.as_str(), "as" | "_") && !rule_set.contains(text) => text.clone(),
            Some(only) if text.len() == only.len_utf8() => format!("{only:?}"),
            _ => format!("{text:?}"),
        };
        let terminals = texts.iter().map(spell).collect();

        let mut parsers = HashSet::new();
        let mut starts: Vec<String> = grammar.start_symbols().map(|start| rules[start.index()].clone()).collect();
        for start in starts.iter_mut().skip(1) {
            *start = format!("{start} as {}", fresh(&(variant_name(start, true) + "Parser"), &mut parsers));
        }
        Self { variants: variants(grammar, &texts), rules, starts, terminals }
    }

    pub fn terminal(&self, terminal: TerminalId) -> &str {
        &self.terminals[terminal.index()]
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal(terminal),
            Symbol::Nonterminal(nonterminal) => &self.rules[nonterminal.index()],
        }
    }

    /// What follows `%token`.
    pub fn declaration(&self, terminal: TerminalId) -> String {
        match &self.variants[terminal.index()] {
            Some(variant) => format!("{} as {variant}", self.terminal(terminal)),
            None => self.terminal(terminal).to_owned(),
        }
    }
}

fn literal_value(spelling: &str) -> Option<String> {
    match Lexer::new(spelling).next_token().ok()?.0 {
        Kind::Name(Name::Character(character)) => Some(character.into()),
        Kind::Name(Name::String(string)) if !string.is_empty() => Some(string),
        _ => None,
    }
}

/// `stem`, with a number after it if it is taken.
fn fresh(stem: &str, taken: &mut HashSet<String>) -> String {
    let (mut name, mut number) = (stem.to_owned(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{stem}{number}");
    }
    name
}

/// A name that is a Rust identifier stays. `taken` holds the terminals.
fn rule_names(grammar: &Grammar, mut taken: HashSet<String>) -> Vec<String> {
    let is_legal = |name: &str| is_word(name) && !is_keyword(name);
    let names = || grammar.user_nonterminals().map(|id| &grammar[id].name);
    taken.extend(names().cloned());
    let rename = |name: &String| {
        if is_legal(name) {
            return name.clone();
        }
        let stem = name.replace("$@", "action_").replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
        fresh(&if is_legal(&stem) { stem } else { format!("{stem}_") }, &mut taken)
    };
    names().map(rename).collect()
}

/// The first token to want a variant keeps it.
fn variants(grammar: &Grammar, texts: &[String]) -> Vec<Option<String>> {
    let (mut taken, mut displaced) = (HashSet::new(), Vec::new());
    for terminal in grammar.used_terminals().iter().filter(|&terminal| terminal != TerminalId::ERROR) {
        let default = variant_name(&texts[terminal.index()], false);
        if !taken.insert(default.clone()) {
            displaced.push((terminal, default));
        }
    }
    let mut variants = vec![None; texts.len()];
    for (terminal, default) in displaced {
        variants[terminal.index()] = Some(fresh(&default, &mut taken));
    }
    variants
}
