//! The words of a conflict's error.

use super::draw::{derivations, line, name, sentences};
use super::group::{Conflict, Group, Mistake};
use super::parse::Parse;
use super::{Evidence, Example};
use crate::analysis::Analysis;
use crate::automaton::Algorithm;
use crate::diagnostic::{Diagnostic, Place};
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
    let parses = evidence.map_or([None, None], Evidence::parses);
    let shifter =
        parses[1].filter(|_| conflict.rival.is_none()).and_then(|parse| parse.productions_at_decision().next());
    let (competitor, next) = (shifter.or(conflict.competitor(analysis)), terminals(spec, &[conflict.terminal]));
    let own = place(spec, conflict.reduce, parses[0]);
    let message = format!("{} conflict on {}{verdict}", conflict.kind().name(), terminals(spec, lookahead));
    let mut error = Diagnostic::error(own, message);
    let mut actions = [reduction(spec, conflict.reduce), String::from("accept the input")];
    if let Some(other) = competitor {
        let (action, role) = match conflict.rival {
            Some(_) => (reduction(spec, other), "could be reduced instead"),
            None => (format!("read {next} as part of {} (shift)", production(spec, other)), "would shift it"),
        };
        let place = place(spec, other, parses[1]);
        actions[1] = match (action == actions[0], place == own) {
            (false, _) => action,
            (true, false) => action.replacen("finish", "finish the other", 1),
            (true, true) => action.replacen("(reduce)", "(reduce), with other parts of the alternative matching", 1),
        };
        if place != own {
            error = error.related(place, format!("the conflict on {next} is with this alternative, which {role}"));
        }
    }

    let found: Vec<&Parse> = parses.iter().flatten().copied().collect();
    let examples: Vec<Example> = found.iter().map(|parse| parse.example()).collect();
    let drawings = derivations(spec, &found, matches!(evidence, Some(Evidence::Ambiguous(..))));
    let [reduce, rival] = &actions;
    error.notes = match evidence {
        Some(Evidence::Ambiguous(..)) => vec![
            format!("this input can be read in two ways:{}", sentences(spec, &examples[..1])),
            format!("first reading: at the •, {reduce}{}", drawings[0]),
            format!("second reading: at the •, {rival}{}", drawings[1]),
        ],
        Some(Evidence::SharedPrefix(_)) => vec![
            format!(
                "at the •, the parser sees only {next}, and cannot tell these apart:{}",
                sentences(spec, &examples)
            ),
            format!("for the first, it must {reduce}{}", drawings[0]),
            format!("for the second, it must {rival}{}", drawings[1]),
            "no ambiguity was found: the grammar may only need to see further ahead".into(),
        ],
        _ if found.len() == 2 => vec![
            format!("the parser needs a different action at each •:{}", sentences(spec, &examples)),
            format!("for the first, it must {reduce}{}", drawings[0]),
            format!("for the second, it must {rival}{}", drawings[1]),
        ],
        _ => vec![format!("before {next}, the parser can:{}{}", line(reduce), line(&format!("or {rival}")))],
    };
    if let [only] = &drawings[..] {
        let action = &actions[usize::from(parses[0].is_none())];
        error.notes.push(format!("in this input, it must {action}{}\n{only}", sentences(spec, &examples)));
    }
    if weak {
        error.notes.push(weakness(spec, algorithm, conflict));
    } else if let Some(Evidence::Apart(_)) = evidence {
        error.notes.push(
            "no short input was found after which both actions can succeed: declarations may rule one out".into(),
        );
    }
    if group.conflicts.len() > 1 {
        let others = match group.alternatives.len() - 1 {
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

/// Where to point for a production. All the uses of one repetition share its productions, which
/// have the place of the first, so the parse must tell which use is meant.
fn place(spec: &Spec, id: ProductionId, parse: Option<&Parse>) -> Place {
    let own = spec.origin(id).place;
    let is_written =
        |id: &ProductionId| spec.nonterminals[spec.grammar[*id].lhs.index()].kind != NonterminalKind::Repetition;
    let host = parse.and_then(|parse| parse.productions_at_decision().find(is_written));
    host.map(|host| spec.origin(host).place).filter(|host| own.start < host.start || host.end < own.end).unwrap_or(own)
}

fn reduction(spec: &Spec, id: ProductionId) -> String {
    let (lhs, rhs) = (spec.grammar[id].lhs, &spec.grammar[id].rhs);
    let rule = &spec.grammar[lhs].name;
    let action = match spec.nonterminals[lhs.index()].kind {
        NonterminalKind::MidRuleAction => "run the mid-rule action `{…}`".into(),
        _ if rhs.is_empty() => format!("take `{rule}` to be empty"),
        NonterminalKind::Repetition if rhs[0] == Symbol::Nonterminal(lhs) => format!("add one more item to `{rule}`"),
        NonterminalKind::Repetition => format!("take the first item of `{rule}`"),
        NonterminalKind::Rule | NonterminalKind::Instance => format!("finish {}", production(spec, id)),
    };
    action + " (reduce)"
}

/// `` `S -> k v` with `$(w)?` absent ``.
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
        absent => format!("{text} with {} absent", list(absent.iter().map(|group| format!("`{group}`")).collect())),
    }
}

pub fn terminals(spec: &Spec, terminals: &[TerminalId]) -> String {
    let show = |&terminal: &TerminalId| match terminal {
        TerminalId::END => "the end of input".into(),
        _ => format!("`{}`", name(spec, Symbol::Terminal(terminal))),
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
