//! Writes the `grammar!` calls that the tests include.

// A build script cannot use its own library, so it takes the modules that it needs.
#[path = "src"]
#[allow(dead_code)]
mod kit {
    pub mod grammars;
    pub mod plan;
    pub mod print;
    pub mod rng;
}

use std::path::PathBuf;

use kit::plan::Plan;
use kit::print::to_macro;
use kit::rng::Rng;
use kit::{grammars, rng};
use lrgen_core::grammar::Symbol;
use lrgen_core::ids::TerminalId;

const TYPES: [&str; 3] = ["()", "String", "Box<str>"];

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-env-changed=LRGEN_PARSERS");
    let count: u64 = std::env::var("LRGEN_PARSERS").ok().and_then(|count| count.parse().ok()).unwrap_or(30);
    let mut parsers = String::new();
    for seed in 0..count {
        let body = body(&Plan::new(seed));
        for driver in ["tables", "direct"] {
            parsers +=
                &format!("mod {driver}_{seed} {{ lrgen::grammar! {{ %driver {driver};\n{body} }} check!({seed}); }}\n");
        }
    }
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    std::fs::write(folder.join("parsers.rs"), parsers)?;
    std::fs::write(folder.join("large.rs"), large_grammar())
}

/// Each action gives, and logs, its number and its operands.
fn body(plan: &Plan) -> String {
    let (grammar, table) = (&plan.analysis.spec.grammar, &plan.analysis.table);
    let mut text = format!(
        "%extern char; %context log: &mut Vec<String>; %algorithm {}; %expect {}; %expect_rr {};\n",
        table.automaton.algorithm.keyword(),
        table.shift_reduce_count(),
        table.reduce_reduce_count()
    );
    for (index, terminal) in grammar.terminals.iter().enumerate().skip(2) {
        let name = &terminal.name;
        text += &match plan.type_of(Symbol::Terminal(TerminalId::new(index))) {
            0 => format!("%token {name};\n"),
            _ => format!(
                "%token {name}: String = '{name}' => {{ \"{name}\".into() }}; %fill {name} => {{ \"{name}\".into() }};\n"
            ),
        };
    }
    text.extend(
        to_macro(grammar).split_inclusive('\n').filter(|line| line.starts_with('%') && !line.starts_with("%token")),
    );
    for id in grammar.user_productions() {
        let (production, carriers) = (&grammar[id], plan.carriers(id).collect::<Vec<_>>());
        let own = plan.type_of(Symbol::Nonterminal(production.lhs));
        text += &format!("{}: {} ->", grammar[production.lhs].name, TYPES[own]);
        for (at, &symbol) in production.rhs.iter().enumerate() {
            text += &format!(
                " {}{}",
                if carriers.contains(&at) { format!("v{at}@") } else { String::new() },
                grammar.name(symbol)
            );
        }
        let has_action = plan.has_action[id.index()];
        text += if has_action && plan.has_spans { " span@%span" } else { "" };
        for (word, named) in
            [("prec", production.prec.as_slice()), ("shift", &production.shift_on), ("reduce", &production.reduce_on)]
        {
            text.extend(named.iter().map(|&terminal| format!(" %{word} {}", grammar[terminal].name)));
        }
        if has_action {
            let operands: String = carriers.iter().map(|at| format!(" {{v{at}}}")).collect();
            let span = if plan.has_spans { " {span:?}" } else { "" };
            let result = ["", "value", "value.into()"][own];
            text += &format!(
                " => {{ let value = format!(\"({}{span}{operands})\"); log.push(value.clone()); {result} }}",
                id.0
            );
        }
        text += ";\n";
    }
    text
}

/// A thousand productions with 256-byte values: enough for packed tables, and for a large frame if
/// the actions shared one.
fn large_grammar() -> String {
    let mut text = String::from("lrgen::grammar! { %extern u16; S: [u64; 32] -> Rule0;\n");
    text.extend((0..100).map(|number| format!("%token t{number} = {number};\n")));
    for index in 0..1000 {
        let (rule, choice) = (index / 10, index % 10);
        let (rest, value) =
            if rule < 99 { (format!("rest@Rule{}", rule + 1), "rest") } else { (String::new(), "[0; 32]") };
        let (first, added) = ((rule + 7 * choice) % 100, index + 1);
        text += &format!("Rule{rule}: [u64; 32] -> t{first} {rest} => {{ {value}.map(|sum| sum + {added}) }};\n");
    }
    text + "}"
}
