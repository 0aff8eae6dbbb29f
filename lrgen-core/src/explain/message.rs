//! The words of a conflict's error.

use super::draw::{derivations, line, name, sentences};
use super::group::{Conflict, Group, Mistake};
use super::machine::Step;
use super::parse::Parse;
use super::{Evidence, Example};
use crate::analysis::Analysis;
use crate::automaton::Algorithm;
use crate::diagnostic::Diagnostic;
use crate::grammar::Symbol;
use crate::ids::{ProductionId, TerminalId};
use crate::spec::{NonterminalKind, Spec};

/// The most names in a list.
const LISTED: usize = 6;

/// The error for `group`, on the example of `conflict`, without its help.
pub fn error(
    analysis: &Analysis,
    group: &Group,
    lookahead: &[TerminalId],
    conflict: Conflict,
    evidence: Option<&Evidence>,
) -> Diagnostic {
    let (spec, algorithm) = (&analysis.spec, analysis.table.automaton.algorithm);
    let weak = group.mistake == Mistake::WeakAlgorithm;
    let verdict = match evidence {
        _ if weak => format!(": {algorithm} is too weak for this grammar"),
        Some(Evidence::Ambiguous(..)) => ": the grammar is ambiguous".into(),
        Some(Evidence::SharedPrefix(_)) => ": one token of lookahead cannot decide".into(),
        Some(Evidence::Apart(_)) | None => String::new(),
    };
    let (kind, place) = (conflict.kind().name(), spec.origin(conflict.reduce).place);
    let mut error = Diagnostic::error(place, format!("{kind} conflict on {}{verdict}", terminals(spec, lookahead)));

    let parses = evidence.map_or([None, None], Evidence::parses);
    let shifter = parses[1].and_then(|parse| match *parse.steps.get(parse.nodes.get(parse.decision)?.parent)? {
        Step::Reduce(production) if conflict.rival.is_none() => Some(production),
        _ => None,
    });
    let (competitor, next) = (shifter.or(conflict.competitor(analysis)), terminals(spec, &[conflict.terminal]));
    let rival = match competitor {
        None => "accept the input".into(),
        Some(other) if conflict.rival.is_some() => reduction(spec, other),
        Some(other) => format!("shift {next} as part of {}", production(spec, other)),
    };
    let actions = [reduction(spec, conflict.reduce), rival];
    if let Some(other) = competitor.filter(|&other| spec.origin(other).place != place) {
        let verb = if conflict.rival.is_some() { "be reduced" } else { "shift it" };
        let text = format!("the other side of the conflict on {next}: this would {verb}");
        error = error.related(spec.origin(other).place, text);
    }

    let found: Vec<&Parse> = parses.iter().flatten().copied().collect();
    let examples: Vec<Example> = found.iter().map(|parse| parse.example()).collect();
    let drawings = derivations(spec, &found, matches!(evidence, Some(Evidence::Ambiguous(..))));
    let [reduce, rival] = &actions;
    error.notes = match evidence {
        Some(Evidence::Ambiguous(..)) => vec![
            format!("this input can be read in two ways:{}", sentences(spec, &examples[..1])),
            format!("at the •, the parser can {reduce}:{}", drawings[0]),
            format!("or it can {rival}:{}", drawings[1]),
        ],
        Some(Evidence::SharedPrefix(_)) => vec![
            format!(
                "at the •, the parser sees only {next}, and cannot tell these apart:{}",
                sentences(spec, &examples)
            ),
            format!("for the first it must {reduce}:{}", drawings[0]),
            format!("for the second it must {rival}:{}", drawings[1]),
            "no ambiguity was found: the grammar may only need to see further ahead".into(),
        ],
        _ if found.len() == 2 => vec![
            format!("the parser needs a different action at each •:{}", sentences(spec, &examples)),
            format!("for the first it must {reduce}:{}", drawings[0]),
            format!("for the second it must {rival}:{}", drawings[1]),
        ],
        _ => vec![format!("before {next}, the parser can:{}{}", line(reduce), line(&format!("or {rival}")))],
    };
    if let [only] = &drawings[..] {
        let action = &actions[usize::from(parses[0].is_none())];
        error.notes.push(format!("in this input it must {action}:{}\n{only}", sentences(spec, &examples)));
    }
    if weak {
        error.notes.push(weakness(spec, algorithm, conflict));
    } else if let Some(Evidence::Apart(_)) = evidence {
        error.notes.push("no short input was found for which both actions are open, given the precedence".into());
    }
    if group.conflicts.len() > 1 {
        let mut places: Vec<_> = group.conflicts.iter().map(|conflict| spec.origin(conflict.reduce).place).collect();
        places.dedup();
        let others = match places.len() - 1 {
            0 => String::new(),
            1 => ", in this alternative and one other".into(),
            others => format!(", in this alternative and {others} others"),
        };
        error.notes.push(format!("this error stands for {} conflicts with one cause{others}", group.conflicts.len()));
    }
    error
}

