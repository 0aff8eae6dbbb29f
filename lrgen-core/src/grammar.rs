//! A plain context-free grammar with yacc's precedence: what every reader produces.

use std::ops::Index;

use crate::bitset::{BitSet, TerminalSet};
use crate::ids::{ItemId, NonterminalId, ProductionId, TerminalId};
use crate::sort;

/// The most productions that a grammar may have after lowering.
pub const MAX_PRODUCTIONS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Nonterminal(NonterminalId),
    Terminal(TerminalId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// `%precedence`: a tie stays a conflict.
    Unspecified,
}

impl Associativity {
    pub fn directive(self) -> &'static str {
        match self {
            Self::Left => "%left",
            Self::Right => "%right",
            Self::Nonassoc => "%nonassoc",
            Self::Unspecified => "%precedence",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: u32,
    pub associativity: Associativity,
}

#[derive(Clone, Debug)]
pub struct Terminal {
    /// As users see it, without quotes: `+`, `if`, `IDENT`.
    pub name: String,
    pub precedence: Option<Precedence>,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// As the user wrote it, also for a helper rule: `Expr`, `$(Expr),+`, `Parens<Expr>`.
    pub name: String,
    /// Its productions, less any that were dropped as useless.
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub lhs: NonterminalId,
    pub rhs: Vec<Symbol>,
    /// The terminal named by `%prec`.
    pub prec: Option<TerminalId>,
    /// Whether its last terminal stands in for a missing `%prec`. Only `%no-default-prec` says no.
    pub default_prec: bool,
    /// The terminals named by `%shift`.
    pub shift_on: Vec<TerminalId>,
    /// The terminals named by `%reduce`.
    pub reduce_on: Vec<TerminalId>,
}

impl Production {
    pub fn new(lhs: NonterminalId, rhs: Vec<Symbol>) -> Self {
        Self { lhs, rhs, prec: None, default_prec: true, shift_on: Vec::new(), reduce_on: Vec::new() }
    }

    /// The terminal whose precedence it has: that of `%prec`, else its last.
    pub fn precedence_terminal(&self) -> Option<TerminalId> {
        if self.prec.is_some() || !self.default_prec {
            return self.prec;
        }
        self.rhs.iter().rev().find_map(|symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        })
    }
}

/// A production with a dot in it.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub production: ProductionId,
    pub dot: u32,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
}

/// Collects symbols and productions for a [`Grammar`].
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    /// Starts with `$` and `error`.
    pub terminals: Vec<Terminal>,
    pub nonterminals: Vec<String>,
    /// The first of these becomes production 1.
    pub productions: Vec<Production>,
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        let mut builder = Self { terminals: Vec::new(), nonterminals: Vec::new(), productions: Vec::new() };
        builder.terminal("$");
        builder.terminal("error");
        builder
    }
}

impl GrammarBuilder {
    pub fn terminal(&mut self, name: impl Into<String>) -> TerminalId {
        self.terminals.push(Terminal { name: name.into(), precedence: None });
        TerminalId::new(self.terminals.len() - 1)
    }

    pub fn nonterminal(&mut self, name: impl Into<String>) -> NonterminalId {
        self.nonterminals.push(name.into());
        NonterminalId::new(self.nonterminals.len() - 1)
    }

    /// Augments the grammar with `S' -> S` for each of `starts`, of which there is at least one.
    pub fn finish(mut self, starts: &[NonterminalId]) -> Grammar {
        let mut start_productions = Vec::new();
        for (index, &start) in starts.iter().enumerate() {
            let lhs = self.nonterminal(format!("{}'", self.nonterminals[start.index()]));
            let position = if index == 0 { 0 } else { self.productions.len() };
            self.productions.insert(position, Production::new(lhs, vec![Symbol::Nonterminal(start)]));
            start_productions.push(ProductionId::new(position));
        }
        let mut grammar = Grammar {
            terminals: self.terminals,
            nonterminals: (self.nonterminals.into_iter())
                .map(|name| Nonterminal { name, productions: Vec::new() })
                .collect(),
            productions: self.productions,
            start_productions,
            items: Vec::new(),
            first_items: Vec::new(),
        };
        for (index, production) in grammar.productions.iter().enumerate() {
            let id = ProductionId::new(index);
            grammar.nonterminals[production.lhs.index()].productions.push(id);
            grammar.first_items.push(ItemId::new(grammar.items.len()));
            for dot in 0..=production.rhs.len() {
                grammar.items.push(Item { production: id, dot: dot as u32, next: production.rhs.get(dot).copied() });
            }
        }
        grammar
    }
}

