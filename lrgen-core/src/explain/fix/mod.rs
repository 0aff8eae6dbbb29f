//! Finds what to paste. A fix is offered only if the rebuilt table has lost the conflicts that it
//! is for, has gained none, and still settles everything else as before.

mod precedence;
mod trial;

use std::collections::HashSet;

use self::precedence::Proposal;
use self::trial::{Signature, Trial};
use super::draw::{line, words};
use super::evidence::Pair;
use super::group::{Conflict, Group, Mistake};
use super::message::{list, production};
use super::parse::Parse;
use super::queue::Budget;
use crate::analysis::Analysis;
use crate::automaton::Algorithm;
use crate::grammar::Symbol;
use crate::ids::{NonterminalId, ProductionId, TerminalId};
use crate::spec::{Dialect, NonterminalKind, Spec};
use crate::table::Table;
use crate::table::interpret::{Interpreter, Outcome};
use crate::table::resolve::resolve;

/// For all trials together, in about the transitions of the automata built.
const TRIAL_STEPS: usize = 150_000;
/// How often inlining may push a conflict up into the rules that use the inlined ones.
const INLINE_ROUNDS: usize = 3;
/// The most terminals that the `%shift` or `%reduce` of one fix may name.
const MAX_ANNOTATIONS: usize = 24;

pub fn algorithm(spec: &Spec, cure: Algorithm) -> String {
    let (keyword, start) = (cure.keyword(), format!("{cure} is the weakest algorithm without this conflict"));
    match spec.dialect {
        Dialect::Macro => format!("{start}:{}", line(&format!("%algorithm {keyword};"))),
        Dialect::Yacc if cure == Algorithm::Slr => format!("{start}: pass `--algorithm {keyword}`"),
        Dialect::Yacc => format!("{start}:{}", line(&format!("%define lr.type {keyword}"))),
    }
}

pub struct Fixer<'a> {
    analysis: &'a Analysis,
    unchanged: Trial<'a>,
    /// The conflicts of the table, and of those the ones to be fixed now.
    all: HashSet<Signature>,
    own: HashSet<Signature>,
    budget: Budget,
}

impl<'a> Fixer<'a> {
    pub fn new(analysis: &'a Analysis, conflicts: &[Conflict]) -> Self {
        let (unchanged, mut all) = (Trial::new(&analysis.spec), HashSet::new());
        conflicts.iter().for_each(|&conflict| _ = all.insert(unchanged.signature(conflict)));
        Self { analysis, unchanged, all, own: HashSet::new(), budget: Budget(TRIAL_STEPS) }
    }

    /// The fixes for `group`, or else general advice. `readings` are two of one sentence, and
    /// `needs` are sentences that need one action each.
    pub fn helps(&mut self, group: &Group, readings: Option<&Pair>, needs: Option<&Pair>) -> Vec<String> {
        self.own.clear();
        group.conflicts.iter().for_each(|&conflict| _ = self.own.insert(self.unchanged.signature(conflict)));
        let conflicts = &group.conflicts[..];
        let complete = match group.mistake {
            Mistake::Operators => self.order_operators(conflicts),
            _ if readings.is_none() => self.delay_decision(conflicts),
            _ => self.remove_duplicate(conflicts[0]),
        };
        if let Some(help) = complete {
            return vec![help];
        }
        let shifts = conflicts[0].rival.is_none();
        let Some(readings) = readings else {
            let mut helps =
                vec!["change the rules so that nothing must be finished before the token that decides".into()];
            if shifts && let Some((advice, trial, table)) = self.choose(conflicts, 1) {
                helps.push(format!("or, to always shift, {advice}{}", loss(&trial, &table, needs)));
            }
            return helps;
        };
        let mut helps = Vec::new();
        for side in if shifts { [1, 0] } else { [0, 1] } {
            if let Some((advice, trial, table)) = self.choose(conflicts, side)
                && replays(&trial, &table, &readings[side])
            {
                let loss = loss(&trial, &table, needs);
                helps.push(format!("to take the {} reading, {advice}{loss}", ["first", "second"][side]));
                // The longest match is nearly always what is meant.
                if side == 1 && shifts && loss.is_empty() {
                    return helps;
                }
            }
        }
        helps.insert(0, "change the rules so that only one reading matches this input".into());
        helps.iter_mut().skip(1).for_each(|help| help.insert_str(0, "or, "));
        helps
    }

    /// Drops an alternative whose only production another alternative also has.
    fn remove_duplicate(&mut self, conflict: Conflict) -> Option<String> {
        let (spec, pair) = (&self.analysis.spec, [conflict.rival?, conflict.reduce]);
        let [one, other] = pair.map(|id| &spec.grammar[id]);
        let is_alone = |id: &ProductionId| {
            let place = spec.origin(*id).place;
            spec.productions.iter().filter(|origin| origin.place == place).count() == 1
        };
        let mut trial = (one.lhs == other.lhs && one.rhs == other.rhs).then(|| self.trial())??;
        let duplicate = pair.into_iter().find(is_alone)?;
        trial.grammar.nonterminals[one.lhs.index()].productions.retain(|&id| id != duplicate);
        self.verify(&trial, false)?;
        let which = if duplicate == conflict.reduce { "this" } else { "the other" };
        Some(format!("remove {which} alternative, {}: it adds nothing to the language", production(spec, duplicate)))
    }

