//! Floyd's operator-precedence relations (1963), with yacc's declarations to settle clashes.

use lrgen_core::bitset::TerminalSet;
use lrgen_core::diagnostic::Diagnostic;
use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::graph::close_sets;
use lrgen_core::ids::{NonterminalId, ProductionId, TerminalId};
use lrgen_core::sets::Sets;
use lrgen_core::spec::Spec;
use lrgen_core::table::resolve::{Choice, Settlement, resolve};

use super::column_terminals;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Yields,
    Equals,
    Takes,
}

impl Relation {
    const ALL: [Self; 3] = [Self::Yields, Self::Equals, Self::Takes];

    pub fn sign(self) -> &'static str {
        ["⋖", "≐", "⋗"][self as usize]
    }

    pub fn ascii(self) -> &'static str {
        ["<", "=", ">"][self as usize]
    }
}

/// A production that an operator grammar may not have.
pub enum Obstacle {
    Empty(ProductionId),
    Adjacent(ProductionId, NonterminalId, NonterminalId),
    /// Only yacc can write one.
    EndOfInput(ProductionId),
}

impl Obstacle {
    fn find(grammar: &Grammar, production: ProductionId) -> Option<Self> {
        let rhs = &grammar[production].rhs;
        let adjacent = rhs.windows(2).find_map(|pair| match *pair {
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => Some(Self::Adjacent(production, left, right)),
            _ => None,
        });
        adjacent
            .or(rhs.is_empty().then_some(Self::Empty(production)))
            .or(rhs.contains(&Symbol::Terminal(TerminalId::END)).then_some(Self::EndOfInput(production)))
    }

    fn production(&self) -> ProductionId {
        let (Self::Empty(production) | Self::Adjacent(production, ..) | Self::EndOfInput(production)) = self;
        *production
    }

    pub fn show(&self, grammar: &Grammar) -> String {
        let fault = match *self {
            Self::Empty(_) => "is empty".into(),
            Self::Adjacent(_, left, right) => {
                format!("has the nonterminals `{}` and `{}` side by side", grammar[left].name, grammar[right].name)
            }
            Self::EndOfInput(_) => "contains the end of input".into(),
        };
        format!("not an operator grammar: `{}` {fault}", grammar.show_production(self.production()))
    }

    pub fn diagnostic(&self, spec: &Spec) -> Diagnostic {
        Diagnostic::error(spec.origin(self.production()).place, self.show(&spec.grammar))
    }
}

/// Two terminals that stand in several relations.
pub struct Clash {
    pub left: TerminalId,
    pub right: TerminalId,
    pub relations: Vec<Relation>,
    pub settled: Option<Settlement>,
}

impl Clash {
    /// `` `+ ⋖ *` and `+ ⋗ *` ``.
    pub fn show(&self, grammar: &Grammar) -> String {
        let (left, right) = (&grammar[self.left].name, &grammar[self.right].name);
        let shown: Vec<_> =
            self.relations.iter().map(|relation| format!("`{left} {} {right}`", relation.sign())).collect();
        shown.join(" and ")
    }
}

pub struct Relations {
    /// For each nonterminal, the terminals that come first in what it derives, if nonterminals are ignored.
    pub leading: Vec<TerminalSet>,
    /// The same, for those that come last.
    pub trailing: Vec<TerminalSet>,
    /// For each relation and left terminal, the right terminals, once clashes are settled.
    related: [Vec<TerminalSet>; 3],
    pub clashes: Vec<Clash>,
}

