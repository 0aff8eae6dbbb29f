//! Proposes precedence declarations, in the order that most languages use.

use super::trial::Trial;
use crate::explain::draw::line;
use crate::explain::group::Conflict;
use crate::explain::message::{list, production};
use crate::grammar::{Associativity, Precedence, Symbol, Terminal};
use crate::ids::{ProductionId, TerminalId};
use crate::sort;
use crate::spec::Dialect;

/// From loosest to tightest. The empty entries are the ranks named below.
const CUSTOM: [(Associativity, &str); 19] = {
    use Associativity::{Left, Right, Unspecified};
    [
        (Left, ";"),
        (Unspecified, ""),
        (Left, "|>"),
        (Left, ","),
        (Right, "= := += -= *= /= %= |= &= ^= <<= >>= //="),
        (Right, "? -> =>"),
        (Left, "|| or"),
        (Left, "&& and"),
        (Unspecified, "not"),
        (Left, "== != <> ~= < <= > >="),
        (Left, "|"),
        (Left, "&"),
        (Left, "<< >>"),
        (Left, ""),
        (Left, "+ - plus minus"),
        (Left, "* / % times star slash mul div mod"),
        (Unspecified, ""),
        (Right, "^ ** pow"),
        (Left, ""),
    ]
};
/// A form such as `let x = E in E`, which reaches as far right as it can.
const OPEN: usize = 1;
const INFIX: usize = 13;
const PREFIX: usize = 16;
const POSTFIX: usize = 18;

/// A longer block shows only the changes and the lines around them.
const WHOLE_BLOCK: usize = 12;

struct Level {
    associativity: Associativity,
    terminals: Vec<TerminalId>,
    /// Its index in [`CUSTOM`], where that is known.
    rank: Option<usize>,
    changed: bool,
}

/// The precedence declarations of a trial, as they are being edited.
pub struct Proposal<'a> {
    pub trial: Trial<'a>,
    levels: Vec<Level>,
    /// Each new name, and the alternatives that take it by `%prec`.
    tags: Vec<(TerminalId, Vec<ProductionId>)>,
    was_empty: bool,
}

impl<'a> Proposal<'a> {
    fn new(trial: Trial<'a>) -> Self {
        let mut declared: Vec<(u32, usize)> = Vec::new();
        for (index, terminal) in trial.grammar.terminals.iter().enumerate() {
            declared.extend(terminal.precedence.map(|precedence| (precedence.level, index)));
        }
        sort::unique(&mut declared);
        let mut levels = Vec::new();
        for same in declared.chunk_by(|left, right| left.0 == right.0) {
            let terminals: Vec<TerminalId> = same.iter().map(|entry| TerminalId::new(entry.1)).collect();
            let rank = terminals.iter().find_map(|&terminal| custom(&trial.grammar[terminal].name));
            let associativity =
                trial.grammar[terminals[0]].precedence.map_or(Associativity::Left, |it| it.associativity);
            levels.push(Level { associativity, terminals, rank, changed: false });
        }
        Self { was_empty: levels.is_empty(), trial, levels, tags: Vec::new() }
    }

    /// Gives a level to each operator of `conflicts` that lacks one.
    pub fn for_operators(trial: Trial<'a>, conflicts: &[Conflict]) -> Option<Self> {
        let mut proposal = Self::new(trial);
        let mut productions: Vec<ProductionId> = conflicts.iter().map(|conflict| conflict.reduce).collect();
        sort::unique(&mut productions);
        let mut lookahead = proposal.trial.grammar.no_terminals();
        conflicts.iter().for_each(|conflict| lookahead.insert(conflict.terminal));
        // Infix operators come first, since the other forms may share their terminals.
        for &id in &productions {
            let production = &proposal.trial.grammar[id];
            if let ([Symbol::Nonterminal(_), Symbol::Terminal(first), ..], Some(own)) =
                (&production.rhs[..], production.precedence_terminal())
            {
                let (first, rank) = (*first, custom(&proposal.trial.grammar[*first].name).unwrap_or(INFIX));
                proposal.declare(first, rank);
                proposal.declare(own, rank);
            }
        }
        for terminal in lookahead.iter() {
            let name = &proposal.trial.grammar[terminal].name;
            proposal.declare(terminal, custom(name).filter(|_| name != "?").unwrap_or(POSTFIX));
        }
        for &id in &productions {
            let grammar = &proposal.trial.grammar;
            match (&grammar[id].rhs[..], grammar[id].precedence_terminal()) {
                ([first, .., last], None) if first != last => proposal.tag(id, "LOOSE", OPEN),
                ([_, _], None) => proposal.tag(id, "APPLY", POSTFIX),
                (_, None) => return None,
                ([Symbol::Terminal(_), _], Some(own)) if lookahead.contains(own) => proposal.tag(id, "UNARY", PREFIX),
                ([Symbol::Terminal(_), _], Some(own)) if !grammar[own].name.starts_with(char::is_alphabetic) => {
                    proposal.declare(own, PREFIX);
                }
                (_, Some(own)) => proposal.declare(own, custom(&grammar[own].name).unwrap_or(OPEN)),
            }
        }
        // `%precedence` leaves a tie open.
        for &id in &productions {
            let level = proposal.level_of(proposal.trial.grammar[id].precedence_terminal()?)?;
            let level = &mut proposal.levels[level];
            if level.associativity == Associativity::Unspecified
                && level.terminals.iter().any(|&it| lookahead.contains(it))
            {
                (level.associativity, level.changed) = (Associativity::Left, true);
            }
        }
        Some(proposal.applied())
    }