    /// Precedence, after inlining any rule that hides the operators from it.
    fn order_operators(&mut self, conflicts: &[Conflict]) -> Option<String> {
        let grammar = &self.analysis.spec.grammar;
        let mut rules = Vec::new();
        for conflict in conflicts.iter().filter(|conflict| grammar[conflict.reduce].precedence_terminal().is_none()) {
            let rhs = &grammar[conflict.reduce].rhs;
            for symbol in rhs.iter().filter(|&symbol| Some(symbol) != rhs.last()) {
                let is_token = |id: &ProductionId| {
                    matches!(grammar[*id].rhs[..], [Symbol::Terminal(_)] | [Symbol::Terminal(_), Symbol::Terminal(_)])
                };
                if let Symbol::Nonterminal(rule) = *symbol
                    && !rules.contains(&rule)
                    && grammar[rule].productions.iter().all(is_token)
                {
                    rules.push(rule);
                }
            }
        }
        let (mut text, mut trial, mut left) = (String::new(), self.trial()?, conflicts.to_vec());
        if !rules.is_empty() {
            trial = self.inline(&mut rules)?;
            left = self.rebuild(&trial)?.1;
            text =
                format!("precedence applies only to the tokens of the alternative itself: {}", self.inlining(&rules));
            if left.is_empty() {
                return Some(text);
            }
            text += "\nthen, ";
        }
        let proposal = Proposal::for_operators(trial, &left)?;
        self.verify(&proposal.trial, rules.is_empty())?;
        let order = "later lines bind tighter, and `%left` groups from the left; check that this is the order you mean";
        Some(format!("{text}to say which operator goes first, {}\n{order}", proposal.advice()))
    }

    /// Inlining, which turns a reduction that comes too early into none at all.
    fn delay_decision(&mut self, conflicts: &[Conflict]) -> Option<String> {
        let (mut rules, mut trial, mut left) = (Vec::new(), self.trial()?, conflicts.to_vec());
        for _ in 0..INLINE_ROUNDS {
            for reduced in left.iter().flat_map(|conflict| [Some(conflict.reduce), conflict.rival]).flatten() {
                if !rules.contains(&trial.grammar[reduced].lhs) {
                    rules.push(trial.grammar[reduced].lhs);
                }
            }
            trial = self.inline(&mut rules)?;
            left = self.rebuild(&trial)?.1;
            if left.is_empty() {
                return Some(format!("to put off the decision, {}", self.inlining(&rules)));
            }
        }
        None
    }

