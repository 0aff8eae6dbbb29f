//! What the command shows of a grammar, and a generated parser never needs.

pub mod contests;
pub mod items;
pub mod ll1;
pub mod operator;
pub mod paths;

use lrgen_core::grammar::Grammar;
use lrgen_core::ids::{NonterminalId, TerminalId};

/// The terminals that head a table's columns: those in use, then end of input.
pub fn column_terminals(grammar: &Grammar) -> Vec<TerminalId> {
    let mut terminals = grammar.used_terminals();
    terminals.insert(TerminalId::END);
    grammar.in_display_order(&terminals)
}

/// The user's nonterminals, less those that were dropped as useless.
pub fn live_nonterminals(grammar: &Grammar) -> Vec<NonterminalId> {
    grammar.user_nonterminals().filter(|&nonterminal| !grammar[nonterminal].productions.is_empty()).collect()
}
