//! The command's own algorithms against slower or better-known ones, on random grammars.

use std::collections::{BTreeMap, BTreeSet};

use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::{ItemId, TerminalId};
use lrgen_core::sets::Sets;
use lrgen_testkit::{Parses, Rng, Shape, earley, random_grammar, sample_inputs, seeds, show_sentence, to_yacc};
use serde_json::Value;

use crate::Scratch;

fn save(grammar: &Grammar) -> Scratch {
    Scratch::new("y", to_yacc(grammar, |_| String::new()))
}

/// A grammar with no empty production and no adjacent nonterminals.
fn operator_grammar(rng: &mut Rng) -> Grammar {
    let is_pair = |pair: &[Symbol]| matches!(pair, [Symbol::Nonterminal(_), Symbol::Nonterminal(_)]);
    loop {
        let grammar = random_grammar(rng, Shape { nonterminals: 3, terminals: 10, ..Shape::PLAIN });
        let mut sides = grammar.productions.iter().map(|production| &production.rhs);
        if grammar.productions.len() > 3 && sides.all(|rhs| !rhs.is_empty() && !rhs.windows(2).any(is_pair)) {
            return grammar;
        }
    }
}

#[test]
fn the_operator_parser_accepts_the_language_and_derives_as_lr_does() {
    let mut compared = 0;
    for seed in seeds(60) {
        let mut rng = Rng::new(seed);
        let grammar = operator_grammar(&mut rng);
        let (file, inputs) = (save(&grammar), sample_inputs(&mut rng, &grammar, 30));
        let lines: String = inputs.iter().map(|input| show_sentence(&grammar, input) + "\n").collect();
        let operator = file.feed("parse --json --algorithm operator", &lines);
        if operator.stderr.contains("clash") {
            continue;
        }
        let (answers, lr) = (operator.json_lines(), file.feed("parse --json", &lines));
        assert_eq!(answers.len(), inputs.len(), "seed {seed}");
        for ((input, answer), lr_answer) in inputs.iter().zip(answers).zip(lr.json_lines()) {
            assert_eq!(answer["accepted"], earley(&grammar, input).parses != Parses::None, "seed {seed}");
            if lr.stderr.is_empty() {
                assert_eq!(answer["reductions"], lr_answer["reductions"], "seed {seed}");
                compared += 1;
            }
        }
    }
    assert!(compared > 200, "only {compared} sentences");
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    match if depth == 0 { 0 } else { rng.below(8) } {
        0 => rng.pick(&["id", "id", "id", "id", "id", "id", "id", "id", "id id", ""]).into(),
        1 => format!("( {} )", expression(rng, depth - 1)),
        2 => format!("! {}", expression(rng, depth - 1)),
        _ => [expression(rng, depth - 1), rng.pick(&["+", "*", "<"]).into(), expression(rng, depth - 1)].join(" "),
    }
}

#[test]
fn declarations_settle_clashes_as_they_settle_conflicts() {
    let mut accepted = 0;
    for seed in seeds(20) {
        let mut rng = Rng::new(seed);
        let mut levels = [String::new(), String::new(), String::new()];
        for operator in ["+", "*", "<", "!"] {
            levels[rng.below(3)] += &format!(" '{operator}'");
        }
        let declare = |level: &String| format!("{}{level}\n", rng.pick(&["%left", "%left", "%right", "%nonassoc"]));
        let declarations: String = levels.iter().filter(|level| !level.is_empty()).map(declare).collect();
        let rules = "%%\ne: e '+' e | e '*' e | e '<' e | '!' e | '(' e ')' | \"id\";";
        let file = Scratch::new("y", declarations + rules);
        let lines: String = (0..60).map(|index| expression(&mut rng, index % 4) + "\n").collect();
        let [operator, lr] = ["operator", "ielr"].map(|algorithm| {
            let answers = file.feed(&format!("parse --json --algorithm {algorithm}"), &lines).json_lines();
            answers.iter().map(|answer| answer["reductions"].clone()).collect::<Vec<_>>()
        });
        assert_eq!(operator, lr, "seed {seed}");
        accepted += lr.iter().filter(|reductions| reductions.is_array()).count();
    }
    assert!(accepted > 300, "only {accepted} sentences");
}

/// A production's number, the dot, and one lookahead.
type Lr1Items = BTreeSet<(u64, u64, String)>;

fn items_of(state: &Value) -> Lr1Items {
    let items = ["kernel", "closure"].into_iter().flat_map(|part| state[part].as_array().unwrap());
    let spread = |item: &Value| {
        let (production, dot) = (item["production"].as_u64().unwrap(), item["dot"].as_u64().unwrap());
        let names = item["lookahead"].as_array().unwrap().iter();
        names.map(|name| (production, dot, name.as_str().unwrap().to_owned())).collect::<Vec<_>>()
    };
    items.flat_map(spread).collect()
}

/// Knuth's CLOSURE and GOTO, from the initial item along `prefix`.
fn valid_items(grammar: &Grammar, prefix: &[Value]) -> Lr1Items {
    let sets = Sets::new(grammar);
    let close = |mut pending: Vec<(ItemId, TerminalId)>| {
        let mut items = BTreeSet::new();
        while let Some((item, lookahead)) = pending.pop() {
            if let (true, [Symbol::Nonterminal(inner), rest @ ..]) =
                (items.insert((item, lookahead)), grammar.after_dot(item))
            {
                let mut first = grammar.no_terminals();
                sets.add_first(&[rest, &[Symbol::Terminal(lookahead)]].concat(), &mut first);
                for &production in &grammar[*inner].productions {
                    pending.extend(first.iter().map(|terminal| (grammar.first_item(production), terminal)));
                }
            }
        }
        items
    };
    let initial = close(vec![(grammar.first_item(grammar.start_productions[0]), TerminalId::END)]);
    let items = prefix.iter().fold(initial, |items, name| {
        let moved =
            items.into_iter().filter(|item| grammar[item.0].next.is_some_and(|next| name == grammar.name(next)));
        close(moved.map(|(item, lookahead)| (item.advanced(), lookahead)).collect())
    });
    let plain = |(item, next): (ItemId, TerminalId)| {
        (grammar[item].production.0.into(), grammar[item].dot.into(), grammar[next].name.clone())
    };
    items.into_iter().map(plain).collect()
}

#[test]
fn lookaheads_are_knuths_and_merged_states_unite_them() {
    for seed in seeds(40) {
        let grammar = random_grammar(&mut Rng::new(seed), Shape::PLAIN);
        let file = save(&grammar);
        let mut canonical = BTreeMap::new();
        for state in file.run("states --json --algorithm clr").json_lines() {
            assert_eq!(items_of(&state), valid_items(&grammar, state["prefix"].as_array().unwrap()), "seed {seed}");
            canonical.insert(state["state"].as_u64(), items_of(&state));
        }
        assert!(canonical.len() > 1);
        for state in file.run("states --json --algorithm lalr --merged").json_lines() {
            let twins = state["merged"].as_array().unwrap().iter();
            let united: Lr1Items = twins.flat_map(|twin| canonical.remove(&twin.as_u64()).unwrap()).collect();
            assert_eq!(items_of(&state), united, "seed {seed}");
        }
        assert!(canonical.is_empty(), "seed {seed}");
    }
}
