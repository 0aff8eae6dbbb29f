//! The words that name terminals in a sentence.

use std::collections::BTreeMap;

use lrgen_core::diagnostic::closest;
use lrgen_core::ids::TerminalId;
use lrgen_core::spec::Spec;

use crate::status::Failure;

/// A terminal goes by its name, its spelling in the source, or its name in quotes. Only quotes can
/// hold a blank.
pub struct Vocabulary {
    pub words: BTreeMap<String, TerminalId>,
    /// The most blank-separated pieces in any word.
    most_pieces: usize,
}

/// A word that names no terminal.
pub struct Unknown<'a> {
    pub word: &'a str,
    /// How many tokens come before it.
    pub at: usize,
}

impl Vocabulary {
    pub fn new(spec: &Spec) -> Self {
        let terminals = || spec.grammar.terminals.iter().zip(&spec.terminals).zip(0..).skip(1);
        let names = terminals().map(|((terminal, _), id)| (terminal.name.clone(), id));
        let quoted = names.clone().flat_map(|(name, id)| [(format!("\"{name}\""), id), (format!("'{name}'"), id)]);
        let spellings = terminals().map(|((_, origin), id)| (origin.spelling.clone(), id));
        let mut words = BTreeMap::new();
        for (word, id) in names.chain(spellings).chain(quoted) {
            words.entry(word.split_whitespace().collect::<Vec<_>>().join(" ")).or_insert(TerminalId(id));
        }
        let most_pieces = words.keys().map(|word| word.split(' ').count()).max().unwrap_or(1);
        Self { words, most_pieces }
    }

    pub fn read<'a>(&self, line: &'a str) -> Result<Vec<TerminalId>, Unknown<'a>> {
        let pieces: Vec<&str> = line.split_whitespace().collect();
        let (mut sentence, mut rest) = (Vec::new(), pieces.as_slice());
        while let Some(&word) = rest.first() {
            let known = |length: usize| Some((length, *self.words.get(&rest[..length].join(" "))?));
            match (1..=self.most_pieces.min(rest.len())).rev().find_map(known) {
                Some((length, terminal)) => {
                    sentence.push(terminal);
                    rest = &rest[length..];
                }
                // Textbooks write the end of input.
                None if rest == ["$"] => break,
                None => return Err(Unknown { word, at: sentence.len() }),
            }
        }
        Ok(sentence)
    }

    pub fn failure(&self, Unknown { word, .. }: &Unknown<'_>, context: &str) -> Failure {
        let message = format!("{context}`{word}` is not a terminal of the grammar");
        match closest(word, self.words.keys().map(String::as_str)) {
            Some(meant) => Failure::with_help(message, format!("did you mean `{meant}`?")),
            None => Failure::with_help(message, "a sentence is names of terminals with blanks between them"),
        }
    }
}