impl Relations {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Result<Self, Obstacle> {
        let productions = grammar.user_productions();
        if let Some(obstacle) = productions.iter().find_map(|&production| Obstacle::find(grammar, production)) {
            return Err(obstacle);
        }
        let mut this = Self {
            leading: outermost(grammar, |rhs| [rhs.first(), rhs.get(1)]),
            trailing: outermost(grammar, |rhs| [rhs.last(), rhs.iter().nth_back(1)]),
            related: Relation::ALL.map(|_| vec![grammar.no_terminals(); grammar.terminals.len()]),
            clashes: Vec::new(),
        };
        let end = Symbol::Terminal(TerminalId::END);
        for start in grammar.start_symbols() {
            this.relate(&[end, Symbol::Nonterminal(start)]);
            this.relate(&[Symbol::Nonterminal(start), end]);
        }
        // The productions that each terminal is the last of: `a ⋗ b` says to reduce one of `a`'s.
        let mut ended_by = vec![Vec::new(); grammar.terminals.len()];
        for &production in &productions {
            let rhs = &grammar[production].rhs;
            this.relate(rhs);
            if let [.., Symbol::Terminal(last)] | [.., Symbol::Terminal(last), _] = rhs[..] {
                ended_by[last.index()].push(production);
            }
        }
        let terminals = column_terminals(grammar);
        for (&left, &right) in terminals.iter().flat_map(|left| terminals.iter().map(move |right| (left, right))) {
            let may_precede = |production: &ProductionId| sets.follow[grammar[*production].lhs.index()].contains(right);
            this.settle(grammar, left, right, ended_by[left.index()].iter().copied().filter(may_precede));
        }
        Ok(this)
    }

    /// More than one is an unsettled clash.
    pub fn between(&self, left: TerminalId, right: TerminalId) -> impl Iterator<Item = Relation> {
        Relation::ALL.into_iter().filter(move |&relation| self.related[relation as usize][left.index()].contains(right))
    }

    fn relate(&mut self, symbols: &[Symbol]) {
        use Symbol::{Nonterminal, Terminal};
        let [yields, equals, takes] = &mut self.related;
        for rest in (0..symbols.len()).map(|index| &symbols[index..]) {
            if let [Terminal(left), Terminal(right), ..] | [Terminal(left), Nonterminal(_), Terminal(right), ..] = *rest
            {
                equals[left.index()].insert(right);
            }
            match *rest {
                [Terminal(left), Nonterminal(inner), ..] => {
                    _ = yields[left.index()].union_with(&self.leading[inner.index()])
                }
                [Nonterminal(inner), Terminal(right), ..] => {
                    self.trailing[inner.index()].iter().for_each(|left| takes[left.index()].insert(right));
                }
                _ => {}
            }
        }
    }

    /// A clash with `⋗` is a shift/reduce conflict. It is settled if the declarations say the same
    /// of every production that `⋗` might reduce, and one relation at most is left.
    fn settle(
        &mut self,
        grammar: &Grammar,
        left: TerminalId,
        right: TerminalId,
        reductions: impl Iterator<Item = ProductionId>,
    ) {
        let relations: Vec<Relation> = self.between(left, right).collect();
        if relations.len() < 2 {
            return;
        }
        let losers = |settlement: Settlement| match settlement.winner {
            Choice::Shift => &Relation::ALL[2..],
            Choice::Reduce(_) => &Relation::ALL[..2],
            Choice::Error => &Relation::ALL[..],
        };
        let mut verdicts = reductions.map(|production| resolve(grammar, right, true, &[production]).settlements.pop());
        let settled = verdicts.next().flatten().filter(|&first| {
            verdicts.all(|verdict| verdict.map(losers) == Some(losers(first)))
                && relations.iter().filter(|relation| !losers(first).contains(relation)).count() <= 1
        });
        for &loser in settled.into_iter().flat_map(losers) {
            self.related[loser as usize][left.index()].0.remove(right.index());
        }
        self.clashes.push(Clash { left, right, relations, settled });
    }
}

/// LEADING or TRAILING, given the two symbols at that end of a production, the outer one first.
fn outermost(grammar: &Grammar, end: fn(&[Symbol]) -> [Option<&Symbol>; 2]) -> Vec<TerminalSet> {
    let mut sets = vec![grammar.no_terminals(); grammar.nonterminals.len()];
    let mut includes = vec![Vec::new(); sets.len()];
    for production in grammar.user_productions() {
        let lhs = grammar[production].lhs.index();
        for &symbol in end(&grammar[production].rhs).into_iter().flatten() {
            match symbol {
                Symbol::Nonterminal(inner) => includes[lhs].push(inner.0),
                Symbol::Terminal(terminal) => {
                    sets[lhs].insert(terminal);
                    break;
                }
            }
        }
    }
    close_sets(&includes, &mut sets);
    sets
}