    /// Inlines `rules`, to which it adds the other instances of their templates.
    fn inline(&mut self, rules: &mut Vec<NonterminalId>) -> Option<Trial<'a>> {
        let spec = &self.analysis.spec;
        let (mut trial, mut done) = (self.trial()?, 0);
        while let Some(&rule) = rules.get(done) {
            match spec.nonterminals[rule.index()].kind {
                NonterminalKind::Repetition => return None,
                NonterminalKind::Instance => {
                    for other in spec.grammar.user_nonterminals() {
                        if rule_name(spec, other) == rule_name(spec, rule) && !rules.contains(&other) {
                            rules.push(other);
                        }
                    }
                }
                NonterminalKind::Rule | NonterminalKind::MidRuleAction => {}
            }
            self.budget.spend(trial.grammar.items.len() / 4)?;
            trial = trial.inlined(rule)?;
            done += 1;
        }
        Some(trial)
    }

    fn inlining(&self, rules: &[NonterminalId]) -> String {
        let spec = &self.analysis.spec;
        let (mut names, mut actions) = (Vec::new(), 0);
        for &rule in rules {
            let name = format!("`{}`", rule_name(spec, rule));
            if spec.nonterminals[rule.index()].kind == NonterminalKind::MidRuleAction {
                actions += 1;
            } else if !names.contains(&name) {
                names.push(name);
            }
        }
        let (count, last) = (names.len(), names.pop().unwrap_or_default());
        let names = if count > 1 { format!("{} and {last}", names.join(", ")) } else { last };
        let mut steps = Vec::new();
        match (spec.dialect, count) {
            (_, 0) => {}
            (Dialect::Macro, 1) => steps.push(format!("write `%inline` before the rule {names}")),
            (Dialect::Macro, _) => steps.push(format!("write `%inline` before the rules {names}")),
            (Dialect::Yacc, _) => steps.push(format!("replace each use of {names} with its alternatives")),
        }
        match actions {
            0 => {}
            1 => steps.push("move the mid-rule action to the end of its alternative".into()),
            _ => steps.push("move the mid-rule actions to the ends of their alternatives".into()),
        }
        list(steps)
    }

    /// Settles every conflict for the reduction (`side` 0) or for its rival, and says how.
    fn choose(&mut self, conflicts: &[Conflict], side: usize) -> Option<(String, Trial<'a>, Table)> {
        let (spec, mut trial) = (&self.analysis.spec, self.trial()?);
        let shift = side == 1 && conflicts[0].rival.is_none();
        let mut named: Vec<(ProductionId, Vec<TerminalId>)> = Vec::new();
        let mut count = 0;
        for conflict in conflicts {
            let id = conflict.rival.filter(|_| side == 1).unwrap_or(conflict.reduce);
            let index = named.iter().position(|entry| trial.place(entry.0) == trial.place(id)).unwrap_or_else(|| {
                named.push((id, Vec::new()));
                named.len() - 1
            });
            if !named[index].1.contains(&conflict.terminal) {
                named[index].1.push(conflict.terminal);
                count += 1;
            }
            // Neither a helper rule nor the end of input can be written.
            let kind = spec.nonterminals[spec.grammar[id].lhs.index()].kind;
            let is_helper = matches!(kind, NonterminalKind::Repetition | NonterminalKind::MidRuleAction);
            if is_helper || conflict.terminal == TerminalId::END || count > MAX_ANNOTATIONS {
                return None;
            }
        }
        let advice = if spec.dialect == Dialect::Macro {
            let mut edits = Vec::new();
            for (id, terminals) in &named {
                trial.edit(*id, &|it| if shift { &mut it.shift_on } else { &mut it.reduce_on }.extend(terminals));
                let words: Vec<&str> =
                    terminals.iter().map(|it| spec.terminals[it.index()].spelling.as_str()).collect();
                let directive = if shift { "%shift" } else { "%reduce" };
                edits.push(format!("`{directive} {}` after the symbols of {}", words.join(" "), production(spec, *id)));
            }
            format!("write {}", edits.join("\nand "))
        } else if shift {
            let proposal = Proposal::for_shift(trial, conflicts);
            let advice = proposal.advice();
            trial = proposal.trial;
            advice
        } else {
            return None;
        };
        let table = self.verify(&trial, true)?;
        Some((advice, trial, table))
    }

    fn trial(&mut self) -> Option<Trial<'a>> {
        self.budget.spend(1 + self.unchanged.grammar.items.len() / 16)?;
        Some(self.unchanged.clone())
    }

    /// The trial's table, and those of its conflicts that should have gone, or that are new.
    fn rebuild(&mut self, trial: &Trial) -> Option<(Table, Vec<Conflict>)> {
        let table = trial.build(self.analysis, &mut self.budget)?;
        let mut conflicts = Conflict::all(&table);
        conflicts.retain(|&it| self.own.contains(&trial.signature(it)) || !self.all.contains(&trial.signature(it)));
        Some((table, conflicts))
    }

    /// The trial's table, if it is a fix. With the `same_rules`, it must unsettle nothing.
    fn verify(&mut self, trial: &Trial, same_rules: bool) -> Option<Table> {
        let table = &self.analysis.table;
        for contest in table.contests().filter(|contest| same_rules && !contest.resolution.is_conflict()) {
            let (state, terminal) = (&table.automaton[contest.state], contest.terminal);
            let open = state.reductions.iter().filter(|reduction| reduction.lookahead.contains(terminal));
            let reductions: Vec<ProductionId> = open.map(|reduction| reduction.production).collect();
            let now = resolve(&trial.grammar, terminal, state.shift(terminal).is_some(), &reductions);
            if now.choice != contest.resolution.choice && !table.is_accepting(contest.state) {
                return None;
            }
        }
        let (table, left) = self.rebuild(trial)?;
        left.is_empty().then_some(table)
    }
}

/// The name at the head of a rule: a template's has no arguments.
fn rule_name(spec: &Spec, rule: NonterminalId) -> &str {
    let name = &spec.grammar[rule].name;
    name.split_once('<').map_or(name, |parts| parts.0)
}

fn replays(trial: &Trial, table: &Table, parse: &Parse) -> bool {
    Parse::replay(&trial.grammar, table, parse.start, parse.steps.clone(), parse.decision).is_some()
}

/// A warning, if the trial's parser rejects one of the sentences.
fn loss(trial: &Trial, table: &Table, sentences: Option<&Pair>) -> String {
    for parse in sentences.into_iter().flatten().filter(|parse| !replays(trial, table, parse)) {
        let sentence = parse.example().sentence;
        if let Outcome::Rejected { .. } = Interpreter::new(&trial.grammar, table, parse.start).run(&sentence) {
            let input = if sentence.is_empty() { "(the empty input)".into() } else { words(trial.spec, &sentence) };
            return format!("\nbut the parser then rejects valid input, such as:{}", line(&input));
        }
    }
    String::new()
}