/// An augmented grammar. Index it with any id but a state's.
///
/// Precedence, `prec`, `shift_on` and `reduce_on` may be changed in place; a change of symbols
/// needs a new [`GrammarBuilder`].
#[derive(Clone, Debug)]
pub struct Grammar {
    pub terminals: Vec<Terminal>,
    /// The augmented start symbols come last.
    pub nonterminals: Vec<Nonterminal>,
    /// Useless productions keep their place, so that numbers follow the source.
    pub productions: Vec<Production>,
    /// `S' -> S` for each start symbol.
    pub start_productions: Vec<ProductionId>,
    pub items: Vec<Item>,
    first_items: Vec<ItemId>,
}

impl Grammar {
    /// The item of `production` with the dot at the far left.
    #[inline(always)]
    pub fn first_item(&self, production: ProductionId) -> ItemId {
        self.first_items[production.index()]
    }

    /// The symbols from the dot on.
    pub fn after_dot(&self, item: ItemId) -> &[Symbol] {
        let item = self[item];
        &self[item.production].rhs[item.dot as usize..]
    }

    pub fn start_symbols(&self) -> impl Iterator<Item = NonterminalId> + '_ {
        self.start_productions.iter().filter_map(|&production| match self[production].rhs[0] {
            Symbol::Nonterminal(start) => Some(start),
            Symbol::Terminal(_) => None,
        })
    }

    /// Whether this is some `S' -> S`, whose reduction accepts.
    #[inline(always)]
    pub fn is_start_production(&self, production: ProductionId) -> bool {
        self[production].lhs.index() >= self.nonterminals.len() - self.start_productions.len()
    }

    /// The nonterminals, less the augmented start symbols.
    pub fn user_nonterminals(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.nonterminals.len() - self.start_productions.len()).map(NonterminalId::new)
    }

    /// The productions in order, less the augmenting and the dropped ones.
    pub fn user_productions(&self) -> Vec<ProductionId> {
        let mut live: Vec<ProductionId> =
            self.user_nonterminals().flat_map(|lhs| self[lhs].productions.iter().copied()).collect();
        sort::unique(&mut live);
        live
    }

    /// The terminals that some production contains.
    pub fn used_terminals(&self) -> TerminalSet {
        let mut used = self.no_terminals();
        for production in self.user_productions() {
            for &symbol in &self[production].rhs {
                if let Symbol::Terminal(terminal) = symbol {
                    used.insert(terminal);
                }
            }
        }
        used
    }

    /// The terminals of `set` in the order that users see: end of input comes last.
    pub fn in_display_order(&self, set: &TerminalSet) -> Vec<TerminalId> {
        let mut terminals: Vec<TerminalId> = set.iter().collect();
        if terminals.first() == Some(&TerminalId::END) {
            terminals.rotate_left(1);
        }
        terminals
    }

    pub fn no_terminals(&self) -> TerminalSet {
        TerminalSet(BitSet::new(self.terminals.len()))
    }

    pub fn precedence_of(&self, production: ProductionId) -> Option<Precedence> {
        self[self[production].precedence_terminal()?].precedence
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self[nonterminal].name,
        }
    }

    /// `E -> E + T`, or `E -> ε`.
    pub fn show_production(&self, production: ProductionId) -> String {
        let Production { lhs, rhs, .. } = &self[production];
        let names: Vec<&str> = rhs.iter().map(|&symbol| self.name(symbol)).collect();
        format!("{} -> {}", self[*lhs].name, if names.is_empty() { "ε".into() } else { names.join(" ") })
    }

    /// `E -> E • + T`.
    pub fn show_item(&self, item: ItemId) -> String {
        let Item { production, dot, .. } = self[item];
        let Production { lhs, rhs, .. } = &self[production];
        let mut names: Vec<&str> = rhs.iter().map(|&symbol| self.name(symbol)).collect();
        names.insert(dot as usize, "•");
        format!("{} -> {}", self[*lhs].name, names.join(" "))
    }
}

macro_rules! index_by {
    ($($id:ty => $field:ident: $output:ty;)*) => {$(
        impl Index<$id> for Grammar {
            type Output = $output;

            #[inline(always)]
            fn index(&self, id: $id) -> &$output {
                &self.$field.as_slice()[id.index()]
            }
        }
    )*};
}

index_by! {
    TerminalId => terminals: Terminal;
    NonterminalId => nonterminals: Nonterminal;
    ProductionId => productions: Production;
    ItemId => items: Item;
}
