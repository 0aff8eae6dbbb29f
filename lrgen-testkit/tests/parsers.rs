//! Generated parsers in both forms, against the interpreter of the exact table.
//!
//! `LRGEN_PARSERS` sets how many grammars are compiled.
// Random grammars have idle declarations, which warn, and actions with no operand to format.
#![allow(deprecated, clippy::useless_format)]

use std::ops::Range;

use lrgen::{ParseError, Repair};
use lrgen_core::grammar::Symbol;
use lrgen_core::ids::TerminalId;
use lrgen_core::table::Action;
use lrgen_core::table::interpret::{Interpreter, Outcome};
use lrgen_testkit::{Plan, Rng, sample_inputs};

/// A value as `{:?}` shows it, and the log of actions.
type Run = (String, Vec<String>);

struct Parsers {
    parse: fn(&str) -> Result<Run, ParseError>,
    push: fn(&str) -> Result<Run, ParseError>,
    recover: fn(&str) -> (Option<Run>, Vec<ParseError>),
}

macro_rules! check {
    ($seed:literal) => {
        #[test]
        fn agrees_with_the_interpreter() {
            let parsers = crate::Parsers {
                parse: |text| {
                    let mut log = Vec::new();
                    Ok((format!("{:?}", Parser::parse(text.chars(), &mut log)?), log))
                },
                push: |text| {
                    let (mut parser, mut log) = (Parser::new(), Vec::new());
                    text.chars().try_for_each(|token| parser.push(token, &mut log))?;
                    Ok((format!("{:?}", parser.finish(&mut log)?), log))
                },
                recover: |text| {
                    let mut log = Vec::new();
                    let (value, errors) = Parser::recover(text.chars(), &mut log);
                    (value.map(|value| (format!("{value:?}"), log)), errors)
                },
            };
            crate::check($seed, &parsers);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

fn interpreter(plan: &Plan) -> Interpreter<'_> {
    Interpreter::new(&plan.analysis.spec.grammar, &plan.analysis.table, 0)
}

/// What the actions make of a sentence.
fn evaluate(plan: &Plan, sentence: &[TerminalId]) -> Run {
    let grammar = &plan.analysis.spec.grammar;
    let (mut interpreter, mut log) = (interpreter(plan), Vec::new());
    let mut stack: Vec<(String, Range<usize>)> = Vec::new();
    let mut position = 0;
    loop {
        let next = sentence.get(position).copied().unwrap_or(TerminalId::END);
        match interpreter.step(next) {
            Action::Shift(_) => {
                stack.push((grammar[next].name.clone(), position..position + 1));
                position += 1;
            }
            Action::Reduce(production) => {
                let symbols = stack.split_off(stack.len() - grammar[production].rhs.len());
                let span = symbols.first().map_or(position, |first| first.1.start)..position;
                let mut value: String = plan.carriers(production).map(|at| format!(" {}", symbols[at].0)).collect();
                if plan.has_action[production.index()] {
                    value = format!(
                        "({}{}{value})",
                        production.0,
                        if plan.has_spans { format!(" {span:?}") } else { String::new() }
                    );
                    log.push(value.clone());
                }
                stack.push((value.trim().to_owned(), span));
            }
            Action::Accept | Action::Error => break,
        }
    }
    let is_unit = plan.type_of(Symbol::Nonterminal(grammar.start_symbols().next().unwrap())) == 0;
    (if is_unit { "()".into() } else { format!("{:?}", stack[0].0) }, log)
}

fn feed<'a>(mut interpreter: Interpreter<'a>, terminal: TerminalId) -> Option<Interpreter<'a>> {
    interpreter.would_take(terminal).then(|| {
        while matches!(interpreter.step(terminal), Action::Reduce(_)) {}
        interpreter
    })
}

/// Whether at most `cost` edits lead to three shifts in a row, or to acceptance.
fn is_repairable(
    terminals: &[TerminalId],
    parser: &Interpreter,
    rest: &[TerminalId],
    cost: usize,
    shifts: usize,
) -> bool {
    let go = |parser: &Interpreter, rest, cost, shifts| is_repairable(terminals, parser, rest, cost, shifts);
    let next = rest.first().copied().unwrap_or(TerminalId::END);
    shifts == 3
        || feed(parser.clone(), next).is_some_and(|after| rest.is_empty() || go(&after, &rest[1..], cost, shifts + 1))
        || (cost > 0 && !rest.is_empty() && go(parser, &rest[1..], cost - 1, 0))
        || (cost > 0
            && terminals.iter().any(|&it| feed(parser.clone(), it).is_some_and(|after| go(&after, rest, cost - 1, 0))))
}

fn check(seed: u64, parsers: &Parsers) {
    let plan = Plan::new(seed);
    let grammar = &plan.analysis.spec.grammar;
    let terminals: Vec<TerminalId> = (2..grammar.terminals.len()).map(TerminalId::new).collect();
    let mut inputs = sample_inputs(&mut Rng::new(seed), grammar, 120);
    inputs.sort();
    inputs.dedup();
    for (count, input) in inputs.iter().enumerate() {
        let text: String = input.iter().map(|&terminal| &*grammar[terminal].name).collect();
        let parsed = (parsers.parse)(&text);
        assert_eq!((parsers.push)(&text), parsed, "pushing {text}");
        let Outcome::Rejected { at, expected } = interpreter(&plan).run(input) else {
            assert_eq!(parsed, Ok(evaluate(&plan, input)), "{text}");
            assert_eq!((parsers.recover)(&text), (parsed.ok(), Vec::new()), "{text}");
            continue;
        };
        let expected: Vec<&str> = expected.iter().map(|&terminal| &*grammar[terminal].name).collect();
        let summary =
            |error: &ParseError| (error.span().start, error.expected().map(|it| it.name()).collect::<Vec<_>>());
        assert_eq!(summary(&parsed.unwrap_err()), (at, expected.clone()), "{text}");

        // Where precedence leaves dead ends, a search may use its whole budget; a few show enough.
        let stuck = input[..at].iter().try_fold(interpreter(&plan), |parser, &it| feed(parser, it)).unwrap();
        let least = (1..=3).find(|&cost| is_repairable(&terminals, &stuck, &input[at..], cost, 0));
        if least.is_none() || count % 4 != 0 {
            continue;
        }
        let (value, errors) = (parsers.recover)(&text);
        assert_eq!(summary(&errors[0]), (at, expected), "recovering {text}");
        assert_eq!(Some(errors[0].repairs().len()), least, "the cost of repairing {text}");
        if errors.iter().all(|error| !error.repairs().is_empty()) {
            let mut repaired = text.clone();
            for repair in errors.iter().flat_map(ParseError::repairs).rev() {
                repaired.replace_range(repair.span(), if let Repair::Insert(it, _) = repair { it.name() } else { "" });
            }
            let direct = (parsers.parse)(&repaired).unwrap();
            assert!(value.is_some() && (plan.has_spans || value == Some(direct)), "{text} repaired to {repaired}");
        }
    }
}
