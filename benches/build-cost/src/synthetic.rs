//! Code must grow with productions: not with start symbols, and not with states.

use grammars::{ACTIONS_SOURCE, Grammar};
use support::{Result, Table, run};

use crate::project::Project;
use crate::{judge, race};

const FORMS: usize = 50;
const LEVELS: usize = 15;

/// A program of 50 forms of statement, each in 8 shapes, over 15 levels of operators.
fn grammar() -> Grammar {
    let mut text = String::from("Program\n 1 Program Statement\n 1 Statement\nStatement\n");
    text.extend((0..FORMS).map(|form| format!(" 1 Form{form}\n")));
    let shapes = [
        "",
        "NAME",
        "NAME = Level0",
        "( Level0 )",
        "( Level0 , Level0 )",
        "[ Level0 ]",
        "{ Program }",
        ": Level0 : NAME",
    ];
    for form in 0..FORMS {
        text += &format!("Form{form}\n");
        text.extend(shapes.map(|shape| format!(" 1 keyword{form} {shape} ;\n")));
    }
    for (level, next) in (0..LEVELS).zip(1..) {
        text += &format!("Level{level}\n 1 Level{next}\n");
        text.extend(["plus", "minus"].map(|operator| format!(" 1 Level{level} {operator}{level} Level{next}\n")));
    }
    Grammar::read(&format!("{text}Level{LEVELS}\n 1 INT\n 1 NAME\n 1 ( Level0 )\n"))
}

pub fn measure(rounds: u32) -> Result<()> {
    let grammar = grammar();
    println!(
        "## A synthetic grammar of {} productions, built from nothing but its dependencies\n",
        grammar.productions()
    );
    let project = Project::with_lrgen("synthetic")?;
    let baseline = project.baseline()?;

    let variants =
        [("1 start symbol", 1, "ielr"), ("50 start symbols", 50, "ielr"), ("canonical LR(1) states", 1, "clr")];
    let mut table = Table::new(["bytes", "expanded source", "code", "tables and other constants"]);
    let mut sizes = Vec::new();
    for (name, starts, algorithm) in variants {
        let entries: String = (1..starts).map(|form| format!(", Form{form} as Parser{form}")).collect();
        let body = format!("%algorithm {algorithm};\n%start Program{entries};\n{}", grammar.lrgen());
        let mut parsers = vec!["Parser::parse".to_owned()];
        parsers.extend((1..starts).map(|form| format!("Parser{form}::parse")));
        let items = format!("mod actions {{\n{ACTIONS_SOURCE}}}\nuse actions::mix;\nlrgen::grammar! {{\n{body}}}");
        project.write_program(&items, &parsers)?;

        println!("With {name}:\n");
        race(rounds, [("debug", &|_| project.rebuild("dev")), ("release", &|_| project.rebuild("release"))])?;
        let (source, built) = (expanded_size(&project)?, project.sizes()?.beyond(baseline));
        table.row([name, &source.to_string(), &built.code.to_string(), &built.constants.to_string()]);
        sizes.push(built.code as f64);
    }
    println!("{table}");
    let within_budget = judge(&[
        ("code with 50 start symbols ÷ with 1", sizes[1] / sizes[0], 1.5),
        ("code with canonical LR(1) states ÷ with IELR(1)", sizes[2] / sizes[0], 1.1),
    ]);
    // Sizes, unlike times, are the same on every run.
    if within_budget { Ok(()) } else { Err("the generated code is over its budget".into()) }
}

/// The length of the program after macro expansion, without blanks.
fn expanded_size(project: &Project) -> Result<usize> {
    let mut cargo = project.command("rustc --profile check -- -Zunpretty=expanded");
    // The flag is unstable, and allowing it rebuilds the dependencies: hence another folder.
    cargo.env("RUSTC_BOOTSTRAP", "1").env("CARGO_TARGET_DIR", "target/expand");
    Ok(run(&mut cargo, None)?.succeeded()?.stdout.split_whitespace().map(str::len).sum())
}

#[test]
fn there_are_500_productions() {
    assert_eq!(grammar().productions(), 500);
}