fn weakness(spec: &Spec, algorithm: Algorithm, conflict: Conflict) -> String {
    let rule = name(spec, Symbol::Nonterminal(spec.grammar[conflict.reduce].lhs));
    match algorithm {
        Algorithm::Lr0 => "LR(0) must choose without looking at the next token".into(),
        Algorithm::Slr => {
            format!(
                "SLR(1) reduces on every token that follows `{rule}` anywhere (its FOLLOW set), whatever came before"
            )
        }
        _ => format!("{algorithm} merges the states that these inputs lead to, and so forgets how they began"),
    }
}

fn reduction(spec: &Spec, id: ProductionId) -> String {
    let (lhs, rhs) = (spec.grammar[id].lhs, &spec.grammar[id].rhs);
    match spec.nonterminals[lhs.index()].kind {
        NonterminalKind::MidRuleAction => "run the action in the middle of this alternative".into(),
        NonterminalKind::Repetition if rhs.is_empty() => format!("take `{}` to be empty", spec.grammar[lhs].name),
        NonterminalKind::Repetition if rhs[0] == Symbol::Nonterminal(lhs) => {
            format!("reduce one more item of `{}`", spec.grammar[lhs].name)
        }
        NonterminalKind::Repetition => format!("reduce the first item of `{}`", spec.grammar[lhs].name),
        NonterminalKind::Rule | NonterminalKind::Instance => format!("reduce {}", production(spec, id)),
    }
}

/// `` `S -> k v` (with `$(w)?` absent) ``.
pub fn production(spec: &Spec, id: ProductionId) -> String {
    let (lhs, rhs) = (spec.grammar[id].lhs, &spec.grammar[id].rhs);
    let rule = &spec.grammar[lhs].name;
    if spec.nonterminals[lhs.index()].kind == NonterminalKind::Repetition {
        return format!("`{rule}`");
    }
    let names: Vec<&str> = rhs.iter().map(|&symbol| name(spec, symbol)).collect();
    let text = format!("`{rule} -> {}`", if rhs.is_empty() { "ε".into() } else { names.join(" ") });
    match &spec.origin(id).absent[..] {
        [] => text,
        absent => format!("{text} (with {} absent)", list(absent.iter().map(|group| format!("`{group}`")).collect())),
    }
}

pub fn terminals(spec: &Spec, terminals: &[TerminalId]) -> String {
    let show = |&terminal: &TerminalId| match terminal {
        TerminalId::END => "the end of input".into(),
        _ => format!("`{}`", spec.grammar[terminal].name),
    };
    list(terminals.iter().map(show).collect())
}

/// `a, b and c`, cut short if it is long.
pub fn list(mut names: Vec<String>) -> String {
    if names.len() > LISTED {
        let more = format!("{} more", names.len() - (LISTED - 1));
        names.truncate(LISTED - 1);
        names.push(more);
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}
