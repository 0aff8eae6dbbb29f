//! Chooses among the actions that compete for one cell of the table.
//!
//! `%shift` and `%reduce` come first, then precedence as in yacc, then yacc's defaults: shift, or
//! else reduce the earliest production.

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar};
use crate::ids::{ProductionId, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    Shift,
    Reduce(ProductionId),
    Error,
}

/// What settled the contest of one reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// `%shift` or `%reduce` in the alternative.
    Annotation,
    /// The production and the terminal have different levels.
    Precedence,
    /// They have the same level.
    Associativity(Associativity),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settlement {
    pub production: ProductionId,
    pub winner: Choice,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolution {
    /// What the parser does.
    pub choice: Choice,
    /// Whether a shift is still in the contest after the declarations.
    pub shift: bool,
    /// The reductions that are.
    pub reductions: Vec<ProductionId>,
    pub settlements: Vec<Settlement>,
}

impl Resolution {
    /// One where a shift meets any reduction.
    pub fn shift_reduce(&self) -> usize {
        usize::from(self.shift && !self.reductions.is_empty())
    }

    /// One for each reduction after the first.
    pub fn reduce_reduce(&self) -> usize {
        self.reductions.len().saturating_sub(1)
    }

    pub fn is_conflict(&self) -> bool {
        self.shift_reduce() + self.reduce_reduce() > 0
    }
}

/// Resolves a cell of `terminal`. `reductions` is sorted. Accepting counts as a shift.
pub fn resolve(grammar: &Grammar, terminal: TerminalId, shift: bool, reductions: &[ProductionId]) -> Resolution {
    let mut result = Resolution { choice: Choice::Error, shift, reductions: Vec::new(), settlements: Vec::new() };
    let insists = |production: &ProductionId| grammar[*production].reduce_on.contains(&terminal);
    let mut forbidden = false;
    if reductions.iter().any(insists) {
        result.shift = false;
        result.reductions = reductions.iter().copied().filter(insists).collect();
        if shift || result.reductions.len() < reductions.len() {
            result.settlements.extend(result.reductions.iter().map(|&production| Settlement {
                production,
                winner: Choice::Reduce(production),
                reason: Reason::Annotation,
            }));
        }
    } else {
        for &production in reductions {
            let verdict = if shift && grammar[production].shift_on.contains(&terminal) {
                Some((Choice::Shift, Reason::Annotation))
            } else if result.shift {
                by_precedence(grammar, production, terminal)
            } else {
                None
            };
            let Some((winner, reason)) = verdict else {
                result.reductions.push(production);
                continue;
            };
            result.settlements.push(Settlement { production, winner, reason });
            match winner {
                Choice::Shift => continue,
                Choice::Reduce(_) => result.reductions.push(production),
                Choice::Error => forbidden = true,
            }
            result.shift = false;
        }
    }
    if result.shift {
        result.choice = Choice::Shift;
    } else if let (Some(&earliest), false) = (result.reductions.first(), forbidden) {
        result.choice = Choice::Reduce(earliest);
    }
    result
}

fn by_precedence(grammar: &Grammar, production: ProductionId, terminal: TerminalId) -> Option<(Choice, Reason)> {
    let next = grammar[terminal].precedence?;
    let winner = match grammar.precedence_of(production)?.level.cmp(&next.level) {
        Ordering::Greater => return Some((Choice::Reduce(production), Reason::Precedence)),
        Ordering::Less => return Some((Choice::Shift, Reason::Precedence)),
        Ordering::Equal => match next.associativity {
            Associativity::Left => Choice::Reduce(production),
            Associativity::Right => Choice::Shift,
            Associativity::Nonassoc => Choice::Error,
            Associativity::Unspecified => return None,
        },
    };
    Some((winner, Reason::Associativity(next.associativity)))
}
