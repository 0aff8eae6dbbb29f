//! A calculator's first `cargo check`, which is nearly all dependencies.

use grammars::{ACTIONS_SOURCE, Grammar};
use support::Result;

use crate::project::Project;
use crate::{best_runs, judge};

const POMELO_PARSE: &str = "
    use parser::Token;
    fn parse(tokens: Vec<Token>) -> Result<u32, ()> {
        let mut parser = parser::Parser::new();
        tokens.into_iter().try_for_each(|token| parser.parse(token))?;
        parser.end_of_input()
    }";

pub fn measure(rounds: u32) -> Result<()> {
    println!("## Cold `cargo check` of a calculator, sources already fetched\n");
    let calc = Grammar::named("calc");
    let actions = format!("mod actions {{\n{ACTIONS_SOURCE}}}\n");

    let lrgen = Project::with_lrgen("calc-lrgen")?;
    lrgen.write_program(
        &format!("{actions}use actions::*;\nlrgen::grammar! {{\n{}}}", calc.lrgen()),
        &["Parser::parse"],
    )?;

    let pomelo = Project::new("calc-pomelo", r#"pomelo = "0.2""#)?;
    let grammar = format!("pomelo::pomelo! {{\n%include {{ use crate::actions::*; }}\n{}}}", calc.pomelo());
    pomelo.write_program(&format!("{actions}{grammar}{POMELO_PARSE}"), &["parse"])?;

    let lalrpop = Project::with_lalrpop("calc-lalrpop")?;
    lalrpop
        .write_lalrpop(&calc.lalrpop("use crate::actions::*;\nuse crate::Token;"), &(actions + &calc.token_enum()))?;

    let cold = |project: &Project| project.cargo("clean").and_then(|_| project.cargo("check"));
    let [lrgen, pomelo, lalrpop] = best_runs(
        rounds,
        [("lrgen", &|_| cold(&lrgen)), ("pomelo", &|_| cold(&pomelo)), ("LALRPOP", &|_| cold(&lalrpop))],
    )?;
    // Crates compile side by side, so here the wait and the work differ.
    judge(&[
        ("lrgen ÷ pomelo, wall", lrgen.wall.div_duration_f64(pomelo.wall), 1.1),
        ("lrgen ÷ pomelo, CPU", lrgen.cpu.div_duration_f64(pomelo.cpu), 1.1),
        ("lrgen ÷ LALRPOP, wall", lrgen.wall.div_duration_f64(lalrpop.wall), 0.5),
        ("lrgen ÷ LALRPOP, CPU", lrgen.cpu.div_duration_f64(lalrpop.cpu), 0.5),
    ]);
    Ok(())
}
