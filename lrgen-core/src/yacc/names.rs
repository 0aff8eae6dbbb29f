//! The names that users see for tokens, and type to `lrgen parse`.
//!
//! A token is called what the rules call it, without quotes unless that would be another symbol's
//! name. No name holds a blank, since blanks separate the tokens of a sentence.

use std::collections::HashSet;

use super::lex::Name;

pub struct Token<'a> {
    /// Never an alias.
    pub name: Name<'a>,
    /// How the rules first write it.
    pub in_rules: Option<Name<'a>>,
}

/// A different name for each of `tokens`, of which the first two are end of input and `error`.
pub fn display_names(tokens: &[Token<'_>], nonterminals: &[String]) -> Vec<String> {
    let mut taken: HashSet<String> = nonterminals.iter().cloned().chain(["$".into(), String::new()]).collect();
    let mut names = vec![String::new(); tokens.len()];
    for (token, name) in tokens.iter().zip(&mut names) {
        if let Name::Identifier(identifier) = token.name {
            *name = identifier.into();
            taken.insert(identifier.into());
        }
    }
    names[0] = "$".into();
    // A literal has no other name, so it chooses before any alias does.
    for (token, name) in tokens.iter().zip(&mut names) {
        let (text, quote) = match &token.name {
            Name::Identifier(_) => continue,
            Name::Character(character) => (visible(&character.to_string()), '\''),
            Name::String(string) => (visible(string), '"'),
        };
        *name = text;
        while !taken.insert(name.clone()) {
            *name = format!("{quote}{name}{quote}");
        }
    }
    for (token, name) in tokens.iter().zip(&mut names).skip(2) {
        if let Some(Name::String(alias)) = &token.in_rules
            && visible(alias) == *alias
            && taken.insert(alias.clone())
        {
            name.clone_from(alias);
        }
    }
    names
}

/// Writes blanks and control characters as C's escapes.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\n' | '\r' | '\t' => shown.extend(character.escape_default()),
            _ if !character.is_whitespace() && !character.is_control() => shown.push(character),
            '\0'..='\u{ff}' => shown.push_str(&format!("\\x{:02x}", u32::from(character))),
            _ => shown.push_str(&format!("\\u{:04x}", u32::from(character))),
        }
    }
    shown
}