    /// Yacc's way to say `%shift`: the productions bind more loosely than the lookaheads.
    pub fn for_shift(trial: Trial<'a>, conflicts: &[Conflict]) -> Self {
        let mut proposal = Self::new(trial);
        for conflict in conflicts {
            proposal.declare(conflict.terminal, POSTFIX);
        }
        for conflict in conflicts {
            proposal.tag(conflict.reduce, "LOWEST", 0);
        }
        for level in proposal.levels.iter_mut().filter(|level| level.changed) {
            level.associativity = Associativity::Unspecified;
        }
        proposal.applied()
    }

    fn level_of(&self, terminal: TerminalId) -> Option<usize> {
        self.levels.iter().position(|level| level.terminals.contains(&terminal))
    }

    fn declare(&mut self, terminal: TerminalId, rank: usize) {
        if self.level_of(terminal).is_some() {
            return;
        }
        let levels = &mut self.levels;
        let at = levels.iter().position(|level| level.rank == Some(rank)).unwrap_or_else(|| {
            let looser = levels.iter().rposition(|level| level.rank.is_some_and(|other| other < rank));
            let tighter = levels.iter().position(|level| level.rank > Some(rank)).unwrap_or(levels.len());
            let at = match looser {
                _ if rank == 0 => 0,
                Some(looser) if rank < PREFIX => looser + 1,
                _ => tighter,
            };
            let associativity = CUSTOM[rank].0;
            levels.insert(at, Level { associativity, terminals: Vec::new(), rank: Some(rank), changed: true });
            at
        });
        levels[at].terminals.push(terminal);
        levels[at].changed = true;
    }

    /// Gives the alternative of `production` a `%prec` with a new name, unless it has one.
    fn tag(&mut self, production: ProductionId, name: &str, rank: usize) {
        let grammar = &mut self.trial.grammar;
        if let Some(own) = grammar[production].prec {
            return self.declare(own, rank);
        }
        let known = self.tags.iter().position(|tag| grammar[tag.0].name.starts_with(name));
        let index = known.unwrap_or_else(|| {
            let mut name = name.to_owned();
            while grammar.terminals.iter().any(|it| it.name == name)
                || grammar.nonterminals.iter().any(|it| it.name == name)
            {
                name += "_OP";
            }
            self.tags.push((TerminalId::new(grammar.terminals.len()), Vec::new()));
            grammar.terminals.push(Terminal { name, precedence: None });
            self.tags.len() - 1
        });
        let tag = self.tags[index].0;
        self.tags[index].1.push(production);
        self.trial.edit(production, &|production| production.prec = Some(tag));
        self.declare(tag, rank);
    }

    fn applied(mut self) -> Self {
        for (level, &Level { associativity, ref terminals, .. }) in (1..).zip(&self.levels) {
            for terminal in terminals {
                self.trial.grammar.terminals[terminal.index()].precedence = Some(Precedence { level, associativity });
            }
        }
        self
    }

    /// What to write, as the end of a sentence that says why.
    pub fn advice(&self) -> String {
        let Trial { spec, grammar, hosts } = &self.trial;
        let mut text = String::from(match (self.was_empty, spec.dialect) {
            (true, Dialect::Macro) => "add these lines above the rules:",
            (true, Dialect::Yacc) => "add these lines above the first `%%`:",
            (false, _) => "make the precedence declarations read:",
        });
        for (index, level) in self.levels.iter().enumerate() {
            let near = &self.levels[index.saturating_sub(1)..self.levels.len().min(index + 2)];
            if self.levels.len() > WHOLE_BLOCK && !near.iter().any(|level| level.changed) {
                text += &if text.ends_with('…') { String::new() } else { line("…") };
                continue;
            }
            let mut words = vec![level.associativity.directive()];
            for &terminal in &level.terminals {
                words.push(spec.terminals.get(terminal.index()).map_or(&grammar[terminal].name, |it| &it.spelling));
            }
            let end = if spec.dialect == Dialect::Macro { ";" } else { "" };
            let mark = if level.changed && !self.was_empty { "  // changed" } else { "" };
            text += &line(&format!("{}{end}{mark}", words.join(" ")));
        }
        for (tag, tagged) in &self.tags {
            let alternatives = tagged.iter().map(|id| production(spec, hosts[id.index()])).collect();
            text += &format!("\nand write `%prec {}` at the end of {}", grammar[*tag].name, list(alternatives));
        }
        text
    }
}

fn custom(name: &str) -> Option<usize> {
    CUSTOM.iter().position(|entry| entry.1.split_whitespace().any(|known| known.eq_ignore_ascii_case(name)))
}
