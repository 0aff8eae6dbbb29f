//! Checks the lexer's patterns before logos sees them, so that each fault is reported at its place.

use std::collections::{HashSet, VecDeque};

use lrgen_core::diagnostic::Diagnostic;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::NFA;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

use super::Pattern;

/// The most states of a lexer. The time that logos and rustc take grows faster than this number.
const MAX_STATES: usize = 3000;
/// The most bytes of the automaton of one pattern.
const MAX_NFA_SIZE: usize = 1 << 17;

/// Each keyword with the terminal that it shadows; or None, and errors.
pub fn check(patterns: &[Pattern], diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<(usize, usize)>> {
    let before = diagnostics.len();
    let (mut expressions, mut largest) = (Vec::new(), (0, 0));
    for (index, pattern) in patterns.iter().enumerate() {
        match compile(pattern) {
            Ok((expression, size)) => {
                expressions.push(expression);
                largest = largest.max((size, index));
            }
            Err(error) => diagnostics.push(*error),
        }
    }
    if diagnostics.len() > before {
        return None;
    }
    let Some(matches) = explore(&expressions) else {
        diagnostics.push(too_large(&patterns[largest.1]));
        return None;
    };
    let (mut shadows, mut winners, mut ties) = (Vec::new(), HashSet::new(), HashSet::new());
    for (text, matched) in matches {
        let (literals, regexes): (Vec<usize>, Vec<usize>) =
            matched.iter().partition(|&&index| patterns[index].is_literal);
        if let Some(&literal) = literals.first() {
            shadows
                .extend(regexes.iter().filter_map(|&regex| patterns[literal].terminal.zip(patterns[regex].terminal)));
            continue;
        }
        winners.extend(regexes.iter().copied());
        let token = regexes.iter().rfind(|&&index| patterns[index].terminal.is_some());
        if let (Some(&second), [first, _, ..]) = (token, &regexes[..])
            && ties.insert((*first, second))
        {
            let error =
                Diagnostic::error(patterns[second].place, format!("two patterns match `{}`", text.escape_debug()))
                    .related(
                        patterns[*first].place,
                        format!("this is the other pattern that matches `{}`", text.escape_debug()),
                    )
                    .note("the lexer takes the longest match whatever the parser expects, so the context cannot decide")
                    .help("make the patterns disjoint, or use one token and tell the cases apart in an action");
            diagnostics.push(error);
        }
    }
    for (_, pattern) in patterns.iter().enumerate().filter(|(index, it)| !it.is_literal && !winners.contains(index)) {
        let error = Diagnostic::error(pattern.place, "this pattern never wins");
        diagnostics.push(error.note("all that it matches is a terminal of its own, and those come first"));
    }
    (diagnostics.len() == before).then_some(shadows)
}

fn too_large(pattern: &Pattern) -> Diagnostic {
    Diagnostic::error(pattern.place, format!("this pattern takes the lexer past {MAX_STATES} states, the limit"))
        .note("a Unicode class such as `\\w` or `\\p{L}` needs hundreds of states, and a count such as `{2,12}` multiplies them")
        .help("use `+` and check the length in a `=>?` block, or an ASCII class such as `[a-zA-Z]`")
}

/// The expression, and a measure of its size.
fn compile(pattern: &Pattern) -> Result<(Hir, usize), Box<Diagnostic>> {
    if pattern.is_literal {
        return Ok((Hir::literal(pattern.text.as_bytes()), 0));
    }
    let error = |message: &str| Diagnostic::error(pattern.place, message);
    let expression = regex_syntax::parse(pattern.text).map_err(|reason| {
        let reason = reason.to_string();
        let (picture, cause) = reason.rsplit_once("\nerror: ").unwrap_or_default();
        let picture: Vec<&str> =
            picture.lines().skip(1).map(|line| line.strip_prefix("    ").unwrap_or(line)).collect();
        error(&format!("invalid regular expression: {cause}")).note(picture.join("\n"))
    })?;
    let properties = expression.properties();
    let fault = match properties.minimum_len() {
        None => error("this pattern matches nothing"),
        Some(0) => error("this pattern matches the empty string").help("a token needs a character: try `+` for `*`"),
        _ if !properties.look_set().is_empty() => error("a pattern cannot hold an anchor or a word boundary")
            .note("it starts where the last token ended, and the longest match wins"),
        _ if is_lazy(&expression) => error("a pattern cannot repeat lazily, since the longest match wins")
            .help("say what may not come instead, as in `\"[^\"]*\"` or `/\\*([^*]|\\*+[^*/])*\\*+/`"),
        _ => match NFA::compiler()
            .configure(NFA::config().nfa_size_limit(Some(MAX_NFA_SIZE)))
            .build_from_hir(&expression)
        {
            Ok(nfa) => return Ok((expression, nfa.states().len())),
            Err(_) => too_large(pattern),
        },
    };
    Err(Box::new(fault))
}

fn is_lazy(expression: &Hir) -> bool {
    matches!(expression.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || expression.kind().subs().iter().any(is_lazy)
}

/// For each state of the lexer, a shortest text that reaches it and the patterns that match that
/// text. None if there are too many states.
fn explore(expressions: &[Hir]) -> Option<Vec<(String, Vec<usize>)>> {
    let nfa = NFA::compiler().build_many_from_hir(expressions).ok()?;
    let config = DFA::config().match_kind(MatchKind::All).cache_capacity(1 << 28).minimum_cache_clear_count(Some(0));
    let dfa = DFA::builder().configure(config).build_from_nfa(nfa).ok()?;
    let mut cache = dfa.create_cache();
    // One byte of each class, and a printable one where there is a choice.
    let mut classes = HashSet::new();
    let bytes: Vec<u8> =
        (b'!'..=u8::MAX).chain((0..b'!').rev()).filter(|&byte| classes.insert(dfa.byte_classes().get(byte))).collect();
    let start = dfa.start_state(&mut cache, &start::Config::new().anchored(Anchored::Yes)).ok()?;
    let (mut seen, mut pending, mut matches) =
        (HashSet::from([start]), VecDeque::from([(start, Vec::new())]), Vec::new());
    while let Some((state, text)) = pending.pop_front() {
        let end = dfa.next_eoi_state(&mut cache, state).ok()?;
        if end.is_match() {
            let mut matched: Vec<usize> =
                (0..dfa.match_len(&cache, end)).map(|index| dfa.match_pattern(&cache, end, index).as_usize()).collect();
            matched.sort_unstable();
            matches.push((String::from_utf8_lossy(&text).into_owned(), matched));
        }
        for &byte in &bytes {
            let next = dfa.next_state(&mut cache, state, byte).ok()?;
            if !next.is_dead() && seen.insert(next) {
                pending.push_back((next, [&text[..], &[byte]].concat()));
            }
        }
        if seen.len() > MAX_STATES {
            return None;
        }
    }
    Some(matches)
}
